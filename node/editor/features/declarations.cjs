// What an editor shows of the function behind an operator. The syntax trees and the checkers of
// the two back ends agree in all that is used here.

/**
 * @import { Engine, FileRange } from '../../typescript/engine/types.cjs'
 * @typedef {object} Node
 * @property {number} pos Before its comments.
 * @property {number} end
 * @property {Node} [parent]
 * @property {() => number} getStart
 * @property {(visit: (child: Node) => Node | undefined) => Node | undefined} forEachChild
 * @property {Node} [name]
 * @property {Node} [initializer]
 * @property {Node} [expression]
 * @property {readonly Node[]} [arguments]
 * @property {readonly Node[]} [parameters]
 * @property {readonly Node[]} [typeParameters]
 * @property {readonly Node[]} [members]
 * @property {readonly Node[]} [statements]
 * @property {Node} [type]
 * @property {Node} [dotDotDotToken]
 *
 * @typedef {object} Checker
 * @property {(node: Node) => object} getTypeAtLocation
 * @property {(node: Node) => object} getSignatureFromDeclaration
 * @property {(signature: object) => object} getReturnTypeOfSignature
 * @property {(type: object) => string} typeToString
 *
 * @typedef {object} Declaration
 * @property {FileRange} target The name of a method or a function, or that of the `defineOperator` call around a callback.
 * @property {boolean} isNamed If it is false, the target is a whole function type.
 * @property {boolean} isMethod It has a name by which other code may call it.
 * @property {() => { signature: string, documentation: string }} describe
 */
const { nodeAt } = require('../../typescript/compilers/syntax.cjs');

/** @type {(node: Node | undefined) => Node | undefined} The function that a node is, or names, or is the start of. */
const functionAt = (node) =>
  !node || node.parameters ? node : node.initializer?.parameters ? node.initializer : functionAt(node.parent);

/** @type {(node: Node, text: string) => string} The comment of a function, or of the member or statement that holds it. */
function documentationOf(node, text) {
  const comment = Array.from(text.slice(node.pos, node.getStart()).matchAll(/\/\*\*([^]*?)\*\//g)).at(-1)?.[1];
  const { parent } = node;
  // The comment of a generic type alias describes all its uses, and not this one function.
  const isOwnedByParent = parent && !parent.members && !parent.statements && !parent.typeParameters;
  if (comment === undefined) return isOwnedByParent ? documentationOf(parent, text) : '';
  return comment
    .replace(/^[^\S\n]*\*? ?/gm, '')
    .replace(/(?:^|\s+)@(\w+)(?:\s*\{.*?\}(?=\s))?/g, '\n\n*@$1*')
    .trim();
}

/** @type {(node: Node, text: string, checker: Checker) => string} As in `Vector.plus(v: Vector): Vector`. */
function signatureOf(node, text, checker) {
  const written = (/** @type {Node | undefined} */ each) => (each ? text.slice(each.getStart(), each.end) : '');
  const typeOf = (/** @type {Node} */ parameter) => checker.typeToString(checker.getTypeAtLocation(parameter));
  const parameters = (node.parameters ?? []).map(
    (each) => `${written(each.dotDotDotToken)}${written(each.name)}: ${written(each.type) || typeOf(each)}`,
  );
  const inferred = () =>
    checker.typeToString(checker.getReturnTypeOfSignature(checker.getSignatureFromDeclaration(node)));

  const [owner, name] = [node.parent?.members ? written(node.parent.name) : '', written(node.name)];
  const dot = owner && name && !name.startsWith('[') ? '.' : '';
  const generics = node.typeParameters ? `<${node.typeParameters.map(written).join(', ')}>` : '';
  return `${owner}${dot}${name}${generics}(${parameters.join(', ')}): ${written(node.type) || inferred()}`;
}

/**
 * @param {Engine} engine
 * @param {FileRange} range One of a definition's `declarations`.
 * @returns {Declaration}
 */
function declarationAt(engine, range) {
  const { file } = range;
  const [program, view] = [engine.probed(), engine.probingViewOf(file)];
  const source = /** @type {(Node & { text: string }) | undefined} */ (program.sourceFile(file));
  const node = source && functionAt(nodeAt(source, view?.toView(range.start) ?? range.start));
  if (!node) throw new Error(`no function is declared at offset ${range.start} of ${file}`);

  const { text } = source;
  const describe = () => ({
    signature: signatureOf(node, text, /** @type {Checker} */ (program.checker)),
    documentation: documentationOf(node, text),
  });
  const call = node.parent?.arguments?.includes(node) ? node.parent : undefined;
  // A view has `keep(Function.defineOperator)(…)`.
  const callee = call?.expression?.arguments?.[0] ?? call?.expression;
  const isMethod = !!node.name && text[node.name.getStart()] !== '[';
  if (!callee) return { target: range, isNamed: !!(node.name ?? node.parent?.initializer), isMethod, describe };
  const name = callee.name ?? callee;
  const { start, end } = view?.toSource(name.getStart(), name.end) ?? { start: name.getStart(), end: name.end };
  return { target: { file, start, end }, isNamed: true, isMethod: false, describe };
}

module.exports = { declarationAt };
