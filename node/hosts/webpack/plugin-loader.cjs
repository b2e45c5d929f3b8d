// The plugin's loader. It imports the runtime by name: the plugin resolves that, and `externals` can match it.
const { RUNTIME } = require('../../base/modules.cjs');
const { createLoader } = require('./loader.cjs');

module.exports = createLoader(() => RUNTIME);
