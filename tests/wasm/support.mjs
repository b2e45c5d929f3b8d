// Both bindings in one process, below the loader that chooses between them.
import { createRequire } from 'node:module';
import { bindingFile } from '../../node/binding/platform.cjs';
import { noWasm } from '../support.mjs';

const require = createRequire(import.meta.url);

export const addon = require(bindingFile);
export const wasm = noWasm ? undefined : require('../../node/binding/wasm/index.cjs');

export const DIRECTIVE = "'use overloading';\n";
export const nest = (depth, open, core, close = '') => open.repeat(depth) + core + close.repeat(depth);
