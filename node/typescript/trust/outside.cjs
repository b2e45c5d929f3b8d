// Finds the code that runs with a project though TypeScript does not read it: the JavaScript that it
// imports, and its packages. Either may define an operator.
const fs = require('node:fs');
const path = require('node:path');
const binding = require('../../binding/index.cjs');
const { FileMap, isDeclarationFile, isInstalled, readText } = require('../../base/files.cjs');
const { ARRAY_ADAPTER } = require('./table.cjs');

/** @import { Survey } from './types.cjs' */

const PACKAGE = 'ovl-transpile';
const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/i;
const COMPONENT = /\.(vue|svelte|astro|html)$/i;
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** A larger package is read only if its manifest names this one. Reading all of them would take seconds. */
const MOST_SCRIPTS = 200;

/** @type {Survey} */
const NOTHING = { definitions: [], methods: [], classes: [], shapes: [], imports: [], unsteady: [] };

/** @type {(file: string) => boolean} Most candidates are missing, and an error for each would be slow. */
const isFile = (file) => {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
};

/** @type {(text: string) => boolean} */
const mayDefine = (text) =>
  text.includes('operator.') || text.includes(ARRAY_ADAPTER) || binding.call('mentionsOperators', text);

/** An inlined runtime names every operator, and defines none. No offset moves. @param {string} text */
function withoutRuntime(text) {
  if (!text.includes('/* ovl-transpile runtime */')) return text;
  const folder = path.join(__dirname, '../../../runtime-js/generated');
  const names = fs.readdirSync(folder).filter((name) => name.startsWith('inline'));
  const scripts = names.map((name) => fs.readFileSync(path.join(folder, name), 'utf8').trimEnd());
  return scripts.reduce((rest, script) => rest.replaceAll(script, ' '.repeat(script.length)), text);
}

/** @param {string} file @param {string} text @returns {Survey} */
function surveyOf(file, text) {
  if (COMPONENT.test(file)) {
    const scripts = Array.from(text.matchAll(/<script\b([^>]*)>([^]*?)<\/script/gi), ([, attributes, code]) => {
      // Vite takes `/src/main.ts` from the folder of the page.
      const [, source] = /\bsrc=["']?([^"'\s>]+)/.exec(attributes) ?? [];
      return source ? `import ${JSON.stringify(`./${source}`)}` : /json|importmap/.test(attributes) ? '' : code;
    });
    return surveyOf(`${file}.ts`, scripts.join('\n;'));
  }
  /** @type {Survey | null} */
  const survey = binding.call('survey', withoutRuntime(text), { filename: file });
  if (survey || !/defineOperator|@operator/.test(text)) return survey ?? NOTHING;
  // What does not parse could define anything.
  return {
    ...NOTHING,
    definitions: [{ operator: null, types: null, commutes: null, mayHaveNot: true, mayBeReplaced: true, method: null }],
  };
}

/** @param {string} file @param {string} text */
function defines(file, text) {
  const { definitions, methods, imports } = mayDefine(text) ? surveyOf(file, text) : NOTHING;
  return definitions.length + methods.length > 0 || imports.includes(ARRAY_ADAPTER);
}

/** Every file that a relative import could mean. @param {string} target */
function candidatesFor(target) {
  const stem = target.replace(/\.[cm]?jsx?$/i, '');
  const names = [target, ...EXTENSIONS.flatMap((each) => [stem + each, path.join(target, `index${each}`)])];
  return names.filter((name) => (SCRIPT.test(name) || COMPONENT.test(name)) && isFile(name));
}

/** @param {string} name @param {string} folder @returns {string | undefined} */
function findPackage(name, folder) {
  const root = path.join(folder, 'node_modules', name);
  if (isFile(path.join(root, 'package.json'))) return fs.realpathSync(root);
  return path.dirname(folder) === folder ? undefined : findPackage(name, path.dirname(folder));
}

/** @param {string} root @param {number} most @returns {string[]} Nothing if there are more. */
function scriptsIn(root, most) {
  const [folders, scripts] = [[root], /** @type {string[]} */ ([])];
  for (const folder of folders) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory() && !/^(node_modules$|\.)/.test(entry.name)) folders.push(file);
      else if (entry.isFile() && SCRIPT.test(file) && !isDeclarationFile(file)) scripts.push(file);
    }
    if (scripts.length > most) return [];
  }
  return scripts.sort();
}

class Outside {
  /** @type {FileMap<Survey>} */
  surveys = new FileMap();
  /** @type {FileMap<true>} */
  #seen;
  /** @type {Set<string>} */
  #packages = new Set();

  /** @param {string[]} sources The files whose code TypeScript reads. */
  constructor(sources) {
    this.#seen = new FileMap(sources.map((file) => [file, true]));
  }

  /** Reads a file of the application, and what it imports. @param {string} file */
  addFile(file) {
    if (this.#seen.has(file) || isDeclarationFile(file)) return;
    this.#seen.set(file, true);
    const survey = surveyOf(file, readText(file) ?? '');
    this.surveys.set(file, survey);
    this.addImports(file, survey.imports);
  }

  /** @param {string} importer @param {string[]} specifiers */
  addImports(importer, specifiers) {
    const folder = path.dirname(importer);
    for (const specifier of specifiers) {
      const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [''];
      if (!/^[./]/.test(specifier)) this.#addPackage(name, folder);
      else for (const file of candidatesFor(path.resolve(folder, specifier))) this.addFile(fs.realpathSync(file));
    }
  }

  /** Our own adapters declare what they define. @param {string} name @param {string} from */
  #addPackage(name, from) {
    const root = name === PACKAGE ? undefined : findPackage(name, from);
    if (root === undefined || this.#packages.has(root)) return;
    this.#packages.add(root);
    const manifest = readText(path.join(root, 'package.json')) ?? '';
    const isOurs = manifest.includes(`"${PACKAGE}"`) || !isInstalled(root);

    for (const file of scriptsIn(root, isOurs ? Infinity : MOST_SCRIPTS)) {
      const text = this.#seen.has(file) ? undefined : readText(file);
      if (text === undefined || !(isOurs || mayDefine(text))) continue;
      this.#seen.set(file, true);
      const survey = surveyOf(file, text);
      this.surveys.set(file, survey);
      // The packages that it imports. Its own files come by in this loop.
      this.addImports(
        file,
        survey.imports.filter((specifier) => !/^[./]/.test(specifier)),
      );
    }
  }
}

module.exports = { Outside, candidatesFor, defines, mayDefine, surveyOf };
