// A naive model of definitions, lookup, assignment and the words. It caches nothing, and follows the
// contract step by step. The function's text is run in the realm of the model's program.

/** Installs `Function.defineOperator`, and `scope(words)`, which gives the operators as a scope sees them. */
export function installModel(BINARY, SINGLE) {
  'use strict';
  const isObject = (value) => Object(value) === value;
  const isNumeric = (value) => typeof value === 'number' || typeof value === 'bigint';
  const isNullish = (value) => value === null || value === undefined;

  const compile = (ops, code) => Object.fromEntries(ops.map((op) => [op, new Function('a', 'b', code(op))]));
  const nativeBinary = compile(Object.keys(BINARY), (op) => `return a ${op} b`);
  const nativeUnary = compile(['+', '-', '~'], (op) => `return ${op}a`);
  const nativeUpdate = compile(['++', '--'], (op) => `return [a${op}, a]`);

  let definitions = [];
  Function.defineOperator = (op, types, fn, { commutative = true } = {}) => {
    const all = (Type) => types.every((type) => type === Type);
    if (all(Number) || all(BigInt) || (op[0] === '+' && types.length === 2 && all(String)))
      throw new TypeError('protected');
    const prototypes = types.map((type) => type.prototype);
    const replaced = (old) =>
      old.op === op &&
      old.prototypes.length === types.length &&
      old.prototypes.every((one, i) => one === prototypes[i]);
    const swaps =
      commutative && types.length === 2 && types[0] !== types[1] && ['+', '*', '&', '|', '^', '=='].includes(op);
    definitions = [...definitions.filter((old) => !replaced(old)), { op, prototypes, fn, swaps }];
  };

  function typesOf(value) {
    const prototype = isNullish(value) ? null : Object.getPrototypeOf(value);
    return prototype === null ? [] : [prototype, ...typesOf(prototype)];
  }

  // Each step of the lookup gives a function to call with any further arguments, or undefined.

  function table(op, ...operands) {
    const chains = operands.map((operand) =>
      typesOf(operand).filter((type) => type !== Object.prototype || operands.some(isObject)),
    );
    const matches = [];
    for (const { op: defined, prototypes, fn, swaps } of definitions) {
      if (defined !== op || prototypes.length !== operands.length) continue;
      for (const swapped of swaps ? [0, 1] : [0]) {
        const ordered = (pair) => (swapped ? pair.toReversed() : pair);
        const distances = ordered(prototypes).map((prototype, side) => chains[side].indexOf(prototype));
        if (distances.includes(-1)) continue;
        const apply = function (...rest) {
          return fn.call(this, ...ordered(operands), ...rest);
        };
        matches.push({ sum: distances[0] + (distances[1] ?? 0), swapped, left: distances[0], apply });
      }
    }
    return matches.sort((x, y) => x.sum - y.sum || x.swapped - y.swapped || x.left - y.left)[0]?.apply;
  }

  function method(name, left, ...operands) {
    const symbol = Symbol.for(`operator.${name}`);
    if (isNullish(left) || !(symbol in Object(left)) || typeof left[symbol] !== 'function') return undefined;
    return (...rest) => left[symbol](...operands, ...rest);
  }

  function isProtected(op, a, b) {
    if (op === '==' && (isNullish(a) || isNullish(b))) return true;
    return typeof a === typeof b && (isNumeric(a) || (op === '+' && typeof a === 'string'));
  }

  const MIRROR = { '==': '==', '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

  function findBinary(op, a, b) {
    if (isProtected(op, a, b)) return undefined;
    const found =
      (['>', '>='].includes(op) ? table(MIRROR[op], b, a) : table(op, a, b)) ??
      method(BINARY[op][0], a, b) ??
      (MIRROR[op] && method(BINARY[MIRROR[op]][0], b, a));
    const halfDefined = ['<', '<='].some((order) => table(order, a, b) ?? table(order, b, a));
    if (!found && MIRROR[op] && op !== '==' && (isObject(a) || isObject(b)) && halfDefined)
      throw new TypeError('half-defined');
    return found;
  }

  const findSingle = (op, a) => (isNumeric(a) ? undefined : (table(op, a) ?? method(SINGLE[op], a)));
  const findInPlace = (op, a, b) =>
    isProtected(op, a, b) ? undefined : (table(`${op}=`, a, b) ?? method(`${BINARY[op][0]}Assign`, a, b));

  /** `words` is null where there is no overloading. */
  globalThis.scope = (words) => {
    const on = (word) => words?.includes(word) || undefined;
    const overloading = words === null ? undefined : true;
    const findIndex = (op, object, key) =>
      on('index') && typeof key !== 'symbol' ? findSingle(op, object) : undefined;

    function beforeConverting(...operands) {
      if (on('strict') && operands.some((operand) => isObject(operand) && !isDate(operand)))
        throw new TypeError('strict');
    }
    const isDate = (value) => value instanceof Date;

    function binary(op, a, b) {
      if (op === '!=') return !binary('==', a, b);
      const found = overloading && findBinary(op, a, b);
      if (found) return found();
      if (op !== '==' && !(op === '+' && (typeof a === 'string' || typeof b === 'string'))) beforeConverting(a, b);
      return nativeBinary[op](a, b);
    }

    /** A write calls `overloaded` if it is not the native one, whose failure alone may be forgiven. */
    function store(write, held, result) {
      let native = true;
      try {
        write(result, () => (native = false));
      } catch (error) {
        if (!(native && on('assign') && result === held && isObject(held) && error instanceof TypeError)) throw error;
      }
    }

    /** Something that can be read, and perhaps written or deleted. The access waits until it is asked for. */
    const reference = ({ read, write, remove = () => true, receiver }) => ({
      get value() {
        return read();
      },
      set value(value) {
        write(value);
      },
      remove,
      load: () => loaded(read(), write, receiver),
      loadOrStop() {
        const value = read();
        return isNullish(value) ? undefined : loaded(value, write, receiver);
      },
    });
    const value = (held) => reference({ read: () => held });

    /** A reference that has been read. Native writes and deletions come from the program, for its strictness. */
    const loaded = (held, write, receiver) => ({
      held,
      write,
      dot: (name) => reference({ read: () => held[name], remove: (native) => native(held, name), receiver: held }),
      index: (key, nativeWrite) =>
        reference({
          read: () => (findIndex('[]', held, key) ?? (() => held[key]))(key),
          write(written, overloaded) {
            const found = findIndex('[]=', held, key);
            if (!found) return nativeWrite(held, key, written);
            overloaded?.();
            return found(key, written);
          },
          remove: (native) => (findIndex('delete', held, key) ?? (() => native(held, key)))(key),
          receiver: held,
        }),
      call(...given) {
        const found = on('call') && typeof held !== 'function' ? findSingle('()', held) : undefined;
        return value(Reflect.apply(found ?? held, receiver, given));
      },
    });

    return {
      binary,
      value,
      /** The end of an optional chain, which may have stopped early. */
      end: (chain) => chain ?? value(undefined),
      place: (part, read, write, receiver) =>
        reference({ read: () => read(part), write: (v) => write(part, v), receiver: receiver(part) }),
      has: (key, object) => (findIndex('in', object, key) ?? (() => key in object))(key),

      unary(op, a) {
        const found = overloading && findSingle(op, a);
        if (found) return found();
        beforeConverting(a);
        return nativeUnary[op](a);
      },

      compound(op, { held, write }, right) {
        const found = on('assign') && findInPlace(op, held, right);
        let result = found ? found() : binary(op, held, right);
        if (found && result === undefined) result = held;
        store(write, held, result);
        return result;
      },

      update(op, { held, write }, prefix) {
        const postfix = !prefix && on('assign') && findSingle(`x${op}`, held);
        if (postfix) return postfix();
        const found = overloading && (findSingle(op, held) ?? (isObject(held) && findBinary(op[0], held, 1)));
        if (!found) beforeConverting(held);
        const [before, after] = found ? [held, found()] : nativeUpdate[op](held);
        store(write, held, after);
        return prefix ? after : before;
      },
    };
  };
}
