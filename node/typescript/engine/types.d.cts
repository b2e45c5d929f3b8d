// The interface of the engine. It is synchronous, and knows no compiler but through `Compiler`.
//
//     const typescript = await loadTypeScript([folder]);              // compilers/index.cjs
//     const compiler = typescript.open({ config: '/app/tsconfig.json' });
//     const engine = new Engine(compiler);                            // engine/index.cjs
//     engine.setText('/app/main.ts', unsaved);
//     engine.viewOf('/app/main.ts').toView(offset);
//     compiler.close();
//
// File names are absolute, in either spelling of the platform. Those that come back have forward
// slashes. Offsets count UTF-16 code units, in text without a byte-order mark.
import type { View } from './view.cjs';

export interface Range {
  start: number;
  end: number;
}

export interface FileRange extends Range {
  file: string;
}

/** The text to read in place of each of these files. Some of them exist nowhere else. */
export type Texts = ReadonlyMap<string, string>;

export interface Engine {
  /** Gives a file the text of a buffer. `undefined` returns it to what is on disk. Nothing is computed yet. */
  setText(file: string, text: string | undefined): void;
  /** These files changed on disk, or came or went. Without a list, anything may have, the configuration too. */
  changed(files?: string[]): void;

  /** Whether any file defines an operator or uses the runtime. If none does, no file has a view. */
  usesOperators(): boolean;
  /** The program's files, without the standard library and what views bring in. */
  files(): string[];
  /** From its buffer, or else from disk. */
  textOf(file: string): string | undefined;
  /** It rises whenever the types in the file may have changed, or without a file, those in any. */
  revisionOf(file?: string): number;
  /**
   * Brings up to date the views that the types in these files depend on: their own, those of what
   * they import and those of the definitions. It probes only what a change can have affected.
   * Without a list it settles every file, as references and rename need.
   */
  settle(files?: string[]): void;
  /** The files that `settle(files)` would probe. */
  unsettled(files?: string[]): string[];
  /** Settles a file and gives its view. A file that needs none, or that does not parse, has none. */
  viewOf(file: string): View | undefined;
  /** The view that `texts()` holds for a file, settled or not. For mapping an answer back. */
  currentViewOf(file: string): View | undefined;
  /** The texts that a language service has to read: views, buffers and generated files. Call `settle` first. */
  texts(): Texts;

  /** The semantic errors of a file, in its source, with those of its directives and decorators. */
  diagnostics(file: string): Diagnostic[];
  /** The directives and decorators in a file that the transpiler refuses. */
  faults(file: string): Diagnostic[];
  /**
   * The same from the diagnostics that another service gave for one file of `texts()`: moved to the
   * source, reworded, without repeats, and with their quick fixes. Other properties are kept. Without a file,
   * each diagnostic names its own. The search for quick fixes may load the role `aside`.
   */
  explain<Each extends Diagnostic>(file: string | undefined, diagnostics: Each[]): Each[];

  /** What serves the site with this index in `viewOf(file).sites`. */
  resolve(file: string, site: number): Resolution;
  /** The program that `resolve` asks. In it every site is rewritten, and has its true type. */
  probed(): Program;
  /** The view that `probed()` holds for a file. */
  probingViewOf(file: string): View | undefined;
  /** The program of `texts()`. */
  checked(): Program;
}

/** An expression that could be overloaded. For a call it is the callee. */
export interface Site extends Range {
  /** As an error names it: `+`, `+=`, `++`, `[]`, `in`, `delete`, `()`. */
  operator: string;
  /** A probing view leaves it its native type until it has a verdict, to keep narrowing. */
  narrows: boolean;
  /** For a call, where the compiler reports a callee that cannot be called. */
  callee?: number;
  /** Its value is only tested for being true. */
  isCondition: boolean;
  /** An operand holds a function, an array, an object or a template, whose type may depend on the definition. */
  hasLiteral: boolean;
  /** An operand holds a function that has sites of its own. */
  hasCallback: boolean;
}

/** A place in a probing view where the checker looks for a site's definition. The offsets are in the view. */
export interface Lookup {
  site: number;
  /** As the prelude spells it: `+x` for the unary sign, `[]=` for a write, and `?.[]` in an optional chain. */
  operator: string;
  /** That of a name whose type is the prelude's answer. */
  offset: number;
}

/** Where in a view an operand is passed to its site's definition, with the parentheses around it. */
export interface Argument extends Range {
  site: number;
}

/** How to call the one definition that serves a site. src/view/mod.rs describes the fields. */
export interface DirectCall {
  site: number;
  operator: string;
  callee: string;
  receiver?: string;
  passed: string[];
  givesBoolean: boolean;
}

/**
 * What a probe found out about an overloaded site. A site without a verdict is native, and is checked as it is
 * written. One whose operand has operators, though not this one, has a verdict too, and gets our error.
 */
export interface Verdict {
  /** Its definition changes the left operand, so the target need not be writable. */
  inPlace: boolean;
  /** It is a comparison that gives an object, and is used as a condition. */
  isAlwaysTrue: boolean;
  /** The real calls that it is checked as. Without one, the view looks the site up. */
  calls: DirectCall[];
}

export interface Resolution {
  /** More than one where an operand is a union, or where types cannot tell definitions apart. */
  definitions: Definition[];
  /** Some or all of the operands' values take the native operator. */
  native: boolean;
  /** Some values have no operator, an operand is `any`, or the lookup waits on a type parameter. */
  unknown: boolean;
  /** It is a `!=` that is always `false`: its `==` gives an object, and there is no `not` and no `[Symbol.inequality]`. */
  negatesObject: boolean;
}

/** The names of types, for a message about a site. */
export interface Description {
  /** As the lookup takes them: under `in` and brackets, the object and the key. */
  operands: string[];
  /** The pairs that the site's operator is defined for, among those with the type of one of its operands. */
  pairs: string[][];
}

export interface Definition {
  /** What was defined: `+` may serve `+=` and `++`, `<` may serve `>`, `<=>` serves all six comparisons. Unary signs are `+x` and `-x`. */
  operator: string;
  /** An `@operator` method, a `[Symbol.plus]` method, or a function: a callback, a static method or a declared one. */
  kind: 'method' | 'symbol' | 'function';
  /** The operand that a method is called on. */
  receiver?: 'a' | 'b';
  /** The name of a method or of its symbol (`plus`). A `#private` or computed one has none. */
  name?: string;
  /** The operands that it is passed, in order. Under `in` and brackets, `a` is the object and `b` the key. */
  passed: ('a' | 'b')[];
  /** It is one of the word `assign`. */
  inPlace: boolean;
  /** It is one of `==` whose options may have a `not`, which `!=` then calls. */
  hasNot: boolean;
  /** Where the method's name, the callback or the declared function type is, in the source. */
  declarations: FileRange[];
}

export interface Diagnostic extends Range {
  /** Absent from an error about the whole project. */
  file?: string;
  code: number;
  category: 'error' | 'warning' | 'suggestion' | 'message';
  /** With its chain, on indented lines. */
  message: string;
  related?: Diagnostic[];
  /** The change to the directive that would give the operator its overload. */
  quickFix?: QuickFix;
}

export interface QuickFix {
  /** No directive covers the place. */
  directive: boolean;
  word?: 'assign' | 'index' | 'call';
}

// How a compiler is reached. compilers/ has two, and a front may bring its own.

/**
 * The programs that are kept side by side. The engine loads `probe`, and loads `check` only for
 * `diagnostics` and `checked`. `aside` is for a single question, such as the search for a quick fix, and may be dropped
 * at the next load.
 */
export type Role = 'probe' | 'check' | 'aside';

export interface Compiler<Loaded extends Program = Program> {
  /** The files that the configuration names. */
  roots(): readonly string[];
  /** The project with these texts, and all else from disk. It stays valid until its role is loaded again. */
  load(role: Role, texts: Texts): Loaded;
  /** As `Engine.changed`, which calls it. */
  changed(files?: string[]): void;
  /** Reads a file that has no text from `setText`. The default reads the disk. */
  read?(file: string): string | undefined;
}

export interface Links {
  /** The files that a file imports or references. */
  imports: string[];
  /** It is a script, or adds to the global scope or to another module. */
  isGlobal: boolean;
}

/** A `ts.Type` of the classic API, or a `Type` of TypeScript 7's. */
export type Type = object;

/** `classicProgram(ts, program)` in compilers/classic-program.cjs makes one from any `ts.Program`. */
export interface Program {
  /** The compiler's own type checker. */
  checker: unknown;
  /** In the compiler's order, without its standard library. */
  files(): readonly string[];
  /** The compiler's own syntax tree, of the text that it was given. */
  sourceFile(file: string): unknown;
  links(file: string): Links;
  semanticDiagnostics(file: string): Diagnostic[];

  /** The type of the name at each offset. */
  typesAt(file: string, offsets: number[]): (Type | undefined)[];
  /** The members of a union, nothing for `never`, and otherwise the type itself. */
  members(type: Type): readonly Type[];
  property(type: Type, name: string): Type | undefined;
  /** A type as the compiler's messages name it. */
  print(type: Type): string;
  /** The value of a string literal type. */
  literal(type: Type): string | undefined;
  /** Where the function or the method that has this type is declared: its name, if it has one. */
  declarations(type: Type): FileRange[];
}
