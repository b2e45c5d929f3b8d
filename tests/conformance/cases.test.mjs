// Transpiles each file of cases/ in both forms and runs it. Every test in it must pass.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { forms, output, root, scratch, transpile } from '../support.mjs';

const cases = path.join(root, 'tests/conformance/cases');

for (const name of fs.readdirSync(cases, { recursive: true }).filter((file) => file.endsWith('.js'))) {
  for (const [form, flags] of Object.entries(forms)) {
    test(`${name}, ${form} form`, () => {
      const source = fs.readFileSync(path.join(cases, name), 'utf8');
      const cwd = scratch({ 'case.cjs': transpile(source, flags) });
      const report = output(process.execPath, ['--expose-gc', '--test-reporter=tap', 'case.cjs'], { cwd });
      assert.equal(report.match(/^ok /gm)?.length, source.match(/^test\(/gm).length, report);
    });
  }
}
