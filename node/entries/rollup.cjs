module.exports = require('../hosts/plugin.cjs').rollup;
