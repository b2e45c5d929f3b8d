// Builds the playground into dist/ and serves it on this machine. `npm run playground` installs and compiles first.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';
import { bundle } from './bundle.mjs';

const dist = fileURLToPath(new URL('dist', import.meta.url));
await bundle(dist);
const { port } = await (await context({})).serve({ servedir: dist, host: '127.0.0.1' });
console.log(`The playground is at http://127.0.0.1:${port}/, and its files are in ${path.relative('.', dist)}.`);
