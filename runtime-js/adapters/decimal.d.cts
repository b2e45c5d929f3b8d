import type adapter from './decimal.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
