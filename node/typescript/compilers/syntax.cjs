// Walks a syntax tree of either back end.

/** @import { Syntax } from './types.cjs' */

/**
 * It uses no recursion, because a long chain of `+` nests as deep as it is long.
 *
 * @param {Syntax | undefined} root
 * @returns {Syntax[]} The node and every node inside it.
 */
function descendants(root) {
  const nodes = root ? [root] : [];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/**
 * The innermost node that covers an offset.
 *
 * @template {{ pos: number, end: number, forEachChild(visit: (child: any) => any): any }} Tree
 * @param {Tree} node
 * @param {number} offset
 * @returns {Tree}
 */
function nodeAt(node, offset) {
  for (;;) {
    const child = node.forEachChild((each) => (each.pos <= offset && offset < each.end ? each : undefined));
    if (!child) return node;
    node = child;
  }
}

module.exports = { descendants, nodeAt };
