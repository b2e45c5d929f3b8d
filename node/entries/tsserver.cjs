module.exports = require('../editor/tsserver/index.cjs');
