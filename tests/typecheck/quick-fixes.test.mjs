// An error that the directive or a word would fix says so, and no other does.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ovlTsc, project, versions } from './support.mjs';

const vector = `export class Vector {
  x = 1;
  @operator('+') plus(other: Vector): Vector { return other; }
  @operator('*', Number) times(k: number): Vector { return this; }
  @operator('+=') add(other: Vector): void {}
  @operator('-=') subtract(other: Vector): void {}
  @operator('[]') at(key: number | [number, number]): Vector { return this; }
  @operator('in') has(other: Vector): boolean { return true; }
  @operator('()') apply(k: number): Vector { return this; }
}
`;

/** Each statement, with what it needs outside a directive's scope and inside one. `''` is an error without a quick fix. */
const STATEMENTS = [
  ['u + u', "'use overloading'", undefined],
  ['2 * u + u', "'use overloading'", undefined],
  ['w += u', "'use overloading'", undefined],
  ['u[0]', "'use overloading: index'", "the word 'index'"],
  ['u[[1, 2]]', "'use overloading: index'", "the word 'index'"],
  ['u in u', "'use overloading: index'", "the word 'index'"],
  ['u(1)', "'use overloading: call'", "the word 'call'"],
  ['w -= u', "'use overloading: assign'", "the word 'assign'"],
  ['u += u', "'use overloading: assign'", "the word 'assign'"],
  ['u / 2', '', ''],
  ["w *= 'x'", '', ''],
  ['u.nothing + 1', '', ''],
  ['new Date()[0]', '', ''],
];
const body = STATEMENTS.map(([statement]) => `${statement};`).join('\n');
const source = (first) => `${first}import { Vector } from './vector.js'; const u = new Vector(); let w = u;\n${body}`;

for (const version of versions) {
  test(`TypeScript ${version}`, () => {
    const files = { 'vector.ts': vector, 'outside.ts': source(''), 'inside.ts': source("'use overloading';") };
    const { stdout } = ovlTsc(project(version, files));
    const errors = Array.from(stdout.matchAll(/^(\w+)\.ts\((\d+),.*\n(?: .*\n)*/gm), ([text, file, line]) => ({
      place: `${file} ${line}`,
      needs: /which needs ((?:the word )?'.*?')/.exec(text)?.[1] ?? '',
    }));
    const needsAt = (place) => {
      const all = new Set(errors.filter((error) => error.place === place).map(({ needs }) => needs));
      return all.size === 0 ? undefined : [...all].join(' and ');
    };
    assert.deepEqual(
      STATEMENTS.map(([statement], index) => [
        statement,
        needsAt(`outside ${index + 2}`),
        needsAt(`inside ${index + 2}`),
      ]),
      STATEMENTS,
    );
  });
}
