// A file under ESLint: the node that a report is about, and what the core's model says of that node.
const { Sites, outlineOf } = require('./sites.cjs');
const { TypeFlow } = require('./type-flow.cjs');

/**
 * @import { Range } from '../../binding/types.cjs'
 * @typedef {{ type: string, range: [number, number], parent: Node } & Record<string, any>} Node An ESTree node.
 * @typedef {{ ruleId: string | null, line: number, column: number, endLine?: number, endColumn?: number }} Message
 * @typedef {{ references: { identifier: Node }[] }} Variable
 * @typedef {{ set: Map<string, Variable>, upper: VariableScope | null }} VariableScope
 *
 * @typedef {object} SourceCode What is used of ESLint's.
 * @property {string} text
 * @property {Node} ast
 * @property {(place: { line: number, column: number }) => number} getIndexFromLoc
 * @property {(offset: number) => Node | null} getNodeByRangeIndex
 * @property {(node: Node) => string} getText
 * @property {(node: Node) => VariableScope} getScope
 * @property {{ program?: import('typescript').Program | null, esTreeNodeToTSNodeMap: Map<Node, import('typescript').Node> }} [parserServices]
 */

/** A statement without a semicolon, or a shorthand property, has the same range as its expression. */
const isExpression = (/** @type {Node} */ node) => node.type.endsWith('Expression');

/** @type {(range: Range, node: Node) => boolean} */
const holds = ({ start, end }, node) => start <= node.range[0] && node.range[1] <= end;

class LintedFile {
  /** @param {string} filename @param {SourceCode} sourceCode */
  constructor(filename, sourceCode) {
    this.sourceCode = sourceCode;
    this.outline = outlineOf(filename, sourceCode.text);
    this.sites = new Sites(this.outline);
    const program = sourceCode.parserServices?.program;
    this.typeFlow = program && new TypeFlow(program.getTypeChecker());
  }

  /** The smallest node that holds all of a report. @param {Message} message */
  nodeOf({ line, column, endLine = line, endColumn = column }) {
    const { sourceCode } = this;
    const end = sourceCode.getIndexFromLoc({ line: endLine, column: endColumn - 1 });
    let node = sourceCode.getNodeByRangeIndex(sourceCode.getIndexFromLoc({ line, column: column - 1 }));
    while (node && node.range[1] < end) node = node.parent;
    return node ?? sourceCode.ast;
  }

  /** Undefined outside a directive's scope. @param {Node} node */
  wordsAt(node) {
    return this.outline.scopes.findLast((scope) => holds(scope, node))?.words ?? undefined;
  }

  /** Whether the operator in a node is not JavaScript's own, or may not be. @param {Node | null | undefined} node */
  isSite(node) {
    return Boolean(node && isExpression(node) && this.sites.has(...node.range));
  }

  /** Whether a node is the `A += B` in `defineOperator(A += B, fn)`, or a part of it. @param {Node} node */
  isInTypeExpression(node) {
    return this.outline.typeExpressions.some((range) => holds(range, node));
  }

  /** Whether a node is in a `defineOperator(A + B, fn)`. Plain TypeScript gives `fn` no types. @param {Node} node */
  isInDefinitionByExpression(node) {
    for (let outer = node.parent; outer; outer = outer.parent)
      if (outer.arguments?.[0] && this.isInTypeExpression(outer.arguments[0])) return true;
    return false;
  }

  /** Whether a node is an `@operator`, under any name, or a part of one. @param {Node} node */
  isInOurDecorator(node) {
    return this.outline.decorators.some((range) => holds(range, node));
  }

  /** Whether a node is the `p` of a `p += v` or a `p++` that may work in place. @param {Node} node */
  isChangedInPlace(node) {
    const { parent } = node;
    const isTarget = /^(Assignment|Update)Expression$/.test(parent?.type) && parent.right !== node;
    return isTarget && this.isSite(parent) && Boolean(this.wordsAt(parent)?.assign);
  }

  /** The places that name the same variable. @param {Node} identifier @returns {Node[]} */
  usesOf(identifier) {
    /** @type {VariableScope | null} */
    let scope = this.sourceCode.getScope(identifier);
    while (scope && !scope.set.has(identifier.name)) scope = scope.upper;
    return scope?.set.get(identifier.name)?.references.map((reference) => reference.identifier) ?? [];
  }

  /** Whether plain TypeScript may be wrong about the type of a node. @param {Node} node */
  isMistyped(node) {
    if (this.isInTypeExpression(node) && this.isSite(node)) return true;
    const twin = this.sourceCode.parserServices?.esTreeNodeToTSNodeMap.get(node);
    const isInScope = this.wordsAt(node) || this.isInDefinitionByExpression(node);
    return Boolean(twin && isInScope && this.typeFlow?.restsOnOverload(twin));
  }
}

module.exports = { LintedFile };
