// What passes between the core and the lookup that is done at build time. src/model/ has the other side.
import type { FileMap } from '../../base/files.cjs';
import type { Range } from '../engine/types.cjs';

/** A class, as a definition or an `extends` names it. */
export type Named =
  | { kind: 'class'; index: number }
  /** `at` is the offset of the last name in `a.b.C`, and `binding` is about the first. */
  | { kind: 'name'; name: string; at: number; binding: 'global' | 'import' | 'fixed' | 'changing' }
  /** An object literal, as the owner of a method. */
  | { kind: 'literal' }
  | { kind: 'unknown' };

/** What a file does that could give an operator a meaning, wherever in the file it is. */
export interface DefinitionScan {
  definitions: {
    /** It and `types` are null where the source does not show them. */
    operator: string | null;
    types: Named[] | null;
    /** Null if its options are not written out. */
    commutes: boolean | null;
    mayHaveNot: boolean;
    /** It is in a function or a loop, and so may run again with another callback. */
    mayBeReplaced: boolean;
    /** The `@operator` method that any code may call. */
    method: { name: string; reversed: boolean } | null;
  }[];
  /** The methods under an operator's symbol. `operator` is null if it could be any. */
  methods: { operator: string | null; owner: Named }[];
  classes: { name: string | null; at: number | null; parent: Named | null; isMadeOnce: boolean; keys: string[] }[];
  /** The keys of object literals. `...` stands for a spread, and `@plus` for `[Symbol.plus]`. */
  shapes: string[][];
  imports: string[];
  /** For each import whose name is computed, the text that the name is sure to start with. */
  computedImports: string[];
  /** The files that a page or a component names in `<script src>`. */
  linked?: string[];
  /** The file does not parse, so nothing is known of its imports. */
  isUnparsed?: boolean;
}

/** What src/model/narrowing.rs finds in a source. */
export interface Narrowing {
  references: Reference[];
  /** The compound assignments and updates whose target is a variable. */
  assignments: (Range & { variable: string; binding: number | null })[];
  variables: InferredVariable[];
  /** The variables, parameters, fields and properties of literals that have the type of their initializer. */
  holders: { name: Range; initializer: Range }[];
  stores: Store[];
  /** The ends of operators' expressions that only an automatic semicolon separates from a `(`, a `[` or a template. */
  semicolons: number[];
  positions: Position[];
}

/** A variable that has the type of its initializer and is assigned again, as in `let sum = 0`. */
export interface InferredVariable {
  /** It identifies the variable within its file. */
  binding: number;
  /** The offset of its name in the declaration. */
  name: number;
  initializer: Range;
  /** What `=` and the logical assignments store in it, but for literals. */
  values: Range[];
}

/** A write to a property, an element, or a target in a pattern or a loop head. src/model/stores.rs finds them. */
export interface Store {
  /** The last name in the target, and how many brackets follow it. */
  name: Range;
  brackets: number;
  /** What is stored, if an expression shows it. */
  value: Range | null;
  /** The whole of a compound assignment or an update. */
  site: Range | null;
}

/** A site whose place in the syntax matters. src/model/positions.rs describes the kinds. */
export interface Position extends Range {
  kind: 'calledBrackets' | 'bracketsAfterNew' | 'indirectTarget' | 'optional' | 'callWithReceiver' | 'callOfLiteral';
}

/** A variable or a property that a call can change. The range is that of the variable, or of the first name of the path. */
export interface Reference extends Range {
  /** A `shorthand` is the variable in `{ total }`. */
  kind: 'variable' | 'shorthand' | 'path';
  /** The offset of the name that has its type. An element, a shorthand and a destructured property have none. */
  name: number | null;
  /** It is read and then written, as in `total += 1`. */
  modified: boolean;
}

export interface Import {
  importer: string;
  specifier: string;
}

/** `files` is empty for a module that a plugin makes up. */
export type ResolvedImport = Import & { files: string[] };

/** What a project's configuration says about its files. */
export interface Outline {
  config?: string;
  roots: readonly string[];
  references: string[];
  outDir?: string;
}

/** What `verdictsOf` is to take into account. */
export interface Request {
  /** `trustTypes: 'primitives'` */
  primitivesOnly?: boolean;
  /** Files that run with the project, though none of its own may import them. */
  others?: string[];
  /** The other projects of the same build. They may extend this one's classes. */
  projects?: Outline[];
  /** The bundler's answers on the imports that only it can resolve. */
  resolved?: ResolvedImport[];
  /** The texts of those of `others` that are not on disk. */
  texts?: Record<string, string>;
}

export interface Verdicts {
  /** The files that have sites. */
  files: FileMap<FileVerdicts>;
  /** Every file that was searched for definitions. */
  read: FileMap<true>;
  /** The files outside packages that the verdicts depend on. */
  inputs: string[];
}

export interface FileVerdicts {
  /** The source that was judged. */
  text: string;
  /** For the core's option `trusted`. */
  sites: TrustedSite[];
  /** In source order. `reason` completes the sentence "It dispatches, as …". */
  dispatching: { start: number; operator: string; reason: string }[];
  /** How many sites stay as they are written, and how many call their definition. */
  native: number;
  direct: number;
}

/** How a site gets its result. `by` is the operator whose definition serves it. */
export type Service =
  | { kind: 'native' }
  /** `swapped`: the right operand is the receiver. `sign`: how the result of a `<=>` is compared with zero. */
  | { kind: 'method'; by: string; name: string; swapped: boolean; sign?: string }
  | { kind: 'symbol'; by: string; swapped: boolean }
  /** A function in the runtime's table. The sites of a file that have one `id` get the same one. */
  | { kind: 'table'; by: string; id: number };

/** A site has to dispatch. */
export interface Doubt {
  kind: 'doubt';
  reason: string;
}

export type Finding = Service | Doubt;

/** A site has its offsets in the source. Brackets have one verdict for `[]`, and one for `[]=`. */
export interface TrustedSite {
  start: number;
  end: number;
  operator: string;
  service: Service;
}

/** A class, as far as it is known. */
export interface Lineage {
  /** Its own identity, then its ancestors': a symbol of the checker, or the name of a built-in class. */
  chain: unknown[];
  /** It may have other ancestors, or be another class altogether. */
  isOpen?: boolean;
  /** It may be a primitive's class, too. */
  isAnything?: boolean;
  /** It is, or extends, a class that the project knows only from declarations. */
  isExternal?: boolean;
}

/** Values that the runtime's lookup cannot tell apart, subclasses aside. */
export interface Kind extends Lineage {
  isPrimitive?: boolean;
  /** They are not of the class that the type names, but TypeScript would accept them for it. */
  isLookAlike?: boolean;
  /** The type that lists their members. */
  type?: Type;
}

/** What a definition is for. */
export interface Operand extends Lineage {
  /** The definition is sure to be for this very class. */
  isExact?: boolean;
  /** An `OperatorDefinition` may describe its operand only by the names of its members. */
  members?: string[];
  /** The class's name, by which a library's code is matched with its declarations. */
  name?: string | null;
}

/** A definition that the program may have when it runs. */
export interface Entry {
  /** Null if it could be any operator. Unary signs are `+x` and `-x`. */
  operator: string | null;
  left: Operand;
  /** Absent from a definition for one type. */
  right?: Operand;
  commutes: boolean | null;
  mayHaveNot?: boolean;
  mayBeReplaced?: boolean;
  method?: { name: string; reversed: boolean } | null;
  /** It is an `OperatorDefinition`, so it may repeat another entry, or stand for several. */
  isDeclared?: boolean;
  /** Where it is written. One that is known from declarations has no file. */
  file?: string;
  /** It stands for code that could not be read, and this says why. */
  unknown?: string;
}

/** The calls that both of TypeScript's checkers have. */
export interface Checker {
  getBaseConstraintOfType(type: Type): Type | undefined;
  getBaseTypes(type: Type): readonly Type[];
  getDeclaredTypeOfSymbol(symbol: Member): Type;
  getPropertiesOfType(type: Type): readonly Member[];
  getSignaturesOfType(type: Type, kind: number): readonly { parameters: readonly unknown[] }[];
  getParameterType(signature: object, index: number): Type | undefined;
  /** TypeScript 7 calls the type of the values `valueType`. */
  getIndexInfosOfType(type: Type): readonly { type?: Type; valueType?: Type }[];
  getSymbolAtLocation(node: object): Member | undefined;
  getTypeOfSymbol(symbol: Member): Type;
  isArrayType(type: Type): boolean;
  isTupleType(type: Type): boolean;
  isTypeAssignableTo(source: Type, target: Type): boolean;
}

export interface Type {
  flags: number;
  /** Of a unique symbol: the name that members under it have. */
  escapedName?: string;
  /** Of a class. */
  typeParameters?: readonly unknown[];
  /** Of a boolean literal, on the classic API and on TypeScript 7's. */
  intrinsicName?: string;
  value?: unknown;
  getSymbol(): Member | undefined;
  /** The parts of an intersection, on the classic API and on TypeScript 7's. */
  types?: readonly Type[];
  getTypes?(): readonly Type[];
}

/** A symbol of the checker. */
export interface Member {
  name: string;
  escapedName: string;
  flags: number;
  declarations?: readonly { path?: string; getSourceFile?(): { fileName: string } }[];
}

export interface Flags {
  TypeFlags: Record<string, number>;
  SymbolFlags: Record<string, number>;
}
