module.exports = require('../core/index.cjs');
