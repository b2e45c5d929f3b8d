import '../index.js';

/** Defines square brackets, `in` and `delete` for the entries of a Map, under the word `index`. */
export default function overloadMap(): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/map':
      | OperatorDefinition<'[]', <Key, Value>(map: ReadonlyMap<Key, Value>, key: NoInfer<Key>) => Value | undefined>
      | OperatorDefinition<'[]=', <Key, Value>(map: Map<Key, Value>, key: NoInfer<Key>, value: NoInfer<Value>) => void>
      | OperatorDefinition<'in', <Key>(map: ReadonlyMap<Key, unknown>, key: NoInfer<Key>) => boolean>
      | OperatorDefinition<'delete', <Key>(map: Map<Key, unknown>, key: NoInfer<Key>) => boolean>;
  }
}
