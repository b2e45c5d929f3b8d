// The module `ovl-transpile/runtime`.
import './core/install.js';

export { defineOperator, operator } from './decorator.js';
