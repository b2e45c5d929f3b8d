module.exports = require('../plugin/index.cjs').bun;
