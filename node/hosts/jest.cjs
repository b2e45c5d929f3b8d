// Jest gives each file to one transformer, so this one calls the next itself.
const { createHash } = require('node:crypto');
const { createRequire } = require('node:module');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { COMPONENT, SCRIPT, isRuntime, runtimeFiles } = require('../base/modules.cjs');
const { printWarnings, rewrite } = require('../core/rewrite.cjs');
const { unhandledKind } = require('../core/unhandled.cjs');
const { boolean, checkOptions } = require('../core/options.cjs');
const { embedMap, linkedMap } = require('../core/source-maps.cjs');
const { buildId } = require('./build-id.cjs');

/**
 * @typedef {{ config?: { collectCoverage?: boolean }, configString: string, transformerConfig?: unknown }} Configuration
 * @typedef {Configuration & { instrument: boolean, supportsStaticESM?: boolean }} Request
 * @typedef {(source: string, file: string, request: Request) => any} Step
 * @typedef {{ canInstrument?: boolean, process?: Step, processAsync?: Step, getCacheKey?: Step }} Transformer
 */

const LOADS_RUNTIME = /runtime-js[\\/]+generated[\\/]+index\.cjs/;

const kinds = {
  optimize: boolean,
  next: {
    expected: 'the name of a transformer, [name, options] or false',
    accepts: (/** @type {unknown} */ value) => value === false || typeof [value].flat()[0] === 'string',
  },
};

/**
 * Under Yarn's Plug'n'Play and pnpm, a package sees only what it lists. A project that lists only `jest` reaches
 * babel-jest through the packages that depend on it.
 * @param {string} name
 */
function findTransformer(name) {
  const project = path.join(process.cwd(), 'package.json');
  const throughJest = ['jest/package.json', 'jest-cli/package.json', 'jest-config/package.json'];
  const failures = [];
  for (const [start, ...steps] of [[project], [project, ...throughJest], [__filename]]) {
    try {
      return [...steps, name].reduce((from, next) => createRequire(from).resolve(next), start);
    } catch (error) {
      failures.push(error);
    }
  }
  const message = `ovl-transpile/jest: cannot find the transformer '${name}'. Install it, or set the option 'next'`;
  throw new Error(message, { cause: failures[0] });
}

/** @param {string} name @param {object} options @returns {Promise<Transformer>} */
async function loadTransformer(name, options) {
  const file = findTransformer(name);
  let exported;
  try {
    // Only `require` is sure to reach into the archives of Plug'n'Play.
    exported = require(file);
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(`${/** @type {NodeJS.ErrnoException} */ (error).code}`)) throw error;
    exported = await import(pathToFileURL(file).href);
  }
  const transformer = exported.default ?? exported;
  return transformer.createTransformer ? transformer.createTransformer(options) : transformer;
}

/** @param {import('../types/jest.cjs').JestOptions} [options] @returns {Promise<Transformer>} */
exports.createTransformer = async (options) => {
  const { optimize = true, next: chosen = 'babel-jest' } = checkOptions('ovl-transpile/jest', options, kinds);
  const [name, transformerConfig = {}] = Array.isArray(chosen) ? chosen : [chosen];
  const next = name === false ? undefined : await loadTransformer(name, transformerConfig);

  /** @param {string} source @param {string} filename @param {Request} request */
  function convert(source, filename, { config, instrument, supportsStaticESM }) {
    if (!SCRIPT.test(filename) && !COMPONENT.test(filename)) {
      printWarnings(unhandledKind(filename, source));
      return { code: source, map: null };
    }
    const { code, map, warnings } = rewrite(source, {
      filename,
      // See coverage.cjs. Under V8's provider, no file is marked as instrumented.
      forCoverage: instrument || config?.collectCoverage === true,
      optimize,
      // Each test file has globals of its own, and must load the runtime into them.
      runtimeModule: runtimeFiles.cjs,
      keepTypes: next !== undefined,
      format: () => (supportsStaticESM ? 'module' : undefined),
      map: 'whole',
    });
    printWarnings(warnings);
    return { code, map };
  }

  /** @param {Step | undefined} step the next transformer's @returns {Step} */
  const before = (step) => (source, file, request) => {
    if (isRuntime(file)) return { code: source };
    const result = convert(source, file, request);
    if (!step) return result;
    /** @param {{ code: string }} output */
    const checked = (output) => {
      if (!LOADS_RUNTIME.test(result.code) || LOADS_RUNTIME.test(output.code)) return output;
      throw new Error(
        `${file}: ${name} compiled this file from disk, without its overloading. With ts-jest, set isolatedModules in tsconfig.json`,
      );
    };
    const output = step.call(next, SCRIPT.test(file) ? embedMap(result) : result.code, file, {
      ...request,
      transformerConfig,
    });
    return output.then ? output.then(checked) : checked(output);
  };

  /** @type {Step} */
  function getCacheKey(source, file, request) {
    const theirs = next?.getCacheKey?.(source, file, { ...request, transformerConfig });
    const { instrument, configString, supportsStaticESM } = request;
    const parts = [
      buildId(),
      runtimeFiles.cjs,
      source,
      linkedMap(source, file),
      file,
      instrument,
      configString,
      supportsStaticESM,
      theirs,
    ];
    return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
  }

  return {
    canInstrument: next?.canInstrument,
    getCacheKey,
    process: next && !next.process ? undefined : before(next?.process),
    processAsync: next?.processAsync && before(next.processAsync),
  };
};
