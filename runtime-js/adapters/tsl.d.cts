import type adapter from './tsl.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
