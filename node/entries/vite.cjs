module.exports = require('../plugin/index.cjs').vite;
