// The thread for asynchronous calls, and for sources that are too deep for the caller's stack.
const { createCall } = require('./core.cjs');
const { serve } = require('./thread.cjs');

serve((/** @type {WebAssembly.Module} */ module) => ({ call: createCall(module) }));
