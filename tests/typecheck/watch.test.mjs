// `--watch` reports again after each edit that matters.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { allVersions, bin, config, project } from './support.mjs';
import { main, vector, workspace } from './workspace.mjs';

const timeout = 300_000;

function watch(context, cwd, args) {
  const child = spawn(process.execPath, [bin, ...args, '--watch', '--pretty', 'false'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  context.after(() => child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** In one step, so that no report is about half of it. */
    write(name, text) {
      const [file, draft] = [path.join(cwd, name), path.join(cwd, 'node_modules/.draft')];
      fs.writeFileSync(draft, text);
      fs.renameSync(draft, file);
    },
    /** The errors of the next report, as `file code`. */
    async report() {
      const errors = [];
      for (;;) {
        const { value: line, done } = await lines.next();
        assert.ok(!done, 'it ended');
        const [, count] = /Found (\d+) errors?\. Watching for file changes\.$/.exec(line) ?? [];
        if (count !== undefined) return assert.equal(Number(count), errors.length) ?? errors;
        const [, file, code] = /^(.*)\(\d+,\d+\): error (TS\d+)/.exec(line) ?? [];
        if (code) errors.push(`${path.basename(file)} ${code}`);
      }
    },
  };
}

for (const version of allVersions) {
  test(
    `follows edits, definitions that come and go, and the configuration, TypeScript ${version}`,
    { timeout },
    async (context) => {
      const use = main.replace("'vectors'", "'./vector.js'");
      const cwd = project(version, { 'vector.ts': vector, 'main.ts': use });
      const { write, report } = watch(context, cwd, []);
      assert.deepEqual(await report(), []);

      write('main.ts', `${use}const scaled = new Vector(1) * 2;`);
      assert.deepEqual(await report(), ['main.ts TS2365']);
      write(
        'scale.ts',
        "import { Vector } from './vector.js';\nFunction.defineOperator('*', [Vector, Number], (v) => v);",
      );
      assert.deepEqual(await report(), []);
      write('tsconfig.json', config({ noUnusedLocals: true }));
      assert.deepEqual(await report(), ['main.ts TS6133']);
      fs.rmSync(path.join(cwd, 'scale.ts'));
      assert.deepEqual(await report(), ['main.ts TS6133', 'main.ts TS2365']);
    },
  );
}

for (const version of ['5', '7']) {
  test(`follows what the compiler listed or looked for, TypeScript ${version}`, { timeout }, async (context) => {
    const cwd = project(version, {
      'app/tsconfig.json': config({ resolveJsonModule: true }, { include: ['src', '.generated/types/**/*.ts'] }),
      'app/src/main.ts':
        "export { port } from 'settings';\nexport { default } from './data.json' with { type: 'json' };",
      'settings/package.json': '{ "name": "settings", "types": "dist/lib/index.d.ts" }',
    });
    fs.symlinkSync(path.join(cwd, 'settings'), path.join(cwd, 'node_modules/settings'), 'junction');
    const { write, report } = watch(context, cwd, ['-p', 'app']);
    /** Makes the folder first, and fills it once the command has had time to see it empty. */
    async function writeInNewFolder(name, text) {
      fs.mkdirSync(path.join(cwd, name, '..'), { recursive: true });
      await setTimeout(200);
      write(name, text);
    }
    async function reportOf(expected) {
      while (!isDeepStrictEqual(await report(), expected));
    }
    assert.deepEqual(await report(), ['main.ts TS2307', 'main.ts TS2307']);

    write('app/src/data.json', '{}');
    assert.deepEqual(await report(), ['main.ts TS2307']);
    await writeInNewFolder('settings/dist/lib/index.d.ts', 'export declare const port: number;');
    await reportOf([]);
    await writeInNewFolder('app/.generated/types/routes.ts', 'export const route: string = 1;');
    await reportOf(['routes.ts TS2322']);
    fs.renameSync(path.join(cwd, 'app/.generated'), path.join(cwd, 'moved'));
    await reportOf([]);
  });
}

test('polls, and leaves out files, as inherited watchOptions ask', { timeout }, async (context) => {
  const watchOptions = { watchFile: 'fixedPollingInterval', excludeFiles: ['**/ignored.ts'] };
  const cwd = project('7', {
    'base.json': JSON.stringify({ watchOptions }),
    'tsconfig.json': config({}, { extends: './base', include: ['src'] }),
    'src/ignored.ts': '',
    'mount/main.ts': '',
  });
  // An edit through another name of a file sends no event to the project's folders.
  fs.linkSync(path.join(cwd, 'mount/main.ts'), path.join(cwd, 'src/main.ts'));
  const { write, report } = watch(context, cwd, []);
  assert.deepEqual(await report(), []);
  await setTimeout(300);
  write('src/ignored.ts', 'export const ignored: string = 1;');
  fs.writeFileSync(path.join(cwd, 'mount/main.ts'), 'export const seen: string = 1;');
  assert.deepEqual(await report(), ['main.ts TS2322']);
});

for (const [version, ...flags] of [['7.0'], ['7'], ['5', '--emit'], ['7', '--emit']]) {
  test(
    `-b ${flags} carries an edit to the projects that reference it, TypeScript ${version}`,
    { timeout },
    async (context) => {
      const cwd = workspace(version);
      const { write, report } = watch(context, cwd, ['-b', ...flags]);
      assert.deepEqual(await report(), []);

      write('packages/vectors/src/index.ts', vector.replace('=> v + v', '=> (v + v).x'));
      assert.deepEqual(await report(), ['main.ts TS2365']);
      if (flags.length > 0)
        assert.match(fs.readFileSync(path.join(cwd, 'packages/vectors/dist/index.d.ts'), 'utf8'), /=> number/);
      write('packages/vectors/src/index.ts', vector);
      assert.deepEqual(await report(), []);
    },
  );
}
