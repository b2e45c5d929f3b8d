// The loader that users name themselves. It cannot help to resolve the package's name, and Turbopack refuses
// absolute paths, so it imports the runtime by a relative one.
const path = require('node:path');
const { runtimeFiles } = require('../../base/modules.cjs');
const { createLoader } = require('./loader.cjs');

module.exports = createLoader((file) => {
  const relative = path.relative(path.dirname(file), runtimeFiles.esm);
  return path.isAbsolute(relative) ? relative : `./${relative.replaceAll(path.sep, '/')}`;
});
