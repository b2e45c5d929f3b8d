module.exports = require('../typecheck/editor/tsserver/index.cjs');
