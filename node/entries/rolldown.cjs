module.exports = require('../plugin/index.cjs').rolldown;
