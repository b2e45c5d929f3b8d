// An operand and a key get their contextual types from the definition's parameters.
'use overloading: index';
import { defineOperator } from 'ovl-transpile/runtime';

class Table {
  private rows = 1;
  @operator('[]') slice(_key: readonly (number | `${number}:` | ':')[]) { return this; }
  @operator('[]=') fill(_key: readonly (number | `${number}:` | ':')[], _value: 'zero' | 'one') {}
  @operator('in') has(_key: { row: 'first' | 'last' }) { return true; }
  @operator('|', Function) pipe<Result>(step: (table: Table) => Result) { return step(this); }
  @operator('%', Object) format(_options: { style: 'csv' | 'json' }) { return ''; }
  @operator('<<', Function, { reversed: true }) feed<Result>(step: (table: Table) => Result) { return [step(this)]; }
  @operator('+') join(_other: Table) { return this; }
}
declare const table: Table, maybe: Table | undefined, row: number;

typeOf(table[['1:', 0]]).is<Table>();
typeOf(maybe?.[[`${row}:`]] ).is<Table | undefined>();
table[['1:', ':']] = 'one';
typeOf({ row: 'first' } in table).is<boolean>();
typeOf(table % { style: 'csv' }).is<string>();
typeOf(table | ((t) => t + t) | ((t) => t[[':']]) | ((t) => t) | ((t) => t % { style: 'json' })).is<string>();
typeOf(((t) => t + t) << table).is<Table[]>();
void (table % { style: 'xml' });
//              ^ TS2322: Type '"xml"' is not assignable to type '"csv" | "json"'.

class Stream<Item> { declare item: Item; }
defineOperator('>>', [Stream, Function], <Item, Next>(_: Stream<Item>, _change: (item: Item) => Next) => new Stream<Next>());
typeOf(new Stream<Table>() >> ((t) => t + t) >> ((t) => [t])).is<Stream<Table[]>>();

// What an operator becomes in the view does not join the code before it.
export function noSemicolons(a: Table, count: number, show: (...all: boolean[]) => void) {
  const b = a
  a[[0]][[1]] = 'zero'
  show(count < row, count > a[[0]].pipe(() => 1))
  return b
}
