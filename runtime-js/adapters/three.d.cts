import type adapter from './three.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
