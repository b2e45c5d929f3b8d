// The definitions that an editor action could lose: by deleting or moving them, or by removing the import that runs them.
const path = require('node:path');
const binding = require('../../binding/index.cjs');
const { EditedText } = require('../../base/edits.cjs');
const { isDeclarationFile } = require('../../base/files.cjs');
const { lineBreakOf } = require('../../base/lines.cjs');

/**
 * @import { Project } from '../project.cjs'
 * @import { FileEdit } from './meaning.cjs'
 *
 * @typedef {object} Definition
 * @property {string | null} operator
 * @property {number | undefined} arity
 * @property {string | null | undefined} owner The class of its own file that it is about. It is null for a class without a
 *   name and for an object literal. A definition without an owner matters to other files as soon as its file is imported.
 */

/** @type {(file: string, text: string) => { classes: (string | null)[], definitions: Definition[], imports: string[] }} */
function definitionsIn(file, text) {
  /** @type {import('../../typescript/trust/types.cjs').DefinitionScan | null} */
  const scan = binding.call('definitionScan', text, { filename: file });
  if (!scan) return { classes: [], definitions: [], imports: [] };
  const classes = scan.classes.map(({ name }) => name);
  const all = [...scan.definitions, ...scan.methods.map(({ operator, owner }) => ({ operator, types: [owner] }))];
  const definitions = all.map(({ operator, types }) => {
    const owners = (types ?? []).flatMap((type) => {
      if (type.kind === 'name') return classes.includes(type.name) ? [type.name] : [];
      return type.kind === 'class' ? [classes[type.index]] : type.kind === 'literal' ? [null] : [];
    });
    return { operator, arity: types?.length, owner: owners[0] };
  });
  return { classes, definitions, imports: scan.imports };
}

/** @type {(name: string) => string} What a specifier and the file that it leads to have in common, also under an alias. */
const stemOf = (name) => path.posix.basename(name.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/index$/, ''));

/** @type {(project: Project, importer: string, specifier: string) => boolean} */
function runsDefinitions({ engine }, importer, specifier) {
  const stem = stemOf(specifier.startsWith('.') ? path.posix.join(importer, '..', specifier) : specifier);
  return engine
    .probed()
    .links(importer)
    .imports.filter((file) => stemOf(file) === stem && !isDeclarationFile(file))
    .flatMap((file) => definitionsIn(file, engine.textOf(file) ?? '').definitions)
    .some(({ owner }) => owner === undefined);
}

/**
 * Where edits remove the unused `import { helper } from './operators.js'`, this makes them leave `import './operators.js'`,
 * so that the file's definitions still run. It changes the protocol's own edits in place.
 *
 * @param {Project} project
 * @param {FileEdit[]} edits All those of one action.
 */
function keepImportsOfDefinitions(project, edits) {
  for (const file of new Set(edits.map((edit) => edit.file))) {
    const { original, draft } = project.documentOf(file);
    const own = edits.filter((edit) => edit.file === file);
    const onImports = own.filter(({ start, end }) => /^\s*import\b/m.test(original.slice(start, end)));
    if (onImports.length === 0) continue;
    const kept = definitionsIn(file, project.draftOf(file, new EditedText(original, own).text).text).imports;
    for (const specifier of new Set(definitionsIn(file, draft.text).imports)) {
      if (kept.includes(specifier) || !runsDefinitions(project, file, specifier)) continue;
      for (const quoted of [`'${specifier}'`, `"${specifier}"`]) {
        const edit = onImports.find(({ start, end }) => original.slice(start, end).includes(quoted));
        if (edit) edit.change.newText = `import ${quoted};${lineBreakOf(original)}${edit.change.newText}`;
      }
    }
  }
}

module.exports = { definitionsIn, keepImportsOfDefinitions };
