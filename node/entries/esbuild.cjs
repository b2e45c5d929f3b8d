module.exports = require('../hosts/plugin.cjs').esbuild;
