module.exports = require('../api/index.cjs');
