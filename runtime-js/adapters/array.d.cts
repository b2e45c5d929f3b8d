import type adapter from './array.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
