// Connects the panes: an edit is transpiled and put in the URL, and runs when asked.
import { compile } from './compiler.js';
import { Editor } from './editor.js';
import { fromFragment, toFragment } from './link.js';
import { page } from './page.js';
import * as result from './result.js';

/** @import { Draft, Problem } from './types.js' */

const PAUSE_MS = 150;
const FIRST_EXAMPLE = 'whirlpools.js';

const source = new Editor(page.source, 'Source', { onChange: edited, onRun: run });
const output = new Editor(page.output, 'Output');

/** @returns {Draft} */
const draft = () => ({ source: source.text, typescript: page.typescript.checked, optimize: page.optimize.checked });

/** Counts changes, so that a slow answer about an earlier draft is dropped. */
let revision = 0;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

/** @param {Problem} problem */
function listItem(problem) {
  const { severity, line, column, message, help } = problem;
  const button = Object.assign(document.createElement('button'), {
    className: severity,
    textContent: `${line}:${column} ${message}${help ? `\n${help}` : ''}`,
    onclick: () => source.goTo(problem),
  });
  const item = document.createElement('li');
  item.append(button);
  return item;
}

/** Shows the draft's output and problems. Returns them, unless the draft has changed since. */
async function refresh() {
  const asked = revision;
  const compiled = await compile(draft());
  if (asked !== revision) return undefined;
  source.mark(compiled.problems);
  page.problems.replaceChildren(...compiled.problems.map(listItem));
  page.output.classList.toggle('stale', !compiled.output);
  if (compiled.output && compiled.output.shown !== output.text) output.text = compiled.output.shown;
  return compiled;
}

async function saveInUrl() {
  const asked = revision;
  const fragment = await toFragment(draft());
  if (asked === revision) history.replaceState(null, '', fragment);
}

function edited() {
  revision++;
  page.examples.value = '';
  page.share.textContent = 'Copy link';
  clearTimeout(pause);
  pause = setTimeout(() => Promise.all([refresh(), saveInUrl()]), PAUSE_MS);
}

async function run() {
  const compiled = await refresh();
  if (compiled?.output) result.run(compiled.output.runnable);
  else if (compiled) result.clear('the source has an error');
}

/** Replaces the draft, and leaves the URL as it is. @param {Draft} opened */
function open(opened) {
  page.typescript.checked = opened.typescript;
  (opened.optimize ? page.optimize : page.readable).checked = true;
  source.text = opened.source;
  clearTimeout(pause);
}

/** @param {string} name */
function openExample(name) {
  open({ ...draft(), source: EXAMPLES[name], typescript: name.endsWith('.ts') });
  page.examples.value = name;
  return run();
}

/** Anyone can make a link, so its program waits for Run. */
async function openLink() {
  try {
    open(await fromFragment(location.hash));
    result.clear('from a link: read the source, then press Run');
  } catch {
    open({ ...draft(), source: '' });
    result.clear('this link is damaged, or its program is too large');
  }
  await refresh();
}

for (const name of Object.keys(EXAMPLES)) {
  const title = name.replace(/\..*/, '').replaceAll('-', ' ');
  page.examples.add(new Option(title[0].toUpperCase() + title.slice(1), name));
}
page.examples.onchange = () => Promise.all([openExample(page.examples.value), saveInUrl()]);
page.typescript.onchange = page.readable.onchange = page.optimize.onchange = edited;
page.run.onclick = run;
page.stop.onclick = () => result.stop('stopped');
page.share.onclick = async () => {
  await saveInUrl();
  try {
    await navigator.clipboard.writeText(location.href);
    page.share.textContent = 'Copied';
  } catch {
    page.share.textContent = 'Copy it from the address bar';
  }
};

const openUrl = () => (location.hash ? openLink() : openExample(FIRST_EXAMPLE));
addEventListener('hashchange', openUrl);
await openUrl();
