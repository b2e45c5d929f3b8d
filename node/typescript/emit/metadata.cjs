// `emitDecoratorMetadata` writes types into the JavaScript, and a rewritten expression has the type `any`:
//
//     const schema = z.string();                  // Rewritten under the word `call`.
//     type Name = z.infer<typeof schema>;
//     class User { @Column() name: Name; }        // `design:type` must be String, and would be Object.
//
// So the compiler also emits the program that was checked, and the types are copied from that output.
const { EditedText } = require('../../base/edits.cjs');
const { FileMap } = require('../../base/files.cjs');
const { descendants } = require('../compilers/syntax.cjs');

/**
 * @import { Project } from '../command/project.cjs'
 * @import { OpenProject, Output } from '../compilers/types.cjs'
 * @import { Edit } from '../../base/edits.cjs'
 */

const METADATA_KEY = /^"design:(type|paramtypes|returntype)"$/;

/** @type {(compiler: OpenProject, output: Output) => Edit[]} Each type in the output's metadata, in the order of the text. */
function serializedTypes(compiler, { file, text }) {
  if (!text.includes('"design:')) return [];
  // A space in place of a byte-order mark gives both back ends the same offsets.
  return compiler.parse(file, text.replace(/^\ufeff/, ' '), (statements) =>
    Array.from(statements)
      .flatMap(descendants)
      .flatMap((node) => {
        const [key, value] = node.arguments ?? [];
        return value && METADATA_KEY.test(key.getText()) ? Array.from(value.elements ?? [value]) : [];
      })
      .map((type) => ({ start: type.getStart(), end: type.end, text: type.getText() }))
      .sort((a, b) => a.start - b.start),
  );
}

/**
 * @param {Project} project
 * @param {Output[]} outputs Those of the rewritten sources.
 * @returns {Output[]} No line moves, so their source maps stay valid.
 */
function withCheckedMetadata({ compiler, engine }, outputs) {
  if (!compiler.options().emitDecoratorMetadata) return outputs;
  const checked = compiler.load('aside', engine.texts(), { noCheck: true, noEmitOnError: false }).emit('javascript');
  const counterparts = new FileMap(checked.outputs.map((output) => [output.file, output]));
  return outputs.map((output) => {
    const counterpart = counterparts.get(output.file);
    if (!counterpart || counterpart.text === output.text || output.file.endsWith('.map')) return output;
    const [types, checkedTypes] = [output, counterpart].map((each) => serializedTypes(compiler, each));
    if (types.length !== checkedTypes.length) return output;
    // For a type that it cannot resolve, the compiler assigns to a temporary, which only that output declares.
    const edits = types
      .map((type, index) => ({ ...type, text: type.text === 'Object' ? checkedTypes[index].text : type.text }))
      .filter(({ text }) => !text.includes('='));
    return { ...output, text: new EditedText(output.text, edits).text };
  });
}

module.exports = { withCheckedMetadata };
