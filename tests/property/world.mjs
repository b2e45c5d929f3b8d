// The globals that generated programs use. The function's text is run in each program's own realm, and is
// never transpiled.

/** Installs the globals. Returns the trace: everything that the program was seen to do, in order. */
export function installWorld(seed, native, revokes) {
  'use strict';
  const trace = [];
  const names = new Map([[globalThis, 'global']]);

  // A function's source text may differ under the directive, but its name may not.
  Object.defineProperty(Function.prototype, 'toString', {
    value() {
      return `function ${String(this.name)}`;
    },
  });

  // So may the wording of a native error.
  Object.defineProperty(Error.prototype, 'toString', {
    value() {
      return this.name;
    },
  });

  // A write at a huge index would make the conversion of an array take minutes.
  Object.defineProperty(Array.prototype, 'toString', {
    value() {
      return this.slice(0, 100).join();
    },
  });

  /** Describes a value without running any of its code. */
  function show(value) {
    if (typeof value === 'string') return value.length > 200 ? `${value.length} characters` : JSON.stringify(value);
    if (typeof value === 'bigint') return `${BigInt.asIntN(64, value)}n`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value);
    if (!names.has(value)) {
      const name = Object.getOwnPropertyDescriptor(value, 'name')?.value;
      names.set(value, `${typeof value}${names.size}${typeof name === 'string' ? `(${name})` : ''}`);
    }
    return names.get(value);
  }
  const note = (what, ...values) => void trace.push([what, ...values.map(show)].join(' '));
  const caught = (error) => (error instanceof Error ? note(`caught ${error.name}`) : note('caught', error));
  function attempt(action) {
    try {
      return action();
    } catch (error) {
      caught(error);
    }
  }
  function publish(values) {
    for (const [name, value] of Object.entries(values)) {
      if (Object(value) === value) names.set(value, name);
      globalThis[name] = value;
    }
  }

  let state = seed;
  const draw = (items) => items[((state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 12) % items.length];
  const next = () => draw(draw([common, common, common, common, rare]));

  /** Gives an object a property that notes each read and write. */
  function watch(object, key, label, initial) {
    let value;
    let read = () => (value ??= initial());
    Object.defineProperty(object, key, {
      get() {
        note(`get ${label}`, this);
        return read();
      },
      set(written) {
        note(`set ${label}`, this, written);
        read = () => written;
      },
      configurable: true,
    });
  }

  /** Fills an object with the properties that programs ask for. */
  function furnish(object, label) {
    watch(object, 'p', `${label}.p`, next);
    watch(object, 'self', `${label}.self`, () => draw([o, o, object, object, null, next()]));
    watch(object, 'f', `${label}.f`, () => draw([f, f, f, next()]));
    Object.defineProperty(object, 'fixed', { value: draw(objects), configurable: false });
    return object;
  }

  /** A proxy may see the lookup, which uses symbols and generated names, so only the program's own keys are noted. */
  function spy(target, label) {
    const trap =
      (name) =>
      (object, key, ...rest) => {
        if (typeof key === 'string' && /^([a-z\d]|self|fixed|valueOf|toString)$/.test(key))
          note(`${label} ${name}`, key);
        return Reflect[name](object, key, ...rest);
      };
    return new Proxy(target, Object.fromEntries(['get', 'set', 'deleteProperty'].map((name) => [name, trap(name)])));
  }

  const converting = (label, result) => ({
    [Symbol.toPrimitive](hint) {
      note(`convert ${label} ${hint}`);
      return result();
    },
  });
  function f(...values) {
    note('call f', this, ...values);
    return draw([o, f, next()]);
  }

  // The function that `repeat` is running, which conversions and overloads can enter a second time.
  let running;
  let reentries = 0;
  function reenter() {
    const inner = running;
    if (!inner || reentries++ > 8) return 4;
    running = undefined;
    try {
      return inner(next(), next());
    } finally {
      running = inner;
    }
  }

  const classes = Object.fromEntries(
    [...'ABCDE'].map((name, index) => [
      name,
      {
        [name]: class {
          valueOf() {
            note('convert', this);
            return index + 2;
          }
        },
      }[name],
    ]),
  );
  const { A, B, C, D, E } = classes;
  const instances = { a1: new A(), a2: new A(), b1: new B(), c1: new C(), d1: new D(), e1: new E() };
  const loud = {
    valueOf() {
      note('convert loud');
      return 3;
    },
  };
  const objects = native ? [loud] : Object.values(instances);
  const o = furnish({ q: 5, 0: draw(objects) }, 'o');
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();

  const values = {
    loud,
    text: converting('text', () => '5'),
    key: converting('key', () => 'p'),
    wide: converting('wide', () => 2n),
    echo: converting('echo', () => typeof reenter()),
    date: new Date(5),
    list: [1, draw(objects), '3'],
    bytes: new Uint8Array([1, 255]),
    frozen: Object.freeze({ p: draw(objects), q: 2, 0: draw(objects), f }),
    proxy: spy(native ? { p: 1, f } : new B(), 'proxy'),
    // Answers for any symbol of an operator, though it has none.
    liar: new Proxy(new C(), { get: (target, key) => (String(key).includes('operator.') ? f : target[key]) }),
    bare: Object.create(null),
    boxed: Object(6),
    symbol: Symbol('symbol'),
    o,
    f,
  };
  const plain = [0, -0, 1, 2, -1.5, NaN, '4', 'x', true];
  const common = native
    ? [...plain, loud, loud, values.text, values.echo]
    : [...objects, ...objects, ...objects, ...plain];
  const rare = [
    ...Object.values(values),
    1n,
    -1n,
    null,
    undefined,
    '',
    Infinity,
    2 ** 31,
    A,
    A.prototype,
    D.prototype,
    Object.create(B.prototype),
    Function,
  ];
  if (revokes) rare.push(revoked);
  names.set(revoked, 'revoked');

  class Base {}
  furnish(Base, 'Base');
  furnish(Base.prototype, 'Base.prototype');
  for (const [name, instance] of Object.entries(instances)) furnish(instance, name);
  watch(globalThis, 'g', 'g', next);

  // For `with`: it shadows some of the program's variables.
  const scoped = { f, m: 7 };
  for (const name of ['a', 'n']) watch(scoped, name, `scoped.${name}`, next);

  class Box {
    constructor(...given) {
      note('new Box', ...given);
    }
  }

  const pending = [];
  const change = () => void (pending.length && attempt(pending.shift()));
  let laps = 0;

  publish({
    ...classes,
    ...instances,
    ...values,
    Base,
    Box,
    scoped,
    next,
    caught,
    reenter,
    change,
    scopedProxy: new Proxy(scoped, {}),
    tools: { Box, f },
    id: (value) => value,
    last: (...given) => given.at(-1),
    rows: (value) => [value, undefined, next()],
    again: () => ++laps % 3 !== 0 && laps < 12,
    log(...given) {
      note('log', ...given);
      return given[0];
    },

    /** Calls a function several times, as caches need, and changes the definitions in between. */
    repeat(action) {
      const outer = running;
      let given = [next(), next()];
      for (let round = 0; round < (outer ? 2 : 4); round++) {
        running = action;
        attempt(() => {
          const result = action(...given);
          note(
            'returned',
            typeof result === 'function' && !result.prototype && !names.has(result) ? result(...given) : result,
          );
        });
        if (round === 2) given = [next(), next()];
        if (round > 0) change();
      }
      running = outer;
    },

    /** Runs two generators in turns, so that they would trample on shared temporaries. */
    drain(start) {
      let live = [start(next(), next()), start(next(), next())];
      while (live.length) {
        live = live.filter((generator) =>
          attempt(() => {
            const { value, done } = generator.next(next());
            note('yielded', value);
            return !done;
          }),
        );
        change();
      }
    },
    settle(start) {
      for (let round = 0; round < 2; round++) start(next(), next()).then((value) => note('resolved', value), caught);
    },

    extend: (Child, Parent) => Object.setPrototypeOf(Child.prototype, Parent.prototype),
    now: attempt,
    later: (action) => pending.push(action),

    /** The body of a definition or a method. */
    overload: (label, result) =>
      function (...operands) {
        // The contract gives `this` a meaning only in methods and in definitions of a call.
        const all = label.startsWith('this') ? [this, ...operands] : operands;
        note(`overload ${label}`, ...all);
        if (result === 'throws' && draw([true, false])) throw new RangeError(label);
        return (
          {
            first: () => all[0],
            last: () => all.at(-1),
            nothing: () => undefined,
            text: () => label,
            zero: () => 0,
            reenter,
          }[result] ?? next
        )();
      },
  });
  return trace;
}
