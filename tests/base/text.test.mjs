// The edits and the line index that the rest of node/ builds on.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EditedText, difference, outermost } from '../../node/base/edits.cjs';
import { EDITOR_BREAK, LineIndex, lineEnd, lineStart } from '../../node/base/lines.cjs';

const edit = (start, end, text) => ({ start, end, text });

test('edits apply in the order of the text, and insertions at one offset keep theirs', () => {
  const edits = [edit(4, 5, 'right'), edit(4, 4, '('), edit(4, 4, '-'), edit(0, 1, ''), edit(5, 5, ')')];
  assert.equal(new EditedText('a + b;', edits).text, ' + (-right);');
});

test('edits that overlap or lie outside the text are refused', () => {
  for (const edits of [
    [edit(0, 3, ''), edit(2, 4, '')],
    [edit(0, 3, ''), edit(1, 1, 'x')],
    [edit(4, 9, '')],
    [edit(2, 1, '')],
  ])
    assert.throws(() => new EditedText('abcde', edits), RangeError);
  assert.deepEqual(outermost([edit(1, 2, 'inner'), edit(3, 4, 'next'), edit(0, 3, 'outer')]), [
    edit(0, 3, 'outer'),
    edit(3, 4, 'next'),
  ]);
});

test('a character follows text that is inserted at its offset, and a cursor stays before it', () => {
  const edited = new EditedText('ab cd', [edit(1, 1, '__'), edit(3, 4, 'XYZ')]);
  assert.equal(edited.text, 'a__b XYZd');
  const offsets = [0, 1, 2, 3, 4, 5];
  assert.deepEqual(
    offsets.map((offset) => edited.toEdited(offset)),
    [0, 3, 4, undefined, 8, 9],
  );
  assert.deepEqual(
    offsets.map((offset) => edited.cursorToEdited(offset)),
    [0, 1, 4, undefined, undefined, 9],
  );
  assert.deepEqual(
    Array.from(edited.text, (_, offset) => edited.toOriginal(offset)),
    [0, 1, 1, 1, 2, 3, 3, 3, 4],
  );
  assert.equal(edited.isEdited({ start: 3, end: 5 }), false);
  assert.equal(edited.isEdited({ start: 3, end: 6 }), true);
});

test('every character that edits keep maps there and back', () => {
  const original = 'abcd';
  const ranges = [0, 1, 2, 3, 4].flatMap((start) => [0, 1, 2, 3, 4].slice(start).map((end) => [start, end]));
  const all = ranges.flatMap(([start, end]) => ['', 'XY'].map((text) => edit(start, end, text)));
  for (const first of all) {
    for (const second of all.filter(({ start }) => start >= first.end)) {
      const edited = new EditedText(original, [second, first]);
      for (const [offset, character] of [...original].entries()) {
        const moved = edited.toEdited(offset);
        assert.equal(moved ?? -1, edited.text.indexOf(character));
        if (moved !== undefined) assert.equal(edited.toOriginal(moved), offset);
      }
      assert.equal(new EditedText(original, [difference(original, edited.text)]).text, edited.text);
    }
  }
});

test('lines end as in JavaScript, or as in the language server protocol', () => {
  const text = 'a\r\nb\rc\u2028😀d\n';
  const lines = new LineIndex(text);
  assert.deepEqual(
    [1, 2, 3, 4, 5, 6].map((line) => lines.line(line)),
    ['a', 'b', 'c', '😀d', '', ''],
  );
  assert.deepEqual(lines.place(text.indexOf('d')), { line: 4, column: 3 });
  assert.equal(lines.offset(4, 3), text.indexOf('d'));
  assert.deepEqual(new LineIndex(text, EDITOR_BREAK).positionAt(text.indexOf('d')), { line: 2, character: 4 });
  assert.deepEqual([lineStart('ab\r\ncd\r\n', 5), lineEnd('ab\r\ncd\r\n', 5)], [4, 6]);
});

test('a position past the end of its line or of the text stands for that end', () => {
  const lines = new LineIndex('ab\r\ncd');
  assert.equal(lines.offsetAt({ line: 0, character: 9 }), 2);
  assert.equal(lines.offsetAt({ line: 7, character: 0 }), 6);
});
