// Bun: `Bun.build`, and `Bun.plugin` for `bun run` and `bun test`. Neither reads a plugin's source maps.
const fs = require('node:fs');
const {
  IS_RUNTIME,
  RUNTIME,
  SCRIPT_WITH_QUERY,
  declaredFormat,
  isTextQuery,
  runtimeFiles,
} = require('../../base/modules.cjs');
const { printWarnings, rewrite } = require('../../core/rewrite.cjs');
const { DATA, unhandledKind } = require('../../core/unhandled.cjs');
const { excludedFileChecker } = require('../excluded.cjs');
const { carryIntoWorkers } = require('./workers.cjs');

/**
 * @typedef {object} Builder the part of Bun's `PluginBuilder` that is used here
 * @property {{ external?: string[], packages?: string, format?: string, entrypoints?: string[] }} [config] absent under `Bun.plugin`
 * @property {(hook: () => Promise<void>) => void} onStart
 * @property {(hook: () => void) => void} [onEnd] absent in older versions of Bun
 * @property {(which: { filter: RegExp }, hook: () => { path: string }) => void} onResolve
 * @property {(which: { filter: RegExp, namespace: string }, hook: (file: { path: string, loader?: string }) => unknown) => void} onLoad
 */

/** Matches files such as `.vue`. Only one plugin can load a file, so these are left to the plugin that compiles them. */
const OTHER_KIND = new RegExp(`^(?!.*(${SCRIPT_WITH_QUERY.source}|${DATA.source}))`, 'i');

/** @param {Builder['config']} config */
function isRuntimeExternal({ external = [], packages } = {}) {
  const names = [RUNTIME, 'ovl-transpile', 'ovl-transpile/*', '*'];
  return packages === 'external' || names.some((name) => external.includes(name));
}

/** @param {string} path @returns {[file: string, query: string]} A `?` can also be part of a file's name. */
function splitQuery(path) {
  const at = path.indexOf('?');
  return at < 0 || fs.existsSync(path) ? [path, ''] : [path.slice(0, at), path.slice(at + 1)];
}

/** `Bun.plugin` does not say which loader a file would get. @param {string} file */
const loaderByName = (file) => /\.[cm]?([jt]sx?)$/i.exec(file)?.[1].toLowerCase();

/** @type {import('../plugin.cjs').Hooks} */
function bunHooks({ includes, optimize, trust, options }) {
  /** @param {Builder} build */
  function setup(build) {
    const { config } = build;
    const isExternal = isRuntimeExternal(config);
    if (!isExternal) build.onResolve({ filter: IS_RUNTIME }, () => ({ path: runtimeFiles.esm }));
    if (!config) carryIntoWorkers(options);

    // An ES bundle for a browser has no `require` with which to load an external package.
    const prefersImport = isExternal && (config?.format ?? 'esm') === 'esm';

    /** @type {import('../trust.cjs').TrustedBuild | undefined} `bun run` and the dev server have no entry points. */
    let trusted;
    if (trust && config?.entrypoints?.length) {
      build.onStart(async () => void (trusted = await trust.start(process.cwd(), config.entrypoints)));
      build.onEnd?.(() => trusted?.report());
    }

    const checkExcluded = config && excludedFileChecker(config, includes);
    // This hook is synchronous, since `require` refuses a file that a plugin loads asynchronously.
    build.onLoad({ filter: SCRIPT_WITH_QUERY, namespace: 'file' }, (request) => {
      const [filename, query] = splitQuery(request.path);
      const loader = request.loader ?? loaderByName(filename);
      if (!/^[jt]sx?$/.test(loader ?? '') || isTextQuery(query)) return undefined;
      trusted?.notice(filename);
      // Under `bun run`, a script that is imported as text has to be excluded, so only a build warns.
      if (!includes(filename)) return void printWarnings(checkExcluded?.(filename) ?? []);
      const source = fs.readFileSync(filename, 'utf8');
      const { code, changed, warnings } = rewrite(source, {
        filename,
        optimize,
        trusted: trusted?.sitesOf(filename, source),
        // `Bun.plugin` never asks a plugin to resolve a package's name.
        runtimeModule: config ? undefined : runtimeFiles.esm,
        // Bun goes by a file's text whatever its package says, and refuses `import` beside `module.exports`.
        format: () => (prefersImport || declaredFormat(filename) === 'module' ? 'module-unless-commonjs' : undefined),
      });
      printWarnings(warnings);
      return changed ? { contents: code, loader } : undefined;
    });

    build.onLoad({ filter: OTHER_KIND, namespace: 'file' }, (request) => {
      const [file, query] = splitQuery(request.path);
      if (request.loader !== 'text' && !isTextQuery(query) && includes(file)) printWarnings(unhandledKind(file));
      return undefined;
    });
  }
  return { bun: { setup } };
}

module.exports = { bunHooks };
