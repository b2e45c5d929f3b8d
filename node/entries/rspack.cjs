module.exports = require('../hosts/plugin.cjs').rspack;
