// What `module.register` loads on the hooks' thread.
import { asyncHooks } from './hooks.cjs';

export const { load, resolve } = asyncHooks;
