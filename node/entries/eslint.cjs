module.exports = require('../hosts/eslint/index.cjs');
