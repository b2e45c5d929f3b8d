// TypeScript 7 takes longer to bring a program up to date than its server takes to answer. So after an edit that
// leaves every import as it was, this gives the files and the links of the program before.
const { FileMap, differing } = require('../../base/files.cjs');
const { deferred } = require('../deferred.cjs');

/** @import { Compiler, Program } from '../../typescript/engine/types.cjs' */

const IMPORT = /\b(from|import|require|path|types)[\s(=]*['"`][^'"`\n]+['"`]/g;
/** What makes a file a module, adds to the global scope, or could hide such a line. */
const SCOPE = /\b(export|exports|import)\b|\bdeclare\s+(global|module)\b|@jsx|\/\*|\*\/|`/g;

/** @type {(text: string) => string} The names of the modules in a text. */
const importsOf = (text) => String(text.match(IMPORT));

/**
 * A summary that two texts share only if they have the same links. It has the whole line of each import, which may be a comment.
 *
 * @type {(text: string) => string}
 */
function outlineOf(text) {
  const lines = text.split('\n');
  const marks = lines.map((line) => (line.search(IMPORT) >= 0 ? line : (line.match(SCOPE)?.join(' ') ?? '')));
  // One more export changes nothing.
  return marks.filter((mark, index) => mark && (mark !== 'export' || marks.indexOf(mark) === index)).join('\n');
}

/** @implements {Compiler} */
class SparingCompiler {
  #compiler;
  /** @type {{ texts: FileMap<string>, program: Program } | undefined} The latest that was really loaded as `probe`. */
  #loaded;

  /** @param {Compiler} compiler */
  constructor(compiler) {
    this.#compiler = compiler;
  }

  roots() {
    return this.#compiler.roots();
  }

  /** @param {string[]} [files] */
  changed(files) {
    this.#loaded = undefined;
    this.#compiler.changed(files);
  }

  /** @type {Compiler['load']} */
  load(role, texts) {
    if (role !== 'probe') return this.#compiler.load(role, texts);
    const [last, wanted] = [this.#loaded, new FileMap(texts)];
    const load = () => (this.#loaded = { texts: wanted, program: this.#compiler.load(role, texts) }).program;
    /** @param {string} file */
    function hasSameLinks(file) {
      const [before, after] = [last?.texts.get(file), wanted.get(file)];
      return before !== undefined && after !== undefined && outlineOf(before) === outlineOf(after);
    }
    if (!last || !differing(last.texts, wanted).every(hasSameLinks)) return load();
    const latest = () => (this.#loaded ?? last).program;
    return deferred({ files: () => latest().files(), links: (file) => latest().links(file) }, load);
  }
}

module.exports = { SparingCompiler, importsOf };
