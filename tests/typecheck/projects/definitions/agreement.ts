// The checker's side of tests/agreement/rules.test.mjs.
'use overloading';
import { Sum } from './parenthesized.js';

declare class URL { constructor(path: string, base: string); }
declare global { interface ImportMeta { url: string } }

class Name { private name = ''; }
Function.defineOperator(String + Name, () => ['overloaded']);
void new URL('./' + new Name(), import.meta.url);
void new URL('./' + new Name(), 'file:///');
//           ^ TS2345: Argument of type 'string[]' is not assignable to parameter of type 'string'.

typeOf(new Sum() + new Sum()).is<'sum'>();

class Span {
  private span = 0;
  @operator('-') minus(other = 0 as unknown) { return [other]; }
}
typeOf(new Span() - new Span()).is<unknown[]>();
