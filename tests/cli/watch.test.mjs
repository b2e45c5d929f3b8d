// --watch, against real saves.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { binary } from '../support.mjs';
import { broken, program, project, typed } from './support.mjs';

/** Starts the command in a project, with its log in a file there, and waits for the first build. */
async function watching(t, place, args, logName = 'watch.log') {
  const descriptor = fs.openSync(place.at(logName), 'w');
  const child = spawn(binary, [...args, '--watch'], { cwd: place.cwd, stdio: ['ignore', 'ignore', descriptor] });
  fs.closeSync(descriptor);
  const ended = once(child, 'exit');
  t.after(() => child.kill('SIGINT') && ended);
  const log = () => place.read(logName);
  async function until(condition) {
    for (const start = Date.now(); !condition(); await sleep(10)) {
      assert.ok(child.exitCode === null && Date.now() - start < 30_000, `never saw ${condition}:\n${log()}`);
    }
  }
  const holds = (name, text) => until(() => place.exists(name) && place.read(name).includes(text));
  await until(() => log().includes('watching'));
  return { log, until, holds };
}

test('a file is rebuilt however it is saved, and after errors', async (t) => {
  const place = project({ 'in.js': program('first') });
  const { write, at, node } = place;
  const { log, until, holds } = await watching(t, place, ['in.js', '-o', 'out.js']);
  assert.equal(node('out.js'), 'first');
  const saves = {
    'in place': (text) => write('in.js', text),
    'rename over': (text) => (write('in.js.tmp', text), fs.renameSync(at('in.js.tmp'), at('in.js'))),
    'rename away': (text) => (fs.renameSync(at('in.js'), at('in.js~')), write('in.js', text), fs.rmSync(at('in.js~'))),
    'old date': (text) => (write('in.js', text), fs.utimesSync(at('in.js'), 1, 1)),
  };
  for (const [way, save] of Object.entries(saves)) {
    for (const label of [`${way} 1`, `${way} 2`]) {
      save(program(label));
      await holds('out.js', label);
    }
  }
  write('in.js', broken);
  await until(() => log().includes('in.js:3:13'));
  fs.rmSync(at('in.js'));
  await until(() => log().includes('cannot read in.js'));
  assert.equal(node('out.js'), 'old date 2');
  write('in.js', program('back'));
  await holds('out.js', "'back'");
  assert.equal(node('out.js'), 'back');
});

test('a folder has only its changes rebuilt', async (t) => {
  const place = project({
    'src/a.ts': typed('a'),
    'src/bad.js': broken,
    'src/other.js': program(),
    'dist/mine.txt': '',
  });
  const { write, at, exists, read, list } = place;
  const { log, until, holds } = await watching(t, place, ['src', '-o', 'dist', '--source-map']);
  write('dist/other.js', 'not rebuilt');
  write('src/a.ts', typed('changed'));
  await holds('dist/a.js', 'changed');
  write('src/new/deep/b.js', program('added'));
  await holds('dist/new/deep/b.js', 'added');
  write('src/new/deep/b.js', program('edited'));
  await holds('dist/new/deep/b.js', 'edited');
  assert.equal(read('dist/other.js'), 'not rebuilt');
  assert.equal(log().match(/bad\.js:3:13/g).length, 1);
  write('src/bad.js', program('mended'));
  await holds('dist/bad.js', 'mended');

  fs.renameSync(at('src/a.ts'), at('src/renamed.ts'));
  await until(() => exists('dist/renamed.js'));
  assert.deepEqual(
    list('dist').filter((name) => /^(a\.|mine)/.test(name)),
    ['mine.txt'],
  );

  fs.rmSync(at('dist'), { recursive: true });
  write('src/renamed.ts', typed('again'));
  await holds('dist/other.js', 'overloaded');
});

test('folders that are replaced stay watched', async (t) => {
  const place = project({ 'src/sub/a.js': program('first') });
  const { holds } = await watching(t, place, ['src', '-o', 'dist']);
  const departures = [
    () => fs.rmSync(place.at('src/sub'), { recursive: true }),
    () => fs.rmSync(place.at('src'), { recursive: true }),
    () => fs.renameSync(place.at('src/sub'), place.at('moved-sub')),
    () => fs.renameSync(place.at('src'), place.at('moved-src')),
  ];
  for (const [index, depart] of departures.entries()) {
    depart();
    for (const label of [`replaced ${index}`, `edited ${index}`]) {
      place.write('src/sub/a.js', program(label));
      await holds('dist/sub/a.js', label);
    }
  }
});

test('what links lead to is watched, and so are the maps of inputs', async (t) => {
  const map = (name) => JSON.stringify({ version: 3, sources: [name], names: [], mappings: 'AAAA;AACA;AACA' });
  const place = project({
    'src/mapped.js': `${program()}//# sourceMappingURL=../maps/a.map\n`,
    'maps/a.map': map('before.txt'),
    'far/file.js': program(),
    'shared/a.js': program(),
  });
  place.link('src/file.js', '../far/file.js');
  place.link('src/lib', '../shared');
  const { holds } = await watching(t, place, ['src', '-o', 'dist', '--source-map']);
  place.write('far/file.js', program('file'));
  await holds('dist/file.js', "'file'");
  place.write('shared/a.js', program('folder'));
  await holds('dist/lib/a.js', "'folder'");
  place.write('maps/a.map', map('after.txt'));
  await holds('dist/mapped.js.map', 'after.txt');
});

test('its own outputs and log inside the input set off nothing', async (t) => {
  const place = project({ 'a.js': program(), 'node_modules/x.js': '' });
  const { log, until } = await watching(t, place, ['.', '-o', 'dist']);
  place.write('node_modules/x.js', broken);
  place.write('a.tmp', program('changed'));
  fs.renameSync(place.at('a.tmp'), place.at('a.js'));
  await until(() => /watching[^]*built/.test(log()) && place.read('dist/a.js').includes('changed'));
  await sleep(300);
  const settled = log();
  await sleep(700);
  assert.equal(log(), settled);
  assert.deepEqual(place.list('dist'), ['a.js']);
});

test('the input is followed when a link or a folder above it is replaced', async (t) => {
  const place = project({ 'v1/app/src/a.js': program('one'), 'v2/app/src/a.js': program('two') });
  const { at, link, write } = place;
  link('latest', 'v1');
  link('current', at('latest'));
  const { holds } = await watching(t, place, ['current/app/src', '-o', 'dist']);
  const changes = {
    two: () => (link('next', 'v2'), fs.renameSync(at('next'), at('latest'))),
    three: () => (fs.renameSync(at('v2'), at('old')), write('v2/app/src/a.js', program('three'))),
    one: () => (fs.rmSync(at('current')), link('current', 'v1')),
  };
  for (const [label, change] of Object.entries(changes)) {
    change();
    await holds('dist/a.js', `'${label}'`);
    write('current/app/src/a.js', program(`${label} edited`));
    await holds('dist/a.js', `${label} edited`);
  }
});

test('a file becomes a folder, and a folder a file', async (t) => {
  const place = project({ 'src/name': 'a file' });
  const { until, holds } = await watching(t, place, ['src', '-o', 'dist', '--source-map']);
  fs.rmSync(place.at('src/name'));
  place.write('src/name/inner/a.js', program('inside'));
  await holds('dist/name/inner/a.js', 'inside');
  fs.rmSync(place.at('src/name'), { recursive: true });
  place.write('src/name', 'a file again');
  await until(() => fs.statSync(place.at('dist/name'), { throwIfNoEntry: false })?.isFile());
  assert.equal(place.read('dist/name'), 'a file again');
});
