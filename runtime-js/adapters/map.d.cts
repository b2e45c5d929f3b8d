import type adapter from './map.js' with { 'resolution-mode': 'import' };

declare const overload: typeof adapter;
export = overload;
