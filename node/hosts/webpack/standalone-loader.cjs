// The loader that users list in their own rules. A loader has no hook for resolving names, and Turbopack refuses
// absolute paths, so it imports the runtime by a relative one.
const path = require('node:path');
const { runtimeFiles } = require('../../base/modules.cjs');
const { createLoader } = require('./loader.cjs');

module.exports = createLoader((file) => {
  const relative = path.relative(path.dirname(file), runtimeFiles.esm);
  return path.isAbsolute(relative) ? relative : `./${relative.replaceAll(path.sep, '/')}`;
});
