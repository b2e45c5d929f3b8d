// `@operator` becomes a static block, which React Native's preset refuses. Every preset knows a private field, and one
// in the block's place runs at the same moment, with the same `this` and the same private names:
//
//   class V { static { Function.defineOperator('+', [this, this], …); } }
//   class V { static #_operators = (() => { Function.defineOperator('+', [this, this], …); })(); }
//
// Such a block is recognized by its call of `defineOperator`, so this also works on a library that is already built.

/** @import { Node, Path, Types } from './babel.cjs' */

/** @param {Types} types @param {Node} block */
function definesOperator(types, block) {
  let found = false;
  types.traverse(block, { enter: (node) => void (found ||= node.name === 'defineOperator') });
  return found;
}

/** @param {Types} types @param {Path} path a class */
function lowerDefinitions(types, path) {
  for (const member of path.get('body.body')) {
    if (member.node.type !== 'StaticBlock' || !definesOperator(types, member.node)) continue;
    const name = types.privateName(path.scope.generateUidIdentifier('operators'));
    const run = types.callExpression(types.arrowFunctionExpression([], types.blockStatement(member.node.body)), []);
    member.replaceWith(Object.assign(types.classPrivateProperty(name, run), { static: true }));
  }
}

module.exports = { lowerDefinitions };
