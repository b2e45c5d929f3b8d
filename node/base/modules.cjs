// What the plugins and the loaders need to know about files.
const fs = require('node:fs');
const path = require('node:path');

const RUNTIME = 'ovl-transpile/runtime';
const IS_RUNTIME = new RegExp(`^${RUNTIME}$`);
const runtimeFolder = path.join(__dirname, '..', '..', 'runtime-js', path.sep);
const runtimeFiles = {
  esm: path.join(runtimeFolder, 'index.js'),
  cjs: path.join(runtimeFolder, 'generated', 'index.cjs'),
  definer: path.join(__dirname, '..', 'hosts', 'definer.js'),
};

// No flags, since esbuild hands the pattern to Go.
const SCRIPT = /\.([cmCM]?[jtJT][sS]|[jtJT][sS][xX])$/;
const SCRIPT_WITH_QUERY = new RegExp(`${SCRIPT.source.slice(0, -1)}($|\\?)`);
const COMPONENT = /\.(vue|svelte|astro)$/i;
const NODE_MODULES = /[\\/]node_modules[\\/]/;

/**
 * The runtime and its adapters define operators, so they would be given an import of the runtime.
 * When the package is linked, its path has no `node_modules` to keep them out.
 * @param {string} file
 */
function isRuntime(file) {
  const normalized = path.normalize(file);
  return normalized.startsWith(runtimeFolder) || normalized === runtimeFiles.definer;
}

/** Whether an import asks for the text or the address of a file, not its code. @param {string} query without its `?` */
const isTextQuery = (query) => /(^|&)(raw|url)(&|$)/.test(query);

/** @type {Map<string, string | undefined>} */
const packageTypes = new Map();

/** @param {string} folder @returns {string | undefined} the `type` in the nearest package.json */
function packageType(folder) {
  if (packageTypes.has(folder)) return packageTypes.get(folder);
  const [manifest, parent] = [path.join(folder, 'package.json'), path.dirname(folder)];
  let type;
  if (fs.existsSync(manifest)) {
    try {
      ({ type } = JSON.parse(fs.readFileSync(manifest, 'utf8').trimStart()));
    } catch (cause) {
      throw new Error(`${manifest}: ${/** @type {Error} */ (cause).message}`, { cause });
    }
  } else if (parent !== folder && path.basename(parent) !== 'node_modules') {
    type = packageType(parent);
  }
  packageTypes.set(folder, type);
  return type;
}

/** @param {string} file @returns {'module' | 'commonjs' | undefined} what its extension or its package makes a file */
function declaredFormat(file) {
  if (/\.m[jt]s$/i.test(file)) return 'module';
  if (/\.c[jt]s$/i.test(file)) return 'commonjs';
  const type = packageType(path.dirname(file));
  return type === 'module' || type === 'commonjs' ? type : undefined;
}

module.exports = {
  COMPONENT,
  IS_RUNTIME,
  NODE_MODULES,
  RUNTIME,
  SCRIPT,
  SCRIPT_WITH_QUERY,
  declaredFormat,
  isRuntime,
  isTextQuery,
  runtimeFiles,
};
