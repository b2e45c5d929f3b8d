// The part of TypeScript 7's synchronous API that the back end uses, in 7.0 and 7.1. The package
// cannot import these types, as it is checked with, and installed beside, other versions.
import type { Syntax } from './types.cjs';

export interface Module {
  API: new (options: { cwd: string; fs: object; runExternalCode?: boolean }) => Api;
  TypeFlags: Record<'Union' | 'Never' | 'StringLiteral', number>;
  SymbolFlags: Record<'Alias', number>;
  /** From the export `ast`. */
  SyntaxKind: Record<string, number>;
  SignatureKind: Record<'Call', number>;
  EmitOnly?: Record<'OnlyJs' | 'OnlyDts', number>;
}

export type Changes = { invalidateAll: true } | { changed: string[]; created: string[]; deleted: string[] };

export interface Api {
  /** Private. */
  client?: { channel?: { child?: import('node:child_process').ChildProcess; close(): void } };
  parseConfigFile(file: string): { fileNames: string[] | null; options: Record<string, unknown> };
  /** 7.0 */
  updateSnapshot(request: { openProjects?: string[]; fileChanges?: Changes }): Snapshot;
  /** 7.1 */
  createSnapshot?(request: { openProjects: string[] }): Snapshot;
  /** 7.1 */
  createSourceFile(file: string, text: string): { sourceFile: { statements: readonly Syntax[] }; dispose(): void };
  close(): void;
}

export interface Snapshot {
  getProjects(): readonly Project[];
  /** 7.1 */
  update?(request: { fileNotifications: Changes; ensurePrograms: true }): Snapshot;
  dispose(): void;
}

export interface Project {
  configFileName: string;
  program: Program;
  checker: Checker;
}

export interface Program {
  getSourceFileNames(): readonly string[];
  getSourceFile(file: string): SourceFile | undefined;
  getConfigFileParsingDiagnostics(): readonly Diagnostic[];
  getSyntacticDiagnostics(): readonly Diagnostic[];
  getProgramDiagnostics(): readonly Diagnostic[];
  getGlobalDiagnostics(): readonly Diagnostic[];
  getSemanticDiagnostics(file?: string): readonly Diagnostic[];
  getDeclarationDiagnostics(file?: string): readonly Diagnostic[];
  /** 7.1 */
  emitToString(only?: number): {
    emitSkipped: boolean;
    diagnostics: readonly Diagnostic[];
    outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
  };
}

export interface Checker {
  getTypeAtPosition(file: string, offsets: readonly number[]): (Type | undefined)[];
  getSymbolAtLocation(nodes: readonly Node[]): (Symbol | undefined)[];
  getSymbolAtPosition(file: string, offsets: readonly number[]): (Symbol | undefined)[];
  getAliasedSymbol(symbol: Symbol): Symbol;
  getConstantValue(node: Node): string | number | undefined;
  getPropertyOfType(type: Type, name: string): Symbol | undefined;
  typeToString(type: Type): string;
  getTypeOfSymbol(symbol: Symbol): Type | undefined;
  getSignaturesOfType(type: Type, kind: number): readonly { declaration?: NodeHandle }[];
}

export interface Type {
  flags: number;
  value?: unknown;
  getTypes(): readonly Type[];
}

export interface Symbol {
  flags: number;
  declarations: readonly NodeHandle[];
}

export interface NodeHandle {
  /** In lower case where file names ignore it. */
  path: string;
  /** It identifies the node within its file. */
  index: number;
  resolve(): Node | undefined;
}

export type Node = Syntax;

export interface SourceFile extends Node {
  fileName: string;
  imports: readonly Node[];
  moduleAugmentations: readonly Node[];
  referencedFiles: readonly { fileName: string }[];
}

export interface Diagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: readonly Diagnostic[];
  relatedInformation?: readonly Diagnostic[];
}
