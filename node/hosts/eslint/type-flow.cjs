// Follows a type back to where it was inferred, to see whether an overloaded operator had a part in it.
// To plain TypeScript `2 * v` is a number, so `const w = 2 * v; w.x` reads a member that does not exist.
//
// Nodes are told apart by their fields. The numbers of their kinds differ between versions, and
// the linter's TypeScript need not be one that this package can load.
const { Sites, outlineOf } = require('./sites.cjs');

/**
 * @import ts from 'typescript'
 * @typedef {ts.Node & Partial<Record<Field, ts.Node>> & { arguments?: ts.Node[], escapedText?: string }} Node
 * @typedef {'operatorToken' | 'left' | 'right' | 'operand' | 'expression' | 'argumentExpression' | 'type' | 'initializer' | 'body' | 'name'} Field
 */

/** TypeScript makes a new source file for each new text. @type {WeakMap<ts.SourceFile, Sites | null>} */
const sitesByFile = new WeakMap();

/** The sites of a node's file, which may be another than the linted one. @param {ts.Node} node */
function sitesAround(node) {
  const file = node.getSourceFile();
  if (!sitesByFile.has(file)) {
    const mayHaveSites = /overloading|defineOperator/.test(file.text);
    sitesByFile.set(file, mayHaveSites ? new Sites(outlineOf(file.fileName, file.text)) : null);
  }
  return sitesByFile.get(file);
}

/** Operands on which plain TypeScript's answer is taken to be right, as few programs define operators for them alone. */
const NUMERIC = /^(number|bigint|any)$/;
const PRIMITIVE = /^(number|bigint|any|string|boolean|null|undefined)$/;

class TypeFlow {
  /** @param {ts.TypeChecker} checker */
  constructor(checker) {
    this.checker = checker;
  }

  /** @param {ts.Node} start */
  restsOnOverload(start) {
    // A set is its own queue, and holds a node of a recursive function once.
    const reached = new Set([start]);
    for (const node of reached) {
      if (this.#mayBeOverloaded(node)) return true;
      // A template is a string, whatever is in it.
      if (node !== start && 'templateSpans' in node) continue;
      node.forEachChild((child) => void reached.add(child));
      for (const origin of this.#originsOf(node)) reached.add(origin);
    }
    return false;
  }

  /** @param {Node} node */
  #mayBeOverloaded(node) {
    const { operatorToken, left, right, operand, expression } = node;
    const sites = sitesAround(node);
    if (!sites?.has(node.getStart(), node.end)) return false;
    if (sites.hasTypeExpression(node.getStart(), node.end)) return true;
    if (operand) return !this.#isAll(operand, NUMERIC);
    if (operatorToken && left && right) {
      const operator = operatorToken.getText();
      const takesText = /^(\+=?|[=!]=|[<>]=?)$/.test(operator);
      return operator !== 'in' && ![left, right].every((it) => this.#isAll(it, takesText ? PRIMITIVE : NUMERIC));
    }
    // Where TypeScript finds no index or call signature, the result is `any` though the operand is not.
    if (!expression || !(node.argumentExpression || node.arguments)) return false;
    if (!this.#isAll(node, /^any$/) || this.#isAll(expression, /^any$/)) return false;
    const type = this.checker.getTypeAtLocation(expression).getNonNullableType();
    return node.arguments ? type.getCallSignatures().length === 0 : !type.getStringIndexType();
  }

  /** Whether each member of a node's type has one of these names. @param {ts.Node} node @param {RegExp} names */
  #isAll(node, names) {
    const { checker } = this;
    const declared = checker.getTypeAtLocation(node);
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    const members = type.isUnion() ? type.types : [type];
    /** @param {ts.Type} member */
    const nameOf = (member) =>
      member.isNumberLiteral() ? 'number' : checker.typeToString(checker.getBaseTypeOfLiteralType(member));
    return members.every((member) => names.test(nameOf(member)));
  }

  /** The code from which the type of a name is inferred. @param {Node} node @returns {ts.Node[]} */
  #originsOf(node) {
    if (node.escapedText === undefined) return [];
    const { checker } = this;
    const named = checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node);
    const isImport = named && named.flags & ALIAS;
    const declaration = (isImport ? checker.getAliasedSymbol(named) : named)?.valueDeclaration;
    return declaration && !declaration.getSourceFile().isDeclarationFile ? inferredFrom(declaration) : [];
  }
}

/** `SymbolFlags.Alias`, which is the same in every version. */
const ALIAS = 1 << 21;

/** @param {Node} declaration @returns {ts.Node[]} */
function inferredFrom(declaration) {
  /** @type {Node & { elements?: unknown, declarations?: unknown, parameters?: unknown }} */
  const parent = declaration.parent;
  if (declaration.type || !parent || 'members' in declaration) return [];
  // `const { x } = 2 * v`
  if (parent.elements) return inferredFrom(parent.parent);
  // `list.map((v) => 2 * v).forEach((w) => w.x)`
  if (parent.parameters && !declaration.initializer) return 'arguments' in parent.parent ? [parent.parent] : [];
  // `for (const w of scaled)`, and `let w;`, which takes its type from what is assigned further down.
  if (parent.declarations && !declaration.initializer) {
    /** @type {Node} */
    const statement = parent.parent;
    return [statement.expression ?? statement.parent];
  }
  return [declaration.initializer ?? declaration];
}

module.exports = { TypeFlow };
