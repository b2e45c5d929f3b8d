// Transpiles a typed project with its verdicts and without them, and runs both.
import fs from 'node:fs';
import path from 'node:path';
import { transpile } from '../../node/core/transpile.cjs';
import { loadTypeScript } from '../../node/typescript/compilers/index.cjs';
import { verdictsOf } from '../../node/typescript/trust/index.cjs';
import { output } from '../support.mjs';
import { filesIn } from '../typecheck/support.mjs';

const FORMS = {
  dispatching: { trusts: false, optimize: false },
  trusting: { trusts: true, optimize: false },
  optimized: { trusts: true, optimize: true },
};

/** Where a function that stands for one definition fetches it, once. */
const FETCH = /\.v1\.defined\(.*?\)\) \|\| \(?Function\.defineOperator(?: as any\))?\.v1\./g;

/** Whether code in the default form has a site that dispatches. */
export const dispatches = (code) =>
  /Function\[Symbol\.|\.v1\.(?!isObject|writeBack|constant)/.test(code.replace(FETCH, ''));

/**
 * Writes each form of a project to a folder of that name inside it.
 * Returns the trusting form's text by file, with its types, in which every line is where it was.
 */
export async function buildForms(folder, request) {
  const verdicts = verdictsOf(await loadTypeScript([folder]), { config: path.join(folder, 'tsconfig.json') }, request);
  const scripts = Object.entries(filesIn(folder)).filter(([name]) => /(?<!\.d)\.[cm]?[jt]s$/.test(name));
  const texts = {};
  for (const [name, source] of scripts) {
    const filename = path.join(folder, name);
    const common = { filename, runtime: 'import', assumeModule: true };
    const trusted = verdicts.files.get(filename)?.sites;
    texts[name] = transpile(source, { ...common, trusted, keepTypes: true }).code;
    for (const [form, { trusts, optimize }] of Object.entries(FORMS)) {
      const file = path.join(folder, form, name.replace(/ts$/, 'js'));
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, transpile(source, { ...common, optimize, trusted: trusts ? trusted : undefined }).code);
    }
  }
  return texts;
}

/** The lines that a script prints in each form. */
export function runForms(cwd, script) {
  const lines = (form) => output(process.execPath, [path.join(form, script)], { cwd }).split('\n');
  return Object.fromEntries(Object.keys(FORMS).map((form) => [form, lines(form)]));
}
