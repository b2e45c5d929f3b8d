import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support.mjs';
import { bin, project } from './support.mjs';

const bundlers = {
  vite: `import('vite', { with: { 'resolution-mode': 'import' } }).UserConfig`,
  rollup: `import('rollup').RollupOptions`,
  rolldown: `import('rolldown', { with: { 'resolution-mode': 'import' } }).RolldownOptions`,
  esbuild: `import('esbuild').BuildOptions`,
  webpack: `import('webpack').Configuration`,
  rspack: `import('@rspack/core', { with: { 'resolution-mode': 'import' } }).Configuration`,
};

test("each plugin's type fits its bundler's configuration, from ESM and CommonJS", () => {
  const source = Object.entries(bundlers)
    .map(
      ([name, type]) => `import ${name} from 'ovl-transpile/${name}';
        const ${name}Config: ${type} = { plugins: [${name}(), ${name}({ include: ['src/**', /a/], optimize: false })] };
        // @ts-expect-error
        ${name}({ optimise: true });`,
    )
    .join('\n');
  const cwd = project({ 'config.mts': source, 'config.cts': source });
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
  const { status, stdout } = run(process.execPath, [bin('typescript', 'tsc'), ...flags, 'config.mts', 'config.cts'], {
    cwd,
  });
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
});
