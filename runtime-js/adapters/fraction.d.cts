import type adapter from './fraction.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
