const { raw } = require('../plugin/index.cjs');

// The unplugin that loads on every Node 20 has no adapter for Bun, which needs only a name and a setup.
module.exports = (/** @type {import('../types/index.cjs').PluginOptions | undefined} */ options) => {
  const { name, bun } = /** @type {any} */ (raw)(options, { framework: 'bun' });
  return { name, ...bun };
};
