module.exports = require('../plugin/index.cjs').esbuild;
