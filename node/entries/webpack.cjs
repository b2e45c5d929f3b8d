module.exports = require('../hosts/plugin.cjs').webpack;
