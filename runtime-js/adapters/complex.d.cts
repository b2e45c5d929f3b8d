import type adapter from './complex.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
