// The module `ovl-transpile/runtime`.
import './core/all.js';

export { defineOperator, operator } from './decorator.js';
