import '../index.js';

/** Defines set algebra, and `in` under the word `index`. */
export default function overloadSet(): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/set':
      | OperatorDefinition<'|' | '^', <A, B>(a: ReadonlySet<A>, b: ReadonlySet<B>) => Set<A | B>>
      | OperatorDefinition<'&', <A, B>(a: ReadonlySet<A>, b: ReadonlySet<B>) => Set<A & B>>
      | OperatorDefinition<'-', <A>(a: ReadonlySet<A>, b: ReadonlySet<unknown>) => Set<A>>
      | OperatorDefinition<'<' | '<=' | '==', (a: ReadonlySet<unknown>, b: ReadonlySet<unknown>) => boolean>
      | OperatorDefinition<'in', <Item>(set: ReadonlySet<Item>, item: NoInfer<Item>) => boolean>;
  }
}
