module.exports = require('../hosts/plugin.cjs').rolldown;
