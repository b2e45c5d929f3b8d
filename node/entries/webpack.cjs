module.exports = require('../plugin/index.cjs').webpack;
