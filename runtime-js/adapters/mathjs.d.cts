import type adapter from './mathjs.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
