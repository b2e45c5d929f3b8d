// Sources that several tests put into their projects.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support.mjs';

/** The examples of a page under docs/ whose first line names a file, by that name. */
export function examples(page) {
  const text = fs.readFileSync(path.join(root, 'docs', page), 'utf8');
  return Object.fromEntries(
    Array.from(text.matchAll(/^```\w+\n((?:\/\/|<!--) ([\w.]+)[^]*?)^```/gm), ([, code, name]) => [name, code]),
  );
}

/** A module that defines `+` by decorator. Adding a negative amount throws. */
export const money = `export class Money {
  constructor(cents) { this.cents = cents; }
  @operator('+') plus(other) {
    if (other.cents < 0) throw new Error('negative');
    return new Money(this.cents + other.cents);
  }
  toString() { return this.cents + 'c'; }
}
`;

/** A project that prints `3c` with overloading and `1c2c` without. */
export const sum = {
  'src/money.js': money,
  'src/main.js': `'use overloading';\nimport { Money } from './money.js';\nconsole.log(String(new Money(1) + new Money(2)));\n`,
};
