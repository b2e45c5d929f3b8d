// Connects the panes: an edit is transpiled and put in the address, and runs when asked.
import * as address from './address.js';
import { compile } from './compiler.js';
import { Editor } from './editor.js';
import { page } from './page.js';
import { problemButton } from './problems.js';
import * as result from './result.js';

/** @import { Draft, Place } from './types.js' */

const PAUSE_MS = 150;
const FIRST_EXAMPLE = 'introduction.js';
const READY = 'ready: read the source, then press Run';
const NO_TRANSPILER = 'failed: the transpiler did not download. Press Run to try again.';

const source = new Editor(page.source, 'Source', edited);
const output = new Editor(page.output, 'Output');
const goTo = (/** @type {Place} */ place) => source.goTo(place);

/** @returns {Draft} */
const draft = () => ({ source: source.text, typescript: page.typescript.checked, optimize: page.optimize.checked });

/** Counts changes, so that a slow answer about an earlier draft is dropped. */
let revision = 0;
/** The draft of the last run, as JSON. */
let draftOfRun = '';
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

/** Shows the draft's output and problems, and returns them. It returns nothing if the draft has changed meanwhile. */
async function refresh() {
  const asked = revision;
  const compiled = await compile(draft());
  if (asked !== revision) return undefined;
  if (!compiled) return void result.showStatus(NO_TRANSPILER);
  if (page.status.textContent === NO_TRANSPILER) result.showStatus(READY);
  source.mark(compiled.problems);
  page.problems.replaceChildren();
  for (const problem of compiled.problems)
    page.problems.appendChild(document.createElement('li')).append(problemButton(problem, goTo));
  page.oldOutput.hidden = compiled.output !== null || output.text === '';
  if (compiled.output) output.update(compiled.output.shown);
  return compiled;
}

function saveNow() {
  clearTimeout(pause);
  address.save(draft());
}

function changed() {
  revision++;
  page.examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === source.text) ?? '';
  page.share.textContent = 'Copy link';
  page.linkNote.textContent = '';
  result.markAsOld(JSON.stringify(draft()) !== draftOfRun);
  clearTimeout(pause);
}

function edited() {
  changed();
  address.remember(draft());
  // Until the transpiler has loaded, a run waits for it. An edit cancels that run.
  if (page.stop.disabled && page.status.textContent === 'loading') result.showStatus(READY);
  pause = setTimeout(() => {
    saveNow();
    refresh();
  }, PAUSE_MS);
}

async function run() {
  // A pause that ended during the run would refresh the marks, and so remove that of an uncaught error.
  if (address.isUnsaved()) saveNow();
  result.clear('loading');
  const asked = revision;
  const compiled = await refresh();
  if (!compiled) return;
  if (!compiled.output) return result.clear('failed: the source has an error');
  draftOfRun = JSON.stringify(draft());
  const problems = [...compiled.problems];
  result.run(compiled.output, {
    goTo,
    onError(problem) {
      if (asked !== revision) return;
      problems.push(problem);
      source.mark(problems);
      source.reveal(problem);
    },
  });
}

/** Replaces the draft. Anyone can make a link, so only an example runs without being asked. @param {Draft} opened */
async function open(opened) {
  page.typescript.checked = opened.typescript;
  (opened.optimize ? page.optimize : page.readable).checked = true;
  source.open(opened.source);
  output.open('');
  changed();
  if (page.examples.value) return run();
  result.clear('loading');
  if ((await refresh()) && page.stop.disabled) result.showStatus(READY);
}

/** @param {string} name @returns {Draft} */
const example = (name) => ({ ...draft(), source: EXAMPLES[name], typescript: name.endsWith('.ts') });

async function openAddress() {
  clearTimeout(pause);
  const { hash } = location;
  const loaded = await address.load().catch(() => null);
  if (hash !== location.hash) return;
  open(loaded ?? example(FIRST_EXAMPLE));
  if (address.isUnsaved()) saveNow();
  if (loaded === null)
    page.linkNote.textContent = 'This link is damaged, or its program is too large. Here is an example in its place.';
}

for (const name of new Set([FIRST_EXAMPLE, ...Object.keys(EXAMPLES)])) {
  const title = name.replace(/\..*/, '').replaceAll('-', ' ');
  page.examples.add(new Option(title[0].toUpperCase() + title.slice(1), name));
}
page.examples.onchange = () => {
  const picked = example(page.examples.value);
  saveNow();
  address.visit(picked);
  open(picked);
};
page.typescript.onchange = page.readable.onchange = page.optimize.onchange = edited;
page.run.onclick = run;
page.stop.onclick = result.stop;
page.share.onclick = async () => {
  address.save(draft());
  try {
    await navigator.clipboard.writeText(location.href);
    page.share.textContent = 'Copied';
  } catch {
    page.share.textContent = 'Copy it from the address bar';
  }
};

// This listens while the event is captured, since the editor would insert a line for these keys.
addEventListener(
  'keydown',
  (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  },
  { capture: true },
);
addEventListener('online', () => page.status.textContent === NO_TRANSPILER && refresh());
addEventListener('hashchange', openAddress);
await openAddress();
