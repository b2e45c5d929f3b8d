module.exports = require('../hosts/plugin.cjs').vite;
