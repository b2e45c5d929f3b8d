// A workspace of two packages under one solution: `app` imports `vectors` by its name.
import fs from 'node:fs';
import path from 'node:path';
import { config, project } from './support.mjs';

export const vector = `'use overloading';
export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x); }
}
export const twice = (v: Vector) => v + v;
`;
export const main = `'use overloading';
import { Vector, twice } from 'vectors';
export const x: number = (twice(new Vector(1)) + new Vector(2)).x;
`;

const member = (references) =>
  config({ composite: true, rootDir: 'src', outDir: 'dist' }, { include: ['src'], references });

export function workspace(version, files = {}) {
  const cwd = project(version, {
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'packages/app' }] }),
    'packages/vectors/package.json': '{ "name": "vectors", "type": "module", "exports": "./dist/index.js" }',
    'packages/vectors/tsconfig.json': member([]),
    'packages/vectors/src/index.ts': vector,
    'packages/app/tsconfig.json': member([{ path: '../vectors' }]),
    'packages/app/src/main.ts': main,
    ...files,
  });
  fs.symlinkSync('../packages/vectors', path.join(cwd, 'node_modules/vectors'));
  return cwd;
}
