// What `module.register` loads on the hooks' thread after each later loader.
import { asyncOuterHooks } from './hooks.cjs';

export const { load } = asyncOuterHooks;
