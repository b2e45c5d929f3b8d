// The steps of `ovl-tsc`: list the project's files, probe for overloads, check the views, report.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Compiler, listedFiles } from './compiler.js';
import { probe } from './probe.js';
import { MirroredProject, Project } from './project.js';
import { Refusal } from './refusal.js';
import { shownAs, translate } from './report.js';

/** Flags with which `tsc` checks nothing. */
const INFORMATIVE = ['help', 'h', '?', 'all', 'version', 'v', 'init', 'showconfig', 'listfilesonly'];
const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);

/**
 * @param {string[]} args Those of `tsc`.
 * @returns {Promise<number>} The exit status.
 */
export async function check(args) {
  const flags = args.map((arg) => /^--?(.+)/.exec(arg)?.[1].toLowerCase());
  /** @type {(names: string[]) => number} */
  const find = (names) =>
    flags.findLastIndex((flag, at) => flag !== undefined && names.includes(flag) && args[at + 1] !== 'false');
  if (find(['build', 'b']) >= 0) throw new Refusal('--build is not supported. Check each project with --project.');
  if (find(['watch', 'w']) >= 0) throw new Refusal('--watch is not supported.');

  const named = find(['project', 'p']);
  const config = named >= 0 && fs.existsSync(args[named + 1] ?? '') ? path.resolve(args[named + 1]) : undefined;
  const compiler = await Compiler.find([...(config ? [config] : []), process.cwd()]);
  if (find(INFORMATIVE) >= 0) return (await compiler.run(args, { show: true })).status;

  // The dot keeps it out of the project's wildcards, should it be inside the project.
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), '.ovl-tsc-')));
  const clean = () => fs.rmSync(scratch, { recursive: true, force: true });
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      compiler.stop();
      clean();
      process.kill(process.pid, signal);
    });
  }
  try {
    return await checkIn(scratch, compiler, args, config);
  } finally {
    clean();
  }
}

/** @type {(scratch: string, compiler: Compiler, args: string[], config: string | undefined) => Promise<number>} */
async function checkIn(scratch, compiler, args, config) {
  // An incremental project writes its build information even under `--noEmit`.
  let runs = 0;
  const writeNothing = () => ['--noEmit', '--tsBuildInfoFile', path.join(scratch, `${runs++}.tsbuildinfo`)];

  // Reading the standard library would be most of this run's time.
  const listOnly = ['--listFilesOnly', '--noLib', '--lib', 'null', '--explainFiles', 'false', '--pretty', 'false'];
  const listing = await compiler.run([...args, ...writeNothing(), ...listOnly]);
  const plain = new Project(listedFiles(listing.stdout, '.'));
  if (!plain.usesOperators) return (await compiler.run([...args, ...writeNothing()], { show: true })).status;

  const project = new MirroredProject(plain, scratch, config);
  const { cwd } = project;
  const mirrored = args.map((arg) => (path.isAbsolute(arg) && fs.existsSync(arg) ? project.mirror.inside(arg) : arg));
  await probe(project, (flags) => compiler.run([...mirrored, ...writeNothing(), ...flags], { cwd }));

  project.write(false);
  const faults = [...project.views].flatMap(([file, view]) => view.faults.map((fault) => ({ file, ...fault })));
  for (const { file, line, column, message } of faults)
    console.log(`${shownAs(file)}(${line},${column}): error TS1012: ${message}`);
  if (faults.length > 0) return 1;

  // The compiler would choose this itself, if it wrote to the terminal.
  const pretty = process.stdout.isTTY && !process.env.NO_COLOR ? ['--pretty', 'true'] : [];
  const { status, stdout } = await compiler.run([...pretty, ...mirrored, ...writeNothing()], { cwd });
  process.stdout.write(translate(stdout, project));
  return status;
}
