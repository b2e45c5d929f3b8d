import type adapter from './temporal.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
