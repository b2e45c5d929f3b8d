// The classes that the generated programs use. Each definition can also be called by its name.
import { defineOperator, operator } from 'ovl-transpile/runtime';

export class Vector {
  private vector = 0;
  @operator('+') plus(_other: Vector) { return new Vector(); }
  @operator('+', Number) shifted(_by: number) { return new Vector(); }
  @operator('*', Number) times(_factor: number): this { return this; }
  @operator('*') dot(_other: Vector) { return this.vector; }
  @operator('-') opposite() { return new Vector(); }
  @operator('/', Number, { reversed: true }) into(_dividend: number) { return new Box(this); }
  @operator('^') static angle(_a: Vector, _b: Vector) { return 0; }
}

export class Arrow extends Vector {
  private arrow = 0;
  override plus(_other: Vector) { return new Arrow(); }
}

export class Money<Currency> {
  constructor(readonly currency: Currency) {}
  @operator('+') plus(_other: Money<Currency>): Money<Currency> { return this; }
  @operator('*', Number) times(_factor: number): Money<Currency> { return this; }
  @operator('<=>') compare(_other: Money<Currency>) { return 0; }
}

export class Box<Value> {
  constructor(readonly value: Value) {}
  @operator('|', Function) map<Next>(change: (value: Value) => Next) { return new Box(change(this.value)); }
  @operator('~') open() { return this.value; }
  @operator('%', Object) format(_options: { style: 'csv' | 'json' }) { return ''; }
  @operator('[]') slice(_key: readonly (number | `${number}:`)[]) { return this; }
  @operator('()') apply<Other>(other: Other) { return new Box(other); }
}

export declare function zip<A, B>(a: Box<A>, b: Box<B>): Box<[A, B]>;
defineOperator('&', [Box, Box], zip);
export declare function pipe<Value, Next>(box: Box<Value>, step: (value: Value) => Next): Next;
defineOperator('>>', [Box, Function], pipe);

export declare function union<Item>(a: Set<Item>, b: Set<Item>): Set<Item>;
export declare function filter<Item>(set: Set<Item>, test: (item: Item) => boolean): Set<Item>;
declare global {
  interface OperatorDefinitions {
    sets: OperatorDefinition<'|', typeof union> | OperatorDefinition<'%', typeof filter>;
  }
}

export interface Matrix<Rows, Columns> {
  size: [Rows, Columns];
  [Symbol.times]<Next>(other: Matrix<Columns, Next>): Matrix<Rows, Next>;
  [Symbol.times](factor: number): this;
}

export interface Addable<Self> {
  [Symbol.plus](other: Self): Self;
}

/** It cannot be called, and the compiler's complaint about that names the type. */
export declare function show<Type>(value: Type): { shown: Type };
