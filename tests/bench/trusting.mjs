// Builds one TypeScript file as a user of `trustTypes` would: with esbuild, in a project of its own.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import overloading from '../../node/entries/esbuild.cjs';
import { project } from '../typecheck/support.mjs';

export async function buildTrusting(file, outfile) {
  const folder = project('7', { 'main.ts': fs.readFileSync(file, 'utf8') });
  await build({
    absWorkingDir: folder,
    entryPoints: [path.join(folder, 'main.ts')],
    outfile,
    bundle: true,
    format: 'cjs',
    plugins: [overloading({ trustTypes: true })],
  });
}
