// JavaScript: the transpiler rewrites the operators and keeps the types, and the compiler does the rest.
const fs = require('node:fs');
const path = require('node:path');
const { decode } = require('@jridgewell/sourcemap-codec');
const { isTranspileError } = require('../../core/transpile.cjs');
const { printWarnings, rewrite } = require('../../core/rewrite.cjs');
const { LineIndex, lastAtOrBefore } = require('../../base/lines.cjs');
const { generatedName } = require('../engine/generated.cjs');
const { refusalAt } = require('../engine/source.cjs');
const { FileMap, isDeclarationFile, isInstalled, isJson } = require('../../base/files.cjs');
const { finishWithMaps } = require('./maps.cjs');

/**
 * @import { Project } from '../command/project.cjs'
 * @import { Emitted } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { EmitSettings } from './index.cjs'
 * @import { Move } from './maps.cjs'
 * @typedef {{ text: string, code: string, map: string }} Rewritten `text` is the source.
 */

const GENERATED = path.join(__dirname, '../../../runtime-js/generated');
/** The compiler would spread an inlined runtime over hundreds of lines, so it sees a name in its place. */
const RUNTIMES = fs
  .readdirSync(GENERATED)
  .filter((name) => name.startsWith('inline'))
  .map((name, index) => ({
    script: fs.readFileSync(path.join(GENERATED, name), 'utf8').trimEnd(),
    standIn: `${generatedName(`runtime_${index}`)};`,
  }));

/** @type {(code: string) => string} The length stays, and so the map holds. */
const withoutRuntime = (code) =>
  RUNTIMES.reduce((text, { script, standIn }) => text.replace(script, () => standIn.padEnd(script.length)), code);
/** @type {(code: string) => string} */
const withRuntime = (code) =>
  RUNTIMES.reduce((text, { script, standIn }) => text.replaceAll(standIn, () => script), code);

/** @type {(project: Project, file: string, text: string, settings: EmitSettings) => Rewritten | undefined} */
function rewriteForEmit({ engine }, file, text, { runtime, verdicts }) {
  const judged = verdicts?.files.get(file);
  // The compiler turns the `import` of the runtime into whatever the configuration asks for.
  const isModule = () => !!Object(engine.checked().sourceFile(file)).externalModuleIndicator;
  const { code, map, warnings } = rewrite(text, {
    filename: file,
    optimize: true,
    runtime,
    trusted: judged?.text === text ? judged.sites : undefined,
    map: 'step',
    format: () => (isModule() ? 'module' : 'commonjs'),
  });
  printWarnings(warnings);
  if (map === null) return undefined;
  // The import of `operator` is gone, and may have been all that made the file a module.
  const wasModule = text.includes('import') && !/\b(import|export)\b/.test(withoutRuntime(code)) && isModule();
  return { text, code: withoutRuntime(code) + (wasModule ? '\nexport {};' : ''), map };
}

/** @type {(rewritten: Rewritten) => Move} */
function toSource({ text, code, map }) {
  const [segments, before, after] = [decode(JSON.parse(map).mappings), new LineIndex(text), new LineIndex(code)];
  return (line, column) => {
    const inLine = segments[line] ?? [];
    const segment = inLine[lastAtOrBefore(inLine, ([start]) => start, column)];
    if (!segment || segment.length === 1 || segment[0] > column) return undefined;
    // The compiler marks the ends of tokens too, and the transpiler only their starts.
    const [start, , sourceLine, sourceColumn] = segment;
    const passed = code.slice(after.starts[line] + start, after.starts[line] + column);
    const isCopied = text.startsWith(passed, before.starts[sourceLine] + sourceColumn);
    return [sourceLine, sourceColumn + (isCopied ? passed.length : 0)];
  };
}

/**
 * @param {Project} project
 * @param {EmitSettings} settings
 * @returns {Emitted & { faults: Diagnostic[] }} After a fault of the transpiler there are no outputs.
 */
function emitJavaScript(project, settings) {
  const { compiler, engine } = project;
  const roots = new FileMap(compiler.roots().map((file) => [file, true]));
  /** @type {FileMap<Rewritten>} */
  const rewritten = new FileMap();
  /** @type {Diagnostic[]} */
  const faults = [];
  for (const file of engine.files()) {
    if (isDeclarationFile(file) || isJson(file) || (isInstalled(file) && !roots.has(file))) continue;
    const text = engine.textOf(file) ?? '';
    try {
      const result = rewriteForEmit(project, file, text, settings);
      if (result) rewritten.set(file, result);
    } catch (error) {
      if (!isTranspileError(error)) throw error;
      faults.push(...error.errors.map((fault) => refusalAt(file, text, fault)));
    }
  }
  if (faults.length > 0) return { outputs: [], diagnostics: [], isSkipped: true, faults };

  const texts = new Map(Array.from(rewritten, ([file, { code }]) => [file, code]));
  const isPlain = texts.size === 0 && !engine.usesOperators();
  const program = isPlain ? engine.checked() : compiler.load('aside', texts, { noCheck: true, noEmitOnError: false });
  const emitted = program.emit('javascript');
  const outputs = finishWithMaps(emitted.outputs, ({ text, sources }) => {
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
