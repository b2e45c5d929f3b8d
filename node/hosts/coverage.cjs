// A coverage tool would count the optimized form's guards as branches that the tests have missed, so a
// plugin sets `forCoverage` while coverage is measured. That gives the default form, whatever `optimize` says.

/** c8 and `node --test --experimental-test-coverage` turn on V8's coverage in the processes that they start. */
const isNodeMeasuring = () =>
  Boolean(process.env.NODE_V8_COVERAGE) || process.execArgv.includes('--experimental-test-coverage');

module.exports = { isNodeMeasuring };
