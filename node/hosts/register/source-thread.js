// What `module.register` loads on the hooks' thread once another loader has called `module.registerHooks`.
import { sourceFillingHooks } from './hooks.cjs';

export const { load } = sourceFillingHooks;
