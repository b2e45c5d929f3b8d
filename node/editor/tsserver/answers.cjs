// The methods of a language service that the plugin answers.
const { diagnostics } = require('./diagnostics.cjs');
const { edits } = require('./edits.cjs');
const { navigation } = require('./navigation.cjs');
const { types } = require('./types.cjs');

module.exports = { answers: { ...diagnostics, ...types, ...navigation, ...edits } };
