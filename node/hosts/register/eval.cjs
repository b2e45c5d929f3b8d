// Node gives no loader the code of `--eval`, `--print` or standard input, so a directive there can only get a warning.
const { isMainThread } = require('node:worker_threads');
const { leftoverWarnings } = require('../../core/leftovers.cjs');
const { printWarnings } = require('../../core/rewrite.cjs');

const cause = {
  reason: 'Node shows no loader the code of --eval or standard input',
  help: 'put the code in a file, or pipe it through the ovl-transpile command into node',
};

/** Node keeps the code of all three here. */
const evaluatedCode = () => /** @type {{ _eval?: string }} */ (process)._eval;

/** @param {string} name What Node's stack traces call the code. */
function warn(name) {
  const code = evaluatedCode() ?? '';
  const asJavaScript = leftoverWarnings(code, name, cause);
  // Recent releases of Node also take TypeScript there.
  printWarnings(asJavaScript.length > 0 ? asJavaScript : leftoverWarnings(code, `${name}.ts`, cause));
}

function warnOfEvaluatedCode() {
  // A worker inherits its parent's `--eval`, and does not run it.
  if (!isMainThread) return;
  const hasFlag = process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
  if (evaluatedCode() !== undefined) warn(hasFlag ? '[eval]' : '[stdin]');
  // `--require` runs before Node has read standard input.
  else if ((process.argv[1] ?? '-') === '-') process.once('exit', () => warn('[stdin]'));
}

module.exports = { warnOfEvaluatedCode };
