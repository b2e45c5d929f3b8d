// The rules of ESLint and typescript-eslint that assume native operators, and the reports in which they do.

/**
 * @import { LintedFile, Message, Node } from './file.cjs'
 * @typedef {(node: Node, file: LintedFile) => boolean} Test Whether the report on a node is to be dropped.
 */

/** @type {Test} */
const isSite = (node, file) => file.isSite(node);

/** @type {Test} */
const isOperand = (node, file) => file.isSite(node.parent);

/** @type {Test} */
const isOrHasSite = (node, file) => [node, node.left, node.right, node.argument].some((it) => file.isSite(it));

/** @type {Test} */
const isChangedInPlace = (node, file) => file.isChangedInPlace(node) || file.isInTypeExpression(node);

/** `defineOperator(Money += Number, fn)` assigns nothing. @type {Test} */
const isInTypeExpression = (node, file) => file.isInTypeExpression(node);

/** @type {Test} */
const underIndex = (node, file) => Boolean(file.wordsAt(node)?.index);

/** An error can be combined with `|`. A `+` is far more often text. @type {Test} */
const givesNoText = (node, file) => file.isSite(node) && !/^\+=?$/.test(node?.operator);

/** The `operator` of a decorator. The transpiler removes it, so it needs no import. @type {Test} */
const isOurDecorator = (node, file) =>
  node.parent?.callee === node && node.parent.parent.type === 'Decorator' && file.isInOurDecorator(node);

/** A rule that typescript-eslint extends has one entry, under ESLint's name. @type {Record<string, Test>} */
const BY_SYNTAX = {
  // In every scope.
  eqeqeq: isSite,
  'no-bitwise': isSite,
  'no-constant-binary-expression': (node, file) => isOrHasSite(node, file) || isOperand(node, file),
  'no-constant-condition': isOrHasSite,
  'no-implicit-coercion': isSite,
  'no-self-compare': isSite,
  'no-throw-literal': (node, file) => givesNoText(node.argument, file),
  'no-unmodified-loop-condition': isOperand,
  // A comparison may give a mask, or a node of a query.
  'no-unneeded-ternary': (node, file) => file.isSite(node.test),
  // `out << 'text';`
  'no-unused-expressions': (node, file) => file.isSite(node.expression),
  // `path + 'usr' + 'bin'`
  'no-useless-concat': isSite,
  // `m = k * m` is not `m *= k`. With `assign`, neither is `m = m * k`.
  'operator-assignment': (node, file) => {
    if (file.isInTypeExpression(node)) return true;
    const words = file.wordsAt(node);
    const [target, first] = [node.left, node.right.left].map((it) => it && file.sourceCode.getText(it));
    return words !== undefined && (words.assign || (node.operator === '=' && target !== first));
  },
  // `Math.pow` converts its arguments to numbers, and `**` looks for a definition first.
  'prefer-exponentiation-operator': (node, file) =>
    Boolean(file.wordsAt(node)) && node.arguments.some((/** @type {Node} */ it) => typeof it.value !== 'number'),
  'prefer-promise-reject-errors': (node, file) => givesNoText(node.arguments?.[0], file),
  // `name[0] == 'a'` is not `name.startsWith('a')` if `==` on strings ignores case.
  'prefer-string-starts-ends-with': (node, file) => node.type === 'BinaryExpression' && file.isSite(node),
  'prefer-template': isSite,
  yoda: isSite,

  // With `assign`.
  'no-const-assign': isChangedInPlace,
  'no-import-assign': (node, file) => isChangedInPlace(node.left ?? node.argument ?? node, file),
  // `function push(position, step) { position += step; }`
  'no-unused-vars': (node, file) =>
    Boolean(file.wordsAt(node)) && file.usesOf(node).some((use) => file.isChangedInPlace(use)),
  'no-useless-assignment': isChangedInPlace,

  // With `index`.
  'dot-notation': underIndex,
  'no-array-delete': isSite,
  'no-dynamic-delete': underIndex,
  'no-self-assign': (node, file) => node.type === 'MemberExpression' && file.isSite(node),
  'prefer-destructuring': (node, file) => file.isSite(node.init ?? node.right),
  'prefer-for-of': underIndex,

  // In an expression of types, which needs no directive.
  'no-class-assign': isInTypeExpression,
  'no-func-assign': isInTypeExpression,
  'no-global-assign': isInTypeExpression,
  'no-param-reassign': isInTypeExpression,
  'no-plusplus': isInTypeExpression,

  // `@operator`, which needs no directive.
  'no-undef': isOurDecorator,
  'no-unsafe-call': isOurDecorator,
  'no-unused-private-class-members': (node, file) =>
    [node, node.parent].flatMap((it) => it.decorators ?? []).some((decorator) => file.isInOurDecorator(decorator)),
  // `@operator('*', Vector)` inside `Vector`. The transpiler refuses a class that is not ready.
  'no-use-before-define': ({ parent }, file) => Boolean(parent.callee) && isOurDecorator(parent.callee, file),
};

/** The rules that judge an expression by its type. */
const BY_TYPE = new Set([
  'await-thenable',
  'no-base-to-string',
  'no-confusing-void-expression',
  'no-for-in-array',
  'no-implied-eval',
  'no-meaningless-void-operator',
  'no-misused-spread',
  'no-unnecessary-boolean-literal-compare',
  'no-unnecessary-condition',
  'no-unnecessary-template-expression',
  'no-unnecessary-type-assertion',
  'no-unnecessary-type-conversion',
  'no-unsafe-argument',
  'no-unsafe-assignment',
  'no-unsafe-call',
  'no-unsafe-class-instance-assignment',
  'no-unsafe-enum-assignment',
  'no-unsafe-enum-comparison',
  'no-unsafe-member-access',
  'no-unsafe-operand',
  'no-unsafe-return',
  'no-unsafe-type-assertion',
  'no-unsafe-unary-minus',
  'no-useless-default-assignment',
  'non-nullable-type-assertion-style',
  'only-throw-error',
  'prefer-includes',
  'prefer-nullish-coalescing',
  'prefer-optional-chain',
  'prefer-promise-reject-errors',
  'prefer-regexp-exec',
  'prefer-string-starts-ends-with',
  'require-array-sort-compare',
  'restrict-plus-operands',
  'restrict-template-expressions',
  'strict-boolean-expressions',
  'strict-void-return',
  'switch-exhaustiveness-check',
]);

/** A rule may point at one part of what it judged: an operand, a member's name, a default. @type {Test} */
function isMistyped(node, file) {
  const { parent } = node;
  const isPart = parent && (parent.property === node || parent.type === 'AssignmentPattern' || file.isSite(parent));
  // Of a call's parts, only the callee is an operand.
  return file.isMistyped(isPart && !parent.arguments?.includes(node) ? parent : node);
}

/** @param {Message} message @param {LintedFile} file */
function assumesNativeOperators(message, file) {
  const [, plugin, rule] = /^(@typescript-eslint\/|ts\/|typescript\/)?([^/]+)$/.exec(message.ruleId ?? '') ?? [];
  const [bySyntax, byType] = [Object.hasOwn(BY_SYNTAX, rule), Boolean(plugin) && BY_TYPE.has(rule)];
  if (!bySyntax && !byType) return false;
  const node = file.nodeOf(message);
  return (bySyntax && BY_SYNTAX[rule](node, file)) || (byType && isMistyped(node, file));
}

module.exports = { BY_SYNTAX, BY_TYPE, assumesNativeOperators };
