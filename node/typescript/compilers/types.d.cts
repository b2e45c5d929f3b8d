// What the two back ends offer beyond the engine's needs: configurations, every kind of error, and emit.
import type { Inputs } from '../../base/inputs.cjs';
import type { Compiler, Diagnostic, Program, Type } from '../engine/types.cjs';

/** A project's installed TypeScript. */
export interface TypeScript {
  version: string;
  /** TypeScript 7 is a native program, with another API. */
  isNative: boolean;
  /** TypeScript 7.0 has no emit in its API. */
  canEmit: boolean;
  /** The program and the first arguments that run its own `tsc`. */
  command: string[];
  /** The classic `ts`, or the exports of TypeScript 7's synchronous API. Both have `TypeFlags` and the other enums. */
  api: unknown;
  /** Parses the flags and files of a command line, without `--project`. It returns `undefined` if `tsc` would refuse them. */
  parseArguments(args: string[]): { files: string[]; options: Options } | undefined;
  open(project: ProjectSettings): OpenProject;
  /** The text that ends `--pretty` output, where the compiler can give it in the user's language. */
  summary?(count: number, places: ({ fileName: string; line: number } | undefined)[]): string;
}

/** Compiler options. Only booleans and paths can be passed to both back ends in the same form. */
export type Options = Record<string, unknown>;

export interface ProjectSettings {
  /** The absolute name of a configuration. Without one, the project is `files`. */
  config?: string;
  files?: string[];
  /** They win over those of the configuration. */
  options?: Options;
  /** Reads a referenced project's built declarations, as `tsc -p` does. The default is its sources, as in an editor. */
  builtReferences?: boolean;
  /** For a project that is watched. It is told of every path that the compiler reads, lists or looks for. */
  watched?: Inputs;
  /** The editor's buffers that are not on disk yet. TypeScript 7 counts them when it expands `include`. */
  unsaved?: () => string[];
  /** Lets TypeScript 7.1 start the content mappers that the configuration names. */
  runExternalCode?: boolean;
}

export interface OpenProject extends Compiler<FullProgram> {
  /** `options` win over the project's, for this program alone. */
  load(role: string, texts: ReadonlyMap<string, string>, options?: Options): FullProgram;
  options(): Options;
  /** The configurations that it references. */
  references(): string[];
  /** Every file that the compiler has read for it, configurations and manifests too. */
  inputs(): string[];
  /** Gives `read` the top-level statements of a text that is in no program. It needs `canEmit`. */
  parse<Result>(file: string, text: string, read: (statements: readonly Syntax[]) => Result): Result;
  /** TypeScript 7 runs in a process of its own, which this ends. */
  close(): void;
}

export interface FullProgram extends Program {
  /** The files of the standard library. */
  libraries(): readonly string[];
  /** The type that the variable or property at each offset is declared with, before any narrowing. */
  declaredTypesAt(file: string, offsets: number[]): (Type | undefined)[];
  /** For the name at each offset, a key for each of its declarations. Keys can be compared within one program. */
  declarationsAt(file: string, offsets: number[]): unknown[][];
  /** Without a file, these two give the diagnostics of all files. */
  semanticDiagnostics(file?: string): Diagnostic[];
  declarationDiagnostics(file?: string): Diagnostic[];
  configDiagnostics(): Diagnostic[];
  syntacticDiagnostics(): Diagnostic[];
  /** The errors about the options and about the set of files. */
  programDiagnostics(): Diagnostic[];
  /** The errors about missing global types. */
  globalDiagnostics(): Diagnostic[];
  /** The compiler's `SyntaxKind`. Its numbers differ from one version to the next. */
  syntaxKinds: Record<string, number>;
  syntaxOf(file: string): Syntax | undefined;
  /** The value of an enum member, or of an access to a member of a `const enum`, if the compiler can compute it. */
  constantValue(node: Syntax): string | number | undefined;
  /** The declarations that an identifier refers to. It follows imports and exports to the original. */
  declarationsOfName(name: Syntax): Syntax[];
  /** Gives the outputs of one kind, with their maps, and writes nothing. It needs `canEmit`. */
  emit(kind: 'javascript' | 'declarations'): Emitted;
}

export interface Emitted {
  outputs: Output[];
  diagnostics: Diagnostic[];
  /** An error kept some file from being made. */
  isSkipped: boolean;
}

/** What the syntax trees of both back ends have in common. Each kind of node has only some of the children. */
export interface Syntax {
  /** Where it starts, counting the comments and whitespace before it. */
  pos: number;
  end: number;
  kind: number;
  getStart(): number;
  getText(): string;
  getSourceFile(): { fileName: string };
  forEachChild<Result>(visit: (child: Syntax) => Result): Result | undefined;
  statements?: readonly Syntax[];
  parent?: Syntax;
  expression?: Syntax;
  initializer?: Syntax;
  operatorToken?: Syntax;
  argumentExpression?: Syntax;
  arguments?: readonly Syntax[];
  elements?: readonly Syntax[];
  isExportEquals?: boolean;
  /** In a file, the first statement that makes it a module, or `true` if the configuration does. */
  externalModuleIndicator?: Syntax | true;
  name?: Syntax;
  type?: Syntax;
  types?: readonly Syntax[];
  members?: readonly Syntax[];
  importClause?: Syntax;
  declarationList?: { declarations: readonly Syntax[] };
}

export interface Output {
  file: string;
  text: string;
  /** The files that it was made from: one, except under `outFile`. */
  sources: string[];
}
