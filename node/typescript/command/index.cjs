// `ovl-tsc`: reads the command line, finds the compiler and the projects, and runs or watches them.
const fs = require('node:fs');
const path = require('node:path');
const { loadTypeScript } = require('../compilers/index.cjs');
const { configNamed, nearestConfig } = require('../configs.cjs');
const { absolute } = require('../../base/files.cjs');
const { Refusal } = require('../../base/refusal.cjs');
const { readArguments, switchIn } = require('./arguments.cjs');
const { HELP } = require('./help.cjs');
const { Session } = require('./session.cjs');
const { handOver } = require('./tsc.cjs');

/**
 * @import { TypeScript } from '../compilers/types.cjs'
 * @import { Arguments } from './arguments.cjs'
 */

/**
 * @param {string[]} args The arguments of `tsc`, and our own.
 * @returns {Promise<number>} The exit status. Under `--watch`, the process goes on.
 */
async function check(args) {
  const command = readArguments(args);
  if (command.wantsHelp) process.stdout.write(HELP);
  const folders = [...command.projects.map((each) => path.resolve(each)), process.cwd()];
  const typescript = await loadTypeScript(folders, command.emit ? 'emit' : undefined);
  if (command.isForTsc) return handOver(typescript, command.forTsc);

  // `tsc -b` refuses most compiler options, such as `--strict`. Released versions of this command take them, so it still does.
  const parsed = typescript.parseArguments(command.rest);
  const configs = parsed && namedConfigs(typescript, command, parsed.files);
  // The command line is wrong. `tsc` prints its own error for it, and stops before it checks or writes anything.
  if (!parsed || !configs) return handOver(typescript, command.forTsc) || 1;

  if (command.emit && !typescript.canEmit)
    throw new Refusal(
      `writing files needs TypeScript 5, 6, or 7.1 or later, and this project has ${typescript.version}. ` +
        'Checking works with it: leave out --emit and --emitDeclarationOnly.',
    );
  // TypeScript 7.0 cannot make declarations, so its builds read the sources of a reference, as an editor does.
  const declaresInMemory = command.build && !command.emit && typescript.canEmit;
  const asksTypes = (command.trustTypes || command.explainTrust) && !command.watch;
  const trust = asksTypes ? new (require('./trust.cjs').TrustedRun)(typescript, command) : undefined;
  const session = new Session(typescript, command, configs, parsed, {
    emit: command.emit ? require('../emit/index.cjs').emit : undefined,
    trust,
    references: declaresInMemory ? new (require('./references.cjs').References)() : undefined,
  });
  if (command.watch) {
    const { watch } = require('./watch.cjs');
    watch(session, { clear: !switchIn(command.rest, ['preservewatchoutput']), args: command.rest });
    return 0;
  }
  try {
    const { diagnostics, status } = session.run();
    session.output.summary(diagnostics, !!command.build);
    if (trust?.explanation) console.log(trust.explanation.toString());
    return status;
  } finally {
    session.close();
  }
}

/**
 * @param {TypeScript} typescript
 * @param {Arguments} command
 * @param {string[]} files Those on the command line.
 * @returns {(string | undefined)[] | undefined} The tsconfig files to check, where `undefined` stands for the files on the
 *   command line. There is no list if `tsc` would refuse the command.
 */
function namedConfigs(typescript, { build, projects, rest }, files) {
  if (build) return (projects.length > 0 ? projects : ['.']).map(configNamed);
  if (projects.length > 0) {
    const isFolder = fs.statSync(projects[0] || '.', { throwIfNoEntry: false })?.isDirectory();
    const config = isFolder ? absolute(projects[0], 'tsconfig.json') : absolute(projects[0]);
    return files.length === 0 && fs.existsSync(config) ? [config] : undefined;
  }
  const nearest = nearestConfig(process.cwd());
  if (files.length === 0) return nearest ? [nearest] : undefined;
  // From version 6 on, `tsc a.ts` is an error where there is a tsconfig.json, unless `--ignoreConfig` is given.
  const mayIgnore = Number.parseInt(typescript.version) < 6 || switchIn(rest, ['ignoreconfig']);
  return nearest && !mayIgnore ? undefined : [undefined];
}

module.exports = { check };
