module.exports = require('../hosts/webpack/standalone-loader.cjs');
