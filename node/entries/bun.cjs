module.exports = require('../hosts/plugin.cjs').bun;
