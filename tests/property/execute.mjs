// Reads programs as JSON on stdin, runs each in a realm of its own, and writes their traces as JSON.
// It is a separate process because modules in a new realm need `--experimental-vm-modules`.
import fs from 'node:fs';
import { setImmediate as settled } from 'node:timers/promises';
import vm from 'node:vm';
import { installModel } from './model.mjs';
import { BINARY, SINGLE } from './operators.mjs';
import { installWorld } from './world.mjs';

const world = new vm.Script(`(${installWorld})`);
const model = new vm.Script(`(${installModel})(${JSON.stringify(BINARY)}, ${JSON.stringify(SINGLE)})`);

/** Compiles a program. Returns a function that runs it. */
async function compile({ code, module }, context) {
  if (!module) {
    const script = new vm.Script(code);
    return () => script.runInContext(context);
  }
  const compiled = new vm.SourceTextModule(code, { context });
  await compiled.link(() => new vm.SourceTextModule('export const k = next();', { context }));
  return () => compiled.evaluate();
}

async function execute(job) {
  const context = vm.createContext(vm.constants?.DONT_CONTEXTIFY);
  const trace = world.runInContext(context)(job.seed, job.native, job.revokes);
  if (job.model) model.runInContext(context);
  let start;
  try {
    start = await compile(job, context);
  } catch (error) {
    return { invalid: error.message };
  }
  try {
    await start();
  } catch (error) {
    context.caught(error);
  }
  await settled();
  return { trace };
}

const results = [];
for (const job of JSON.parse(fs.readFileSync(0, 'utf8'))) results.push(await execute(job));
process.stdout.write(JSON.stringify(results));
