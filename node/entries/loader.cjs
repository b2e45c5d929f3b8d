const path = require('node:path');
const { runtimeFiles } = require('../files.cjs');
const { createLoader } = require('../loader.cjs');

// A loader cannot help to resolve the package's name, and Turbopack refuses absolute paths.
module.exports = createLoader((file) => {
  const relative = path.relative(path.dirname(file), runtimeFiles.esm);
  return path.isAbsolute(relative) ? relative : `./${relative.replaceAll(path.sep, '/')}`;
});
