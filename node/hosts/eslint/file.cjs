// A file under ESLint: the node that a report is about, and whether the core overloads it.
const binding = require('../../binding/index.cjs');
const { TypeFlow } = require('./type-flow.cjs');

/**
 * @typedef {{ type: string, range: [number, number], parent: Node } & Record<string, any>} Node An ESTree node.
 * @typedef {{ ruleId: string | null, line: number, column: number, endLine?: number, endColumn?: number }} Message
 * @typedef {{ assign: boolean, index: boolean, call: boolean }} Words
 * @typedef {{ start: number, end: number, words?: Words | null }} Scope Without words, it turns overloading off.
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

/** @param {Node} node */
const isNullish = (node) => node.raw === 'null' || node.name === 'undefined' || node.operator === 'void';

/** @param {Node} node */
const isPrimitive = (node) =>
  (node.type === 'Literal' && !node.regex) || node.type === 'TemplateLiteral' || node.operator === 'typeof';

/** @param {Node} node */
const nameOf = (node) => (node.type === 'MemberExpression' ? node.property : node).name;

/** The `Vector + Vector` in `defineOperator(Vector + Vector, fn)`, which needs no directive. @param {Node} node */
const isExpressionOfTypes = (node) =>
  /^(Binary|Unary)Expression$/.test(node.type) &&
  node.parent.arguments?.[0] === node &&
  nameOf(node.parent.callee) === 'defineOperator';

class LintedFile {
  /** @param {string} filename @param {SourceCode} sourceCode */
  constructor(filename, sourceCode) {
    this.sourceCode = sourceCode;
    /** @type {Scope[]} Each comes before those inside it. */
    this.scopes = binding.call('scopes', sourceCode.text, { filename });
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
  wordsAt({ range: [start, end] }) {
    return this.scopes.findLast((scope) => scope.start <= start && end <= scope.end)?.words ?? undefined;
  }

  /** Whether a definition could give a node another meaning. @param {Node | null | undefined} node @returns {boolean} */
  isSite(node) {
    if (!node) return false;
    if (isExpressionOfTypes(node)) return true;
    const words = this.wordsAt(node);
    if (!words) return false;
    const { operator } = node;
    switch (node.type) {
      case 'BinaryExpression': {
        const operands = [node.left, node.right];
        if (operator === 'in') return words.index;
        if (/^[=!]=$/.test(operator) && operands.some(isNullish)) return false;
        return !/^([=!]==|instanceof)$/.test(operator) && !operands.every(isPrimitive);
      }
      case 'UnaryExpression':
        if (operator === 'delete') return node.argument.type !== 'CallExpression' && this.isSite(node.argument);
        return /^[-+~]$/.test(operator) && !isPrimitive(node.argument);
      case 'AssignmentExpression':
        return !/^(|&&|\|\||\?\?)=$/.test(operator);
      case 'UpdateExpression':
        return true;
      case 'MemberExpression':
        return node.computed && words.index;
      case 'CallExpression':
        return words.call;
      case 'ChainExpression':
        return this.isSite(node.expression);
      default:
        return false;
    }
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

  /** Whether plain TypeScript may have the type of a node wrong. @param {Node} node */
  isMistyped(node) {
    const words = this.wordsAt(node);
    const twin = this.sourceCode.parserServices?.esTreeNodeToTSNodeMap.get(node);
    if (isExpressionOfTypes(node)) return true;
    return Boolean(words && twin && this.typeFlow?.restsOnOverload(twin, words));
  }
}

module.exports = { LintedFile, isPrimitive };
