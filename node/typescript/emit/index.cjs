// `--emit`: the files that `tsc` would write for a project that has been checked.
const { FileMap } = require('../../base/files.cjs');
const { emitDeclarations } = require('./declarations.cjs');
const { emitJavaScript } = require('./javascript.cjs');

/**
 * @import { Project } from '../command/project.cjs'
 * @import { Emitted, Output } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { Verdicts } from '../trust/types.cjs'
 * @typedef {{ runtime: 'inline' | 'import' | 'none', verdicts?: Verdicts }} EmitSettings
 */

/** @type {Emitted} */
const NOTHING = { outputs: [], diagnostics: [], isSkipped: false };
/** @type {(diagnostic: Diagnostic) => boolean} */
const isSyntactic = ({ code }) => code < 2000;

/**
 * @param {Project} project
 * @param {Diagnostic[]} checked What `project.check()` gave.
 * @param {EmitSettings} settings
 * @returns {Emitted} The files to write. This function writes none.
 */
function emit(project, checked, settings) {
  const { declaration, composite, emitDeclarationOnly, noEmitOnError } = project.compiler.options();
  /** @type {(diagnostics: Diagnostic[]) => Emitted} */
  const skipped = (diagnostics) => ({ outputs: [], diagnostics, isSkipped: true });
  if (project.faults().length > 0 || (noEmitOnError && checked.length > 0)) return skipped([]);

  const declarations = declaration || composite ? emitDeclarations(project) : NOTHING;
  if (noEmitOnError && declarations.diagnostics.length > 0) return skipped(declarations.diagnostics);
  const javascript = emitDeclarationOnly ? { ...NOTHING, faults: [] } : emitJavaScript(project, settings);
  // The compiler has already reported each syntax error, so the transpiler's report of it is left out.
  const broken = new FileMap(checked.filter(isSyntactic).map(({ file = '' }) => [file, true]));
  if (javascript.faults.length > 0) return skipped(javascript.faults.filter(({ file = '' }) => !broken.has(file)));

  const order = new FileMap(project.engine.files().map((file, index) => [file, index]));
  const rank = (/** @type {Output} */ { sources: [source = ''] }) => order.get(source) ?? 0;
  return {
    outputs: [...javascript.outputs, ...declarations.outputs].sort((a, b) => rank(a) - rank(b)),
    diagnostics: [...javascript.diagnostics, ...declarations.diagnostics],
    isSkipped: javascript.isSkipped || declarations.isSkipped,
  };
}

module.exports = { emit };
