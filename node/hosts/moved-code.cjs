// Some compilers move an argument of these calls out of the file's top-level scope, or run it before
// that scope. There it cannot use the variables that the optimized form declares for the file:
//
//   defineProps({ size: { validator: (n) => n > 0 } });
//   jest.mock('./rate.js', () => ({ rate: a * b }));
const MOVING_CALL = /\b(?:(?:jest|vi|vitest)\s*\.\s*(?:mock|hoisted)|define(?:Props|Emits|Model|Options))\s*[(<]/;

/** @param {string} source @returns {boolean} whether it needs the default output form */
exports.hasMovedCode = (source) => MOVING_CALL.test(source);
