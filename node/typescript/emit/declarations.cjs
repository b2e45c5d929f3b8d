// Declarations: the compiler makes them from the views, where every operator has its type.
const path = require('node:path');
const { hasGeneratedName } = require('../engine/generated.cjs');
const { reach } = require('../engine/graph.cjs');
const { EditedText, outermost } = require('../../base/edits.cjs');
const { LineIndex, lineBreakOf } = require('../../base/lines.cjs');
const { REFUSED } = require('../engine/source.cjs');
const { FileMap, absolute, withSlashes } = require('../../base/files.cjs');
const { finishWithMaps } = require('./maps.cjs');
const { outline } = require('./outline.cjs');
const { publish } = require('./publish.cjs');

/**
 * @import { Project } from '../command/project.cjs'
 * @import { Emitted, FullProgram, Options, Output } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { Move } from './maps.cjs'
 * @typedef {ReturnType<typeof publish>} Published
 */

const MAY_CHANGE = /\bSymbol\.|OperatorDefinition|ovl-transpile\/runtime/;
const RELATIVE_IMPORT = /\b(?:from|import|require)[ (]["'](\.[^"']*)["']/g;
const MAP_COMMENT = /^\/\/# sourceMappingURL=.*\s*$(?![^])/m;
const BYTE_ORDER_MARK = /^\ufeff/;

/** @type {(declarations: string) => string} The name by which a declaration file is imported: `a.js` for `a.d.ts`. */
const scriptOf = (declarations) => declarations.replace(/\.d\.([cm]?)ts$/, '.$1js');

/**
 * The same mapping, by line and column.
 *
 * @type {(from: string, to: string, map: (offset: number) => number | undefined) => Move}
 */
function byLines(from, to, map) {
  const [before, after] = [new LineIndex(from), new LineIndex(to)];
  return (line, character) => {
    const offset = map(before.offsetAt({ line, character }));
    const position = offset === undefined ? undefined : after.positionAt(offset);
    return position && [position.line, position.character];
  };
}

/**
 * `import { helper } from './operators.js'` runs that file's definitions, but the compiler leaves it out of the
 * declarations unless they name `helper`. So a file gets an import for each such file that it would no longer lead to.
 *
 * @param {FullProgram} program
 * @param {Output[]} outputs In the program's order, which has a file after those that it imports.
 * @param {FileMap<Published>} published By output.
 * @returns {FileMap<string[]>} The specifiers, by output.
 */
function importsOfDefinitions(program, outputs, published) {
  const definers = outputs.filter(({ file }) => published.get(file)?.definesForOthers);
  /** @type {FileMap<string[]>[]} */
  const [added, inSources, inOutputs] = [new FileMap(), new FileMap(), new FileMap()];
  if (definers.length === 0) return added;

  const byScript = new FileMap(outputs.map(({ file }) => [scriptOf(file), file]));
  for (const { file, text, sources } of outputs) {
    inSources.set(sources[0], program.links(sources[0]).imports);
    const named = Array.from(text.matchAll(RELATIVE_IMPORT), ([, specifier]) => absolute(file, '..', specifier));
    const candidates = named.flatMap((name) => [
      name.replace(/\.([cm]?)[jt]sx?$/, '.$1js'),
      `${name}.js`,
      `${name}/index.js`,
    ]);
    inOutputs.set(
      file,
      candidates.flatMap((name) => byScript.get(name) ?? []),
    );
  }
  for (const { file, sources } of outputs) {
    const runs = reach([sources[0]], (source) => inSources.get(source) ?? []);
    const declares = reach([file], (output) => inOutputs.get(output) ?? []);
    const missing = definers.filter((each) => runs.has(each.sources[0]) && !declares.has(each.file));
    inOutputs.get(file)?.push(...missing.map((each) => each.file));
    const names = missing.map((each) => withSlashes(path.relative(path.dirname(file), scriptOf(each.file))));
    if (names.length > 0)
      added.set(
        file,
        names.map((name) => (name.startsWith('../') ? name : `./${name}`)),
      );
  }
  return added;
}

/** @type {(project: Project, program: FullProgram, outputs: Output[]) => Output[]} */
function finish({ compiler, engine }, program, outputs) {
  const order = new FileMap(engine.files().map((file, index) => [file, index]));
  const files = outputs
    .filter(({ file }) => !file.endsWith('.map'))
    .sort((a, b) => (order.get(a.sources[0]) ?? 0) - (order.get(b.sources[0]) ?? 0));
  /** @type {FileMap<Published>} */
  const published = new FileMap();
  const globals = new Set();
  for (const { file, text: whole, sources } of files.filter(
    ({ text }) => hasGeneratedName(text) || MAY_CHANGE.test(text),
  )) {
    const text = whole.replace(BYTE_ORDER_MARK, '');
    const statements = compiler.parse(file, text, (syntax) => outline(text, syntax));
    const isModule = statements.some(({ code }) => /^(import|export)\b/.test(code));
    const source = sources.map((each) => engine.textOf(each)).join('\n');
    published.set(file, publish(text, statements, { isModule, source, globals }));
  }
  const imports = importsOfDefinitions(program, files, published);

  return finishWithMaps(outputs, ({ file, text: whole }) => {
    const text = whole.replace(BYTE_ORDER_MARK, '');
    const { edits = [], added = [] } = published.get(file) ?? {};
    const lines = [...(imports.get(file) ?? []).map((specifier) => `import ${JSON.stringify(specifier)};`), ...added];
    const [end, lineBreak] = [MAP_COMMENT.exec(text)?.index ?? text.length, lineBreakOf(text)];
    const addition = { start: end, end, text: lines.map((line) => line + lineBreak).join('') };
    const edited = new EditedText(text, outermost([...edits, addition]));
    return {
      text: whole.slice(0, whole.length - text.length) + edited.text,
      inOutput: byLines(text, edited.text, (offset) => edited.toEdited(offset)),
      toSource(source) {
        const view = engine.currentViewOf(source);
        return view && { text: view.source, move: byLines(view.code, view.source, (at) => view.toSource(at).start) };
      },
    };
  });
}

/** @type {(file: string, reason: string) => Diagnostic} */
const unpublishable = (file, reason) => ({
  file,
  start: 0,
  end: 0,
  code: REFUSED,
  category: 'error',
  message: `The operators of this file cannot be written as declarations: ${reason}`,
});

/** @type {(project: Project, overrides?: Options) => Emitted} */
function emitDeclarations(project, overrides) {
  const { compiler, engine } = project;
  // A view infers the types of its definitions, which `isolatedDeclarations` forbids. So that option judges only the source.
  const isIsolated = engine.usesOperators() && compiler.options().isolatedDeclarations;
  const program =
    isIsolated || overrides
      ? compiler.load('aside', engine.texts(), { isolatedDeclarations: false, noEmitOnError: false, ...overrides })
      : engine.checked();
  if (!engine.usesOperators()) return program.emit('declarations');
  const emitted = program.emit('declarations');
  const outputs = finish(project, program, emitted.outputs);

  const diagnostics = [
    ...(overrides ? [] : project.isolationErrors()),
    ...engine.explain(undefined, emitted.diagnostics),
  ];
  for (const { file, text, sources } of outputs) {
    const isOurs = hasGeneratedName(text) && !sources.some((source) => hasGeneratedName(engine.textOf(source) ?? ''));
    if (isOurs && !file.endsWith('.map'))
      diagnostics.push(
        unpublishable(sources[0], 'give its definitions return types, and do not bundle modules with outFile.'),
      );
  }
  const failed = new FileMap(diagnostics.map(({ file = '' }) => [file, true]));
  return {
    outputs: outputs.filter(({ sources }) => !sources.some((source) => failed.has(source))),
    diagnostics,
    isSkipped: emitted.isSkipped || diagnostics.length > 0,
  };
}

module.exports = { emitDeclarations };
