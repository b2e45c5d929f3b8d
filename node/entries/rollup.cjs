module.exports = require('../plugin/index.cjs').rollup;
