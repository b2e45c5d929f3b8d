// The parts of Babel that the plugin uses. They are the same in Babel 7 and 8, and neither is a dependency.

export interface Position {
  line: number;
  column: number;
  index: number;
}

export interface Node {
  type: string;
  name?: unknown;
  body?: unknown;
  loc?: { start: Position; end: Position };
  range?: [number, number];
}

export interface Tree extends Node {
  program: Node & { body: Node[]; directives: Node[]; sourceType: string; extra?: Record<string, unknown> };
  comments?: Node[];
}

export interface Path {
  node: Node;
  scope: { generateUidIdentifier(name: string): Node };
  get(list: string): Path[];
  replaceWith(node: Node): void;
}

export interface ParserOptions {
  sourceType?: string;
  plugins: (string | [string, object])[];
}

export interface FileOptions {
  filename?: string;
  parserOpts: ParserOptions;
  plugins: { key?: string }[];
}

export interface File {
  ast: Tree;
  /** Empty when the caller gave only a tree. */
  code: string;
  opts: FileOptions;
  scope: { crawl(): void };
}

type Visit = (node: Node, ancestors: { node: Node }[]) => void;
type Builder = 'arrowFunctionExpression' | 'blockStatement' | 'callExpression' | 'classPrivateProperty' | 'privateName';

export interface Types extends Record<Builder, (...parts: unknown[]) => Node> {
  traverse(node: Node, visitor: { enter?: Visit; exit?: Visit }): void;
}

export interface Api {
  types: Types;
  addExternalDependency?(file: string): void;
  assertVersion(range: string): void;
  caller<T>(read: (caller?: { supportsStaticESM?: boolean }) => T): T;
  parseSync(code: string, options: object): Tree;
  transformFromAstSync(tree: Tree, code: string, options: object): { code: string; map: object };
}
