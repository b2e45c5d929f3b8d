// A program of the classic API, as the engine and the command read it.
const { nodeAt } = require('./syntax.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Diagnostic, Links } from '../engine/types.cjs'
 * @import { FullProgram, Output } from './types.cjs'
 * @typedef {object} Internals What every source file has had since TypeScript 2, though not in its declared type.
 * @property {readonly TS.StringLiteralLike[]} [imports]
 * @property {readonly TS.Node[]} [moduleAugmentations]
 * @property {unknown} [commonJsModuleIndicator]
 */

const CATEGORIES = /** @type {const} */ (['warning', 'error', 'suggestion', 'message']);
/** `emit` is declared to take a boolean, but with `false` it would make the declarations too. */
const EMIT_ONLY = { javascript: 0, declarations: 1 };

/** @type {(ts: typeof TS, diagnostic: TS.DiagnosticRelatedInformation & Partial<TS.Diagnostic>) => Diagnostic} */
function classicDiagnostic(ts, { file, start = 0, length = 0, code, category, messageText, relatedInformation }) {
  return {
    file: file?.fileName,
    start,
    end: start + length,
    code,
    category: CATEGORIES[category],
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    related: relatedInformation?.map((each) => classicDiagnostic(ts, each)),
  };
}

/** @type {(ts: typeof TS, program: TS.Program, source: TS.SourceFile & Internals) => Links} */
function linksOf(ts, program, source) {
  const checker = program.getTypeChecker();
  const modules = (source.imports ?? []).flatMap((name) => checker.getSymbolAtLocation(name)?.declarations ?? []);
  const isModule = ts.isExternalModule(source) || !!source.commonJsModuleIndicator || /\.json$/i.test(source.fileName);
  return {
    imports: [
      ...modules.map((declaration) => declaration.getSourceFile().fileName),
      ...source.referencedFiles.map(({ fileName }) => ts.resolveTripleslashReference(fileName, source.fileName)),
    ],
    isGlobal: !isModule || (source.moduleAugmentations ?? []).length > 0,
  };
}

/** @type {(ts: typeof TS, program: TS.Program) => FullProgram} */
function classicProgram(ts, program) {
  /** @type {(diagnostics: readonly TS.Diagnostic[]) => Diagnostic[]} */
  const converted = (diagnostics) => diagnostics.map((each) => classicDiagnostic(ts, each));
  /** @type {(ask: (source?: TS.SourceFile) => readonly TS.Diagnostic[]) => (file?: string) => Diagnostic[]} */
  const byFile = (ask) => (file) => {
    const source = file === undefined ? undefined : program.getSourceFile(file);
    return file === undefined || source ? converted(ask(source)) : [];
  };
  /** @type {(isLibrary: boolean) => string[]} */
  const names = (isLibrary) =>
    program
      .getSourceFiles()
      .filter((source) => program.isSourceFileDefaultLibrary(source) === isLibrary)
      .map((source) => source.fileName);
  /** @type {string[] | undefined} */
  let files;
  const asType = (/** @type {object} */ type) => /** @type {TS.Type} */ (type);
  /** @param {string} file @param {number[]} offsets */
  function symbolsAt(file, offsets) {
    const [source, checker] = [program.getSourceFile(file), program.getTypeChecker()];
    return offsets.map((at) => source && checker.getSymbolAtLocation(nodeAt(/** @type {TS.Node} */ (source), at)));
  }

  return {
    get checker() {
      return program.getTypeChecker();
    },
    sourceFile: (file) => program.getSourceFile(file),
    files: () => (files ??= names(false)),
    libraries: () => names(true),
    links(file) {
      const source = program.getSourceFile(file);
      return source ? linksOf(ts, program, source) : { imports: [], isGlobal: false };
    },

    semanticDiagnostics: byFile((source) => program.getSemanticDiagnostics(source)),
    declarationDiagnostics: byFile((source) => program.getDeclarationDiagnostics(source)),
    configDiagnostics: () => converted(program.getConfigFileParsingDiagnostics()),
    syntacticDiagnostics: () => converted(program.getSyntacticDiagnostics()),
    programDiagnostics: () => converted(program.getOptionsDiagnostics()),
    globalDiagnostics: () => converted(program.getGlobalDiagnostics()),

    typesAt(file, offsets) {
      const source = program.getSourceFile(file);
      return offsets.map(
        (offset) =>
          source && program.getTypeChecker().getTypeAtLocation(nodeAt(/** @type {TS.Node} */ (source), offset)),
      );
    },
    declaredTypesAt: (file, offsets) =>
      symbolsAt(file, offsets).map((symbol) => symbol && program.getTypeChecker().getTypeOfSymbol(symbol)),
    declarationsAt: (file, offsets) => symbolsAt(file, offsets).map((symbol) => symbol?.declarations ?? []),
    members(type) {
      const known = asType(type);
      return known.isUnion() ? known.types : known.flags & ts.TypeFlags.Never ? [] : [known];
    },
    property(type, name) {
      const symbol = asType(type).getProperty(name);
      return symbol && program.getTypeChecker().getTypeOfSymbol(symbol);
    },
    print: (type) => program.getTypeChecker().typeToString(asType(type)),
    literal(type) {
      const known = asType(type);
      return known.isStringLiteral() ? known.value : undefined;
    },
    declarations(type) {
      return asType(type)
        .getCallSignatures()
        .flatMap(({ declaration }) => {
          const node = declaration && (ts.getNameOfDeclaration(declaration) ?? declaration);
          return node ? [{ file: node.getSourceFile().fileName, start: node.getStart(), end: node.end }] : [];
        });
    },

    syntaxKinds: /** @type {any} */ (ts.SyntaxKind),
    syntaxOf(file) {
      // Making the checker gives each node its parent, which `getText` and `getSourceFile` follow.
      program.getTypeChecker();
      return program.getSourceFile(file);
    },
    constantValue: (node) => program.getTypeChecker().getConstantValue(/** @type {TS.EnumMember} */ (node)),
    declarationsOfName(name) {
      const checker = program.getTypeChecker();
      const symbol = checker.getSymbolAtLocation(/** @type {TS.Node} */ (name));
      const original = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return original?.declarations ?? [];
    },

    emit(kind) {
      /** @type {Output[]} */
      const outputs = [];
      /** @type {TS.WriteFileCallback} */
      const keep = (file, text, hasMark, _onError, sources = []) => {
        // It would describe texts that are not on disk.
        if (file === ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions())) return;
        outputs.push({ file, text: hasMark ? `\ufeff${text}` : text, sources: sources.map((each) => each.fileName) });
      };
      const only = /** @type {boolean} */ (/** @type {unknown} */ (EMIT_ONLY[kind]));
      const { diagnostics, emitSkipped } = program.emit(undefined, keep, undefined, only);
      // Asked for declarations alone, it counts a JSON file as skipped.
      const counts =
        kind === 'javascript' || diagnostics.length > 0 || !!program.getCompilerOptions().emitDeclarationOnly;
      return { outputs, diagnostics: converted(diagnostics), isSkipped: emitSkipped && counts };
    },
  };
}

module.exports = { CATEGORIES, classicDiagnostic, classicProgram };
