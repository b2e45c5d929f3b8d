// What a class with `@operator` imports in a bundle, in place of the runtime. The package's `sideEffects` does not list
// this file, so a bundler that drops every such class also skips this module, and with it the runtime.
import { defineOperator as define } from '../../runtime-js/index.js';

// It is no re-export, since a bundler would follow that past this module.
export const defineOperator = define;
