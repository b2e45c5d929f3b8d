// Finds the expressions that the compiler must see as they are written, because it changes them while it emits.
//
//     const READ_WRITE = READ | WRITE;          // Rewritten, this is no constant,
//     enum Mode { Edit = READ_WRITE, Admin }    // and `Admin` would be undefined.
//     Key['page-up']                            // A `const enum` does not exist at run time.
//     namespace N { f(); }                      // It may become `N.f()`, which gives `f` a `this`.
//
// The transpiler sees one file. These names can come from others, so only the checker can follow them.
const { FileMap, isDeclarationFile, isInstalled } = require('../../base/files.cjs');
const { descendants } = require('../compilers/syntax.cjs');

/**
 * @import { FullProgram, Syntax } from '../compilers/types.cjs'
 * @import { TrustedSite } from '../trust/types.cjs'
 */

/** @type {(node: Syntax, operator: string) => TrustedSite} */
const nativeSite = (node, operator) => ({
  start: node.getStart(),
  end: node.end,
  operator,
  service: { kind: 'native' },
});

/** @type {(node: Syntax) => TrustedSite[]} The transpiler keeps brackets only if both reading and writing are native. */
const nativeBrackets = (node) => [nativeSite(node, '[]'), nativeSite(node, '[]=')];

/**
 * @param {FullProgram} program
 * @param {string[]} files Those that may declare an enum.
 * @returns {Set<Syntax>} The initializers of constant enum members, and of the variables that those read.
 */
function enumInitializers(program, files) {
  const { EnumMember, Identifier, VariableDeclaration } = program.syntaxKinds;
  /** @type {Set<Syntax>} */
  const found = new Set();
  for (const file of files) {
    for (const member of descendants(program.syntaxOf(file))) {
      if (member.kind !== EnumMember || !member.initializer) continue;
      const names = descendants(member.initializer).filter(({ kind }) => kind === Identifier);
      if (names.length > 0 && program.constantValue(member) !== undefined) found.add(member.initializer);
    }
  }
  // The loop also visits the initializers that it adds.
  for (const initializer of found) {
    for (const name of descendants(initializer).filter(({ kind }) => kind === Identifier)) {
      for (const declaration of program.declarationsOfName(name))
        if (declaration.kind === VariableDeclaration && declaration.initializer) found.add(declaration.initializer);
    }
  }
  return found;
}

/**
 * A function never dispatches, so keeping these calls loses no overload.
 *
 * @type {(program: FullProgram, file: string) => Syntax[]} The callees inside namespaces that surely name a function.
 */
function namespaceCallees(program, file) {
  const { CallExpression, FunctionDeclaration, FunctionExpression, Identifier, ModuleBlock } = program.syntaxKinds;
  const inNamespaces = descendants(program.syntaxOf(file))
    .filter(({ kind }) => kind === ModuleBlock)
    .flatMap(descendants);
  /** @type {(declaration: Syntax) => boolean} */
  const isFunction = ({ kind, parent, initializer }) =>
    kind === FunctionDeclaration
      ? parent?.kind === ModuleBlock
      : initializer?.kind === FunctionExpression && parent?.getText().startsWith('const') === true;
  return [...new Set(inNamespaces)]
    .flatMap(({ kind, expression }) => (kind === CallExpression && expression?.kind === Identifier ? [expression] : []))
    .filter((callee) => program.declarationsOfName(callee).some(isFunction));
}

/**
 * @param {FullProgram} program Of the sources as they are written.
 * @param {FileMap<string>} texts The text of every file in it.
 * @returns {FileMap<TrustedSite[]>} The operators that must stay native, by file.
 */
function nativeSites(program, texts) {
  /** @type {FileMap<TrustedSite[]>} */
  const sites = new FileMap();
  // These searches only spare the work of reading files that cannot matter.
  const mentioning = (/** @type {RegExp} */ word) => texts.keys().filter((file) => word.test(texts.get(file) ?? ''));
  const withEnums = mentioning(/\benum\b/).filter((file) => !isInstalled(file) || !isDeclarationFile(file));
  const withBrackets = mentioning(/\bconst\s+enum\b/).length > 0 ? mentioning(/use overloading:.*index/) : [];

  const kinds = program.syntaxKinds;
  const sitesIn = (/** @type {Syntax} */ node) => sites.ensure(node.getSourceFile().fileName, () => []);
  for (const node of [...enumInitializers(program, withEnums)].flatMap(descendants)) {
    if (node.kind === kinds.ElementAccessExpression) sitesIn(node).push(...nativeBrackets(node));
    else if (node.operatorToken) sitesIn(node).push(nativeSite(node, node.operatorToken.getText()));
    else if (node.kind === kinds.PrefixUnaryExpression) sitesIn(node).push(nativeSite(node, node.getText()[0]));
  }

  const literals = [kinds.StringLiteral, kinds.NoSubstitutionTemplateLiteral];
  for (const node of withBrackets.flatMap((file) => descendants(program.syntaxOf(file)))) {
    const hasLiteralKey = node.argumentExpression && literals.includes(node.argumentExpression.kind);
    if (hasLiteralKey && program.constantValue(node) !== undefined) sitesIn(node).push(...nativeBrackets(node));
  }

  const withCalls = mentioning(/use overloading:.*call[^]*\b(namespace|module)\s/);
  for (const callee of withCalls.flatMap((file) => namespaceCallees(program, file)))
    sitesIn(callee).push(nativeSite(callee, '()'));
  return sites;
}

module.exports = { nativeSites };
