// Windows paths on their way into and out of the WebAssembly module. wine.mjs tries them for real.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { windows } from '../../node/binding/command/paths.cjs';

const bytes = (text) => Buffer.from(text).toString('latin1');

for (const [given, inside, back = given] of [
  ['src\\é a.js', 'src/é a.js'],
  ['./src/', './src/', '.\\src\\'],
  ['C:\\', '/C:/'],
  ['c:/My Files/out/', '/c:/My Files/out/', 'c:\\My Files\\out\\'],
  ['\\\\server\\share\\a.js', '/UNC:/server/share/a.js'],
  ['\\\\?\\D:\\a.js', '/D:/a.js', 'D:\\a.js'],
  ['\\\\?\\UNC\\server\\share\\a.js', '/UNC:/server/share/a.js', '\\\\server\\share\\a.js'],
  ['NUL', '/dev/null', '\\\\.\\nul'],
]) {
  test(given, () => {
    assert.equal(windows.fromUser(bytes(given)), bytes(inside));
    assert.equal(windows.toSystem(bytes(inside)), back);
    assert.equal(windows.forUser(bytes(inside)), bytes(back));
  });
}

test('a drive without a slash is its root, and nothing lies above the drives', () => {
  assert.equal(windows.toSystem('/C:'), 'C:\\');
  for (const path of ['/', '/package.json', '/UNC:/server', windows.fromUser('/dev/stdout')]) {
    assert.throws(() => windows.toSystem(path), { code: 'ENOENT' }, path);
  }
});
