// Runs first in each worker that Bun starts.
const { bun } = require('../plugin.cjs');
const { inheritedOptions } = require('./workers.cjs');

const { Bun } = /** @type {typeof globalThis & { Bun: { plugin(plugin: object): void } }} */ (globalThis);
for (const options of inheritedOptions()) Bun.plugin(bun(options));
