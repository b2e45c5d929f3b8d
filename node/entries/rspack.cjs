module.exports = require('../plugin/index.cjs').rspack;
