import type adapter from './set.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
