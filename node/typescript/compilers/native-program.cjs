// A program of TypeScript 7's API, as the engine and the command read it.
const { FileMap, absolute, isJson } = require('../../base/files.cjs');
const { CATEGORIES } = require('./classic-program.cjs');

/**
 * @import { Diagnostic, Links } from '../engine/types.cjs'
 * @import * as Native from './native-api.cjs'
 * @import { FullProgram } from './types.cjs'
 */

/** The standard library is beside the native program, or is a package that replaces a part of it. */
const LIBRARY = /\/lib\/lib\.([\w.]+\.)?d\.ts$|\/node_modules\/@typescript\/lib-/;

/** @type {(diagnostic: Native.Diagnostic, indent?: string) => string} */
const flatten = ({ text, messageChain = [] }, indent = '\n  ') =>
  text + messageChain.map((each) => indent + flatten(each, `${indent}  `)).join('');

/** @type {(diagnostic: Native.Diagnostic) => Diagnostic} */
const nativeDiagnostic = (diagnostic) => ({
  file: diagnostic.fileName || undefined,
  start: Math.max(0, diagnostic.pos),
  end: Math.max(0, diagnostic.end),
  code: diagnostic.code,
  category: CATEGORIES[diagnostic.category],
  message: flatten(diagnostic),
  related: diagnostic.relatedInformation?.map(nativeDiagnostic),
});

/** @type {(checker: Native.Checker, source: Native.SourceFile) => Links} */
function linksOf(checker, { fileName, imports, referencedFiles, moduleAugmentations, externalModuleIndicator }) {
  const modules = imports.length === 0 ? [] : checker.getSymbolAtLocation(imports);
  return {
    imports: [
      ...modules.flatMap((symbol) => symbol?.declarations.map(({ path }) => path) ?? []),
      ...referencedFiles.map((reference) => absolute(fileName, '..', reference.fileName)),
    ],
    isGlobal: !(externalModuleIndicator || isJson(fileName)) || moduleAugmentations.length > 0,
  };
}

/**
 * @param {Native.Module} api
 * @param {Native.Project} project
 * @param {(diagnostic: Diagnostic) => Diagnostic} inOriginal Moves one that is about the configuration.
 * @returns {FullProgram}
 */
function nativeProgram(
  { TypeFlags, SymbolFlags, SignatureKind, SyntaxKind, EmitOnly },
  { program, checker },
  inOriginal,
) {
  const names = program.getSourceFileNames();
  const isLibrary = (/** @type {string} */ file) => LIBRARY.test(file) && /typescript/i.test(file);
  const files = names.filter((file) => !isLibrary(file));
  const known = new FileMap(names.map((file) => [file, file]));

  /** @type {(diagnostics: readonly Native.Diagnostic[]) => Diagnostic[]} */
  const converted = (diagnostics) => diagnostics.map((each) => inOriginal(nativeDiagnostic(each)));
  /** @type {(ask: (file?: string) => readonly Native.Diagnostic[]) => (file?: string) => Diagnostic[]} */
  const byFile = (ask) => (file) =>
    file === undefined || known.has(file) ? converted(ask(file && known.get(file))) : [];
  const sourceFile = (/** @type {string} */ file) => (known.has(file) ? program.getSourceFile(file) : undefined);
  const asType = (/** @type {object} */ type) => /** @type {Native.Type} */ (type);

  /** @type {FullProgram['emit']} */
  function emit(kind) {
    const result = program.emitToString(kind === 'declarations' ? EmitOnly?.OnlyDts : EmitOnly?.OnlyJs);
    const outputs = Array.from(result.outputFiles, ([file, { text, sourceFileName }]) => ({
      file,
      text,
      sources: sourceFileName ? [sourceFileName] : [],
    }));
    return { outputs, diagnostics: converted(result.diagnostics), isSkipped: result.emitSkipped };
  }

  return {
    checker,
    sourceFile,
    files: () => files,
    libraries: () => names.filter(isLibrary),
    links(file) {
      const source = sourceFile(file);
      return source ? linksOf(checker, source) : { imports: [], isGlobal: false };
    },

    semanticDiagnostics: byFile((file) => program.getSemanticDiagnostics(file)),
    declarationDiagnostics: byFile((file) => program.getDeclarationDiagnostics(file)),
    configDiagnostics: () => converted(program.getConfigFileParsingDiagnostics()),
    syntacticDiagnostics: () => converted(program.getSyntacticDiagnostics()),
    programDiagnostics: () => converted(program.getProgramDiagnostics()),
    globalDiagnostics: () => converted(program.getGlobalDiagnostics()),

    typesAt: (file, offsets) => (offsets.length === 0 ? [] : checker.getTypeAtPosition(file, offsets)),
    declaredTypesAt(file, offsets) {
      const symbols = offsets.length === 0 ? [] : checker.getSymbolAtPosition(file, offsets);
      const types = new Map([...new Set(symbols)].map((symbol) => [symbol, symbol && checker.getTypeOfSymbol(symbol)]));
      return symbols.map((symbol) => types.get(symbol));
    },
    declarationsAt: (file, offsets) =>
      checker
        .getSymbolAtPosition(file, offsets)
        .map((symbol) => symbol?.declarations.map(({ path, index }) => `${path} ${index}`) ?? []),
    members(type) {
      const { flags } = asType(type);
      return flags & TypeFlags.Union ? asType(type).getTypes() : flags & TypeFlags.Never ? [] : [type];
    },
    property(type, name) {
      const symbol = checker.getPropertyOfType(asType(type), name);
      return symbol && checker.getTypeOfSymbol(symbol);
    },
    print: (type) => checker.typeToString(asType(type)),
    literal: (type) => (asType(type).flags & TypeFlags.StringLiteral ? String(asType(type).value) : undefined),
    declarations(type) {
      return checker.getSignaturesOfType(asType(type), SignatureKind.Call).flatMap((signature) => {
        const declaration = signature.declaration?.resolve();
        const node = declaration?.name ?? declaration;
        return node ? [{ file: node.getSourceFile().fileName, start: node.getStart(), end: node.end }] : [];
      });
    },

    syntaxKinds: SyntaxKind,
    syntaxOf: sourceFile,
    constantValue: (node) => checker.getConstantValue(node),
    declarationsOfName(name) {
      const [symbol] = checker.getSymbolAtLocation([name]);
      const original = symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return original?.declarations.flatMap((handle) => handle.resolve() ?? []) ?? [];
    },

    emit,
  };
}

module.exports = { nativeProgram };
