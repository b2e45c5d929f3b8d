// Node's module hooks. Each is written once, as a generator that yields its calls of the next hook,
// because `module.registerHooks` wants plain functions and `module.register` async ones.
const path = require('node:path');
const { fileURLToPath } = require('node:url');
const { SCRIPT, declaredFormat } = require('../../base/modules.cjs');
const { hasLiveDirective } = require('../../core/leftovers.cjs');
const { printWarnings } = require('../../core/rewrite.cjs');
const {
  compile,
  compileForOtherLoader,
  withHandover,
  formatOf,
  isJsx,
  isProjectFile,
  isTypeScript,
  readIfThere,
  warnOfDependency,
} = require('./compile.cjs');
const { replaceNextRead, restoreReads } = require('./reads.cjs');
const { substituteUrl } = require('./resolve.cjs');

/**
 * @typedef {object} Context
 * @property {string} [parentURL]
 * @property {Iterable<string>} [conditions]
 * @property {{ type?: string }} [importAttributes]
 * @property {string | null} [format]
 * @property {string} [source] Node's own hook returns this, and does not read the file
 * @typedef {{ url?: string, format?: string | null, source?: string | ArrayBuffer | NodeJS.TypedArray | null, shortCircuit?: boolean }} Answer
 * @typedef {(target: string, context: Context) => Answer | Promise<Answer>} Next
 * @typedef {(target: string, context: Context, next: Next) => Generator<ReturnType<Next>, Answer, Answer>} Hook
 */

/** @type {string | undefined} */
let entryUrl;

/** @type {Hook} */
function* resolve(specifier, context, next) {
  let resolved;
  try {
    resolved = yield next(specifier, context);
  } catch (error) {
    const url = substituteUrl(specifier, error);
    if (url === undefined) throw error;
    resolved = isForRequire(context) ? { url, shortCircuit: true } : yield next(url, context);
  }
  if (context.parentURL === undefined) entryUrl = resolved.url;
  return resolved;
}

/** @param {Context} context */
const isForRequire = ({ conditions = [] }) => [...conditions].includes('require');

/** Whether this is an `import`, and not one of JSON or text. @param {Context} context */
const importsCode = (context) => !isForRequire(context) && !context.importAttributes?.type;

/** @param {string} url @returns {string} A path, or the URL of a module that is no file. */
const fileOf = (url) => (url.startsWith('file:') ? fileURLToPath(url) : url);

/** @param {Answer['source']} source */
const textOf = (source) => (typeof source === 'string' ? source : source && new TextDecoder().decode(source));

/** @param {Answer['format']} format */
const isJavaScript = (format) => format === 'module' || format === 'commonjs';

/** Given no source, Node hands a CommonJS file to `require`'s loader, and so to commonjs.cjs. @type {Answer} */
const BY_REQUIRE = { format: 'commonjs', shortCircuit: true };

/** Handles `import`. The files that `require` loads are left to commonjs.cjs. @type {Hook} */
function* load(url, context, next) {
  const file = fileOf(url);
  if (!importsCode(context)) return yield next(url, context);
  if (!isProjectFile(file)) {
    const loaded = yield next(url, context);
    if (loaded.format === 'module') warnOfDependency(textOf(loaded.source) ?? '', file);
    return loaded;
  }
  // The loaders in front of this one have passed the file on, so this hook will rewrite it.
  restoreReads(file);

  // Node itself never gives TypeScript the format `module` or `commonjs`. So a loader such as tsx has set it, and will
  // compile the file.
  if (isJsx(file) || (isTypeScript(file) && isJavaScript(context.format))) {
    return yield* loadForCompiler(file, (more) => next(url, { ...context, ...more }));
  }
  // Node 20 refuses TypeScript that comes without a format, and later ones would parse it to find one.
  const isUnknown = isTypeScript(file) && !context.format;
  const format = isUnknown ? `${declaredFormat(file) ?? 'module'}-typescript` : context.format;
  let loaded;
  try {
    loaded = yield next(url, { ...context, format });
  } catch (error) {
    // Before 20.10, any `--import` makes Node refuse a script without an extension.
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code !== 'ERR_UNKNOWN_FILE_EXTENSION' || path.extname(file) !== '') throw error;
    loaded = yield next(url, { ...context, format: declaredFormat(file) ?? 'commonjs' });
  }
  return finish(loaded, file, url);
}

/**
 * The other loader may come before or after this one. Either way it gets the file rewritten, with its types.
 * @param {string} file @param {(more: Context) => ReturnType<Next>} next @returns {ReturnType<Hook>}
 */
function* loadForCompiler(file, next) {
  const source = readIfThere(file);
  const first = source === undefined ? undefined : compile(source, file, 'for-compiler');
  const loaded = yield next(first?.changed ? { source: first.code } : {});
  const text = textOf(loaded.source);
  const isUntouched = !text || text === first?.code || text === source;
  // An outer loader would compile CommonJS from disk, unless it has to go through `require`'s loader.
  if (loaded.format === 'commonjs' && isUntouched) return first?.changed ? BY_REQUIRE : loaded;
  if (first) printWarnings(first.warnings);
  if (isUntouched) return first?.changed ? { ...loaded, source: first.code } : loaded;
  // A loader that runs after this hook may have read the file from disk, so its output is rewritten too.
  return { ...loaded, source: compile(text, file, 'compiled').code };
}

/** @param {Answer} loaded what the next hook gave @param {string} file @param {string} url @returns {Answer} */
function finish(loaded, file, url) {
  const hasTypes = Boolean(loaded.format?.endsWith('typescript'));
  if (!hasTypes && !isJavaScript(loaded.format)) return loaded;
  const source = textOf(loaded.source) ?? readIfThere(file) ?? '';
  const { code, changed, warnings } = compile(source, file, hasTypes ? 'source' : 'compiled');

  // If no package.json gives the format, Node has guessed it from a source that it may not have been able to parse.
  const isGuess = hasTypes || (changed && path.isAbsolute(file) && !declaredFormat(file));
  const format = isGuess ? formatOf(code, file) : loaded.format;
  if (format === 'commonjs' && (!changed || source.trimStart() === readIfThere(file)?.trimStart())) {
    if (!changed && !hasTypes) return loaded;
    return hasTypes && url !== entryUrl ? { ...BY_REQUIRE, source: withHandover(code) } : BY_REQUIRE;
  }
  printWarnings(warnings);
  return { ...loaded, format, source: code };
}

/**
 * Runs in front of a loader that was registered after ours. That loader may read and compile a file by itself, as
 * Playwright Test's does, and then Node never calls `load` above.
 * @type {Hook}
 */
function* loadAroundLaterLoader(url, context, next) {
  const file = fileOf(url);
  if (!importsCode(context) || !isProjectFile(file) || !SCRIPT.test(file)) return yield next(url, context);
  replaceNextRead(file, (source) => {
    const result = compileForOtherLoader(source, file);
    printWarnings(result?.warnings ?? []);
    return result?.code ?? source;
  });
  let loaded;
  try {
    loaded = yield next(url, context);
  } finally {
    restoreReads(file);
  }
  // The loader may have read the file in another way. Then the directive is still in its output.
  return hasLiveDirective(textOf(loaded.source) ?? '', file) ? finish(loaded, file, url) : loaded;
}

/**
 * Once there is a hook on the thread, CommonJS comes from there without a source. The early releases of `registerHooks`
 * refuse such an answer, and would crash in another loader's hook.
 * @type {Hook}
 */
function* loadWithSource(url, context, next) {
  const loaded = yield next(url, context);
  if (loaded.format !== 'commonjs' || loaded.source) return loaded;
  return { ...loaded, source: withHandover(readIfThere(fileOf(url)) ?? '') };
}

/** @param {Hook} hook */
function synchronous(hook) {
  return (/** @type {Parameters<Hook>} */ ...args) => {
    const steps = hook(...args);
    let step = steps.next();
    while (!step.done) step = steps.next(/** @type {Answer} */ (step.value));
    return step.value;
  };
}

/** @param {Hook} hook */
function asynchronous(hook) {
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

exports.syncHooks = { resolve: synchronous(resolve), load: synchronous(load) };
exports.asyncHooks = { resolve: asynchronous(resolve), load: asynchronous(load) };
exports.sourceFillingHooks = { load: asynchronous(loadWithSource) };
exports.syncOuterHooks = { load: synchronous(loadAroundLaterLoader) };
exports.asyncOuterHooks = { load: asynchronous(loadAroundLaterLoader) };
