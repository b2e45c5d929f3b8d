// JavaScript: the transpiler rewrites the operators and keeps the types, and the compiler does the rest.
const { decode } = require('@jridgewell/sourcemap-codec');
const { isTranspileError, mayChange } = require('../../core/transpile.cjs');
const { printWarnings, rewrite } = require('../../core/rewrite.cjs');
const { LineIndex, lastAtOrBefore } = require('../../base/lines.cjs');
const { refusalAt } = require('../engine/source.cjs');
const { FileMap, isDeclarationFile, isInstalled } = require('../../base/files.cjs');
const { SCRIPT } = require('../../base/modules.cjs');
const { finishWithMaps } = require('./maps.cjs');
const { withCheckedMetadata } = require('./metadata.cjs');
const { nativeSites } = require('./native-sites.cjs');
const { loadingStatement, withRuntime, withoutRuntime } = require('./runtime.cjs');

/**
 * @import { Project } from '../command/project.cjs'
 * @import { Emitted, FullProgram, Options } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { TrustedSite } from '../trust/types.cjs'
 * @import { EmitSettings } from './index.cjs'
 * @import { Move } from './maps.cjs'
 * @typedef {{ text: string, code: string, map: string }} Rewritten `text` is the source.
 */

/**
 * @param {{ file: string, text: string, trusted: TrustedSite[] }} source
 * @param {FullProgram} program Of the sources as they are written.
 * @param {Options} options
 * @param {EmitSettings['runtime']} runtime
 * @returns {Rewritten | undefined} Nothing for a file that the transpiler does not change.
 */
function rewriteForEmit({ file, text, trusted }, program, options, runtime) {
  const indicator = program.syntaxOf(file)?.externalModuleIndicator;
  const statement = runtime === 'import' ? loadingStatement(program, file, options) : undefined;
  const isModule = statement ? statement === 'import' : !!indicator;
  const { code, map, warnings } = rewrite(text, {
    filename: file,
    optimize: true,
    trusted,
    map: 'step',
    runtime: runtime === 'import' && !statement ? 'inline' : runtime,
    format: () => (isModule ? 'module' : 'commonjs'),
  });
  printWarnings(warnings);
  if (map === null) return undefined;
  // The transpiler drops the import of `operator`, which may have been all that made the file a module.
  const lostIndicator =
    typeof indicator === 'object' && !!indicator.importClause && !code.includes(indicator.getText());
  return { text, code: withoutRuntime(code) + (lostIndicator ? '\nexport {};' : ''), map };
}

/** @type {(rewritten: Rewritten) => Move} Maps a position in the rewritten code to the source. */
function toSource({ text, code, map }) {
  const [segments, before, after] = [decode(JSON.parse(map).mappings), new LineIndex(text), new LineIndex(code)];
  return (line, column) => {
    const inLine = segments[line] ?? [];
    const segment = inLine[lastAtOrBefore(inLine, ([start]) => start, column)];
    if (!segment || segment.length === 1 || segment[0] > column) return undefined;
    // The compiler also maps the ends of tokens, but our map has only their starts. So count on from the start, where
    // the text was copied.
    const [start, , sourceLine, sourceColumn] = segment;
    const passed = code.slice(after.starts[line] + start, after.starts[line] + column);
    const isCopied = text.startsWith(passed, before.starts[sourceLine] + sourceColumn);
    return [sourceLine, sourceColumn + (isCopied ? passed.length : 0)];
  };
}

/** @type {(project: Project, settings: EmitSettings) => { rewritten: FileMap<Rewritten>, faults: Diagnostic[] }} */
function rewriteSources({ compiler, engine }, settings) {
  /** @type {FileMap<Rewritten>} */
  const rewritten = new FileMap();
  /** @type {Diagnostic[]} */
  const faults = [];
  const roots = new FileMap(compiler.roots().map((file) => [file, true]));
  const texts = new FileMap(engine.files().map((file) => [file, engine.textOf(file) ?? '']));
  const isEmitted = (/** @type {string} */ file) =>
    SCRIPT.test(file) && !isDeclarationFile(file) && (!isInstalled(file) || roots.has(file));
  const candidates = [...texts].filter(
    ([filename, text]) => isEmitted(filename) && mayChange(text, { filename, keepTypes: true }),
  );
  if (candidates.length === 0) return { rewritten, faults };

  const program = engine.usesOperators() ? compiler.load('aside', new Map()) : engine.checked();
  const native = nativeSites(program, texts);
  for (const [file, text] of candidates) {
    const verdicts = settings.verdicts?.files.get(file);
    const trusted = [...(verdicts?.text === text ? verdicts.sites : []), ...(native.get(file) ?? [])];
    try {
      const result = rewriteForEmit({ file, text, trusted }, program, compiler.options(), settings.runtime);
      if (result) rewritten.set(file, result);
    } catch (error) {
      if (!isTranspileError(error)) throw error;
      faults.push(...error.errors.map((fault) => refusalAt(file, text, fault)));
    }
  }
  return { rewritten, faults };
}

/**
 * @param {Project} project
 * @param {EmitSettings} settings
 * @returns {Emitted & { faults: Diagnostic[] }} If the transpiler refuses a file, there are no outputs.
 */
function emitJavaScript(project, settings) {
  const { compiler, engine } = project;
  const { rewritten, faults } = rewriteSources(project, settings);
  if (faults.length > 0) return { outputs: [], diagnostics: [], isSkipped: true, faults };

  const texts = new Map(Array.from(rewritten, ([file, { code }]) => [file, code]));
  const isPlain = texts.size === 0 && !engine.usesOperators();
  const program = isPlain ? engine.checked() : compiler.load('aside', texts, { noCheck: true, noEmitOnError: false });
  const emitted = program.emit('javascript');
  const compiled = isPlain ? emitted.outputs : withCheckedMetadata(project, emitted.outputs);
  const outputs = finishWithMaps(compiled, ({ text, sources }) => {
    if (!sources.some((file) => rewritten.has(file))) return undefined;
    return {
      text: withRuntime(text),
      toSource(file) {
        const known = rewritten.get(file);
        return known && { text: known.text, move: toSource(known) };
      },
    };
  });
  return { ...emitted, outputs, faults };
}

module.exports = { emitJavaScript };
