// Node's module hooks. Each is written once, as a generator that yields its calls of the next hook,
// because `module.registerHooks` wants plain functions and `module.register` async ones.
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { alternativeTo, compile, formatOf, isOurs, isTypeScript, report } = require('./compile.cjs');

/** @typedef {(target: string, context: any, next: (target: string, context: any) => any) => Generator<any, any, any>} Hook */

/** @type {Hook} */
function* resolve(specifier, context, next) {
  try {
    return yield next(specifier, context);
  } catch (error) {
    const alternative = alternativeTo(specifier, error);
    if (alternative === undefined) throw error;
    if (path.isAbsolute(alternative) && fs.existsSync(alternative))
      return { url: pathToFileURL(fs.realpathSync(alternative)).href, shortCircuit: true };
    try {
      return yield next(alternative, context);
    } catch {
      throw error;
    }
  }
}

/** Serves ES modules. CommonJS, and whatever `require` loads, is left to commonjs.cjs. @type {Hook} */
function* load(url, context, next) {
  const file = url.startsWith('file:') ? fileURLToPath(url) : undefined;
  const isImport = ![...(context.conditions ?? [])].includes('require') && !context.importAttributes?.type;
  if (file === undefined || !isOurs(file) || !isImport) return yield next(url, context);
  // Node 20 refuses to load TypeScript, and later ones would strip its types their own way.
  const loaded = isTypeScript(file) ? undefined : yield next(url, context);
  const bytes = loaded?.source ?? fs.readFileSync(file);
  const source = typeof bytes === 'string' ? bytes : new TextDecoder().decode(bytes);
  const { code, warnings } = compile(source, file);
  const format = loaded && code === source ? loaded.format : formatOf(code, file);
  // Given a source, Node would run the file with a `require` that lacks `cache` and `extensions`.
  if (format === 'commonjs') return { format, shortCircuit: true };
  report(warnings);
  return loaded && code === source ? loaded : { format, source: code, shortCircuit: true };
}

/** @param {Hook} hook */
function plain(hook) {
  return (/** @type {Parameters<Hook>} */ ...args) => {
    const steps = hook(...args);
    let step = steps.next();
    while (!step.done) step = steps.next(step.value);
    return step.value;
  };
}

/** @param {Hook} hook */
function awaiting(hook) {
  return async (/** @type {Parameters<Hook>} */ ...args) => {
    const steps = hook(...args);
    let step = steps.next();
    while (!step.done) {
      step = await Promise.resolve(step.value).then(
        (value) => steps.next(value),
        (error) => steps.throw(error),
      );
    }
    return step.value;
  };
}

exports.syncHooks = { resolve: plain(resolve), load: plain(load) };
exports.asyncHooks = { resolve: awaiting(resolve), load: awaiting(load) };
