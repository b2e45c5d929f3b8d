// Takes from the command line what `ovl-tsc` acts on itself. The compiler reads the rest.
const { readText } = require('../../base/files.cjs');
const { Refusal } = require('../../base/refusal.cjs');

/** @import { EmitSettings } from '../emit/index.cjs' */

const HELP = ['help', 'h', '?', 'all'];
/** Flags with which `tsc` checks nothing. */
const INFORMATIVE = [...HELP, 'version', 'v', 'init', 'showconfig', 'listfilesonly'];
/** The flags of `--build` that take a value. Any other word there names a project. */
const BUILD_VALUES =
  /^(builders|checkers|locale|generate\w+|pprofdir|watch(file|directory|interval)|fallbackpolling|exclude\w+)$/;

/** @type {(arg: string) => string | undefined} */
const flagOf = (arg) => /^--?(.+)/.exec(arg)?.[1].toLowerCase();
/** @type {(arg: string | undefined) => boolean} */
const isBoolean = (arg) => arg === 'true' || arg === 'false' || arg === 'null';

/**
 * @param {string[]} args
 * @param {string[]} names In lower case.
 * @returns {boolean | undefined} The value of the last flag with one of these names, if there is one.
 */
function switchIn(args, names) {
  const at = args.findLastIndex((arg) => names.includes(flagOf(arg) ?? ''));
  return at < 0 ? undefined : !isBoolean(args[at + 1]) || args[at + 1] === 'true';
}

/** @type {(args: string[], names: string[]) => boolean | undefined} Like `switchIn`, and removes the flags from `args`. */
function takeSwitch(args, names) {
  const value = switchIn(args, names);
  for (let at = args.length - 1; at >= 0; at--)
    if (names.includes(flagOf(args[at]) ?? '')) args.splice(at, isBoolean(args[at + 1]) ? 2 : 1);
  return value;
}

/**
 * Removes a flag and returns its value. One that lacks a value stays, so that `tsc` reports it.
 *
 * @type {(args: string[], names: string[]) => string | undefined}
 */
function takeValue(args, names) {
  let value;
  for (let at; (at = args.findIndex((arg) => names.includes(flagOf(arg) ?? ''))) >= 0 && at + 1 < args.length;)
    [, value] = args.splice(at, 2);
  return value;
}

/** @type {(args: string[]) => boolean | 'primitives'} What the last `--trustTypes` says. It removes them all. */
function takeTrustTypes(args) {
  /** @type {boolean | 'primitives'} */
  let value = false;
  for (let at; (at = args.findIndex((arg) => flagOf(arg) === 'trusttypes')) >= 0;) {
    const isPrimitives = args[at + 1]?.toLowerCase() === 'primitives';
    const [, word = 'true'] = args.splice(at, isPrimitives || isBoolean(args[at + 1]) ? 2 : 1);
    value = isPrimitives ? 'primitives' : word === 'true';
  }
  return value;
}

/** @type {(args: string[]) => string[]} Removes the words that name projects. */
function takeProjects(args) {
  const isProject = (/** @type {string} */ arg, /** @type {number} */ at) =>
    flagOf(arg) === undefined && !isBoolean(arg) && !BUILD_VALUES.test(flagOf(args[at - 1] ?? '') ?? '');
  const projects = args.filter(isProject);
  args.splice(0, args.length, ...args.filter((arg, at) => !isProject(arg, at)));
  return projects;
}

/** @type {(arg: string, within?: string[]) => string[]} Replaces `@file` with the arguments in that response file. */
function expanded(arg, within = []) {
  const text = arg.startsWith('@') && !within.includes(arg) ? readText(arg.slice(1)) : undefined;
  if (text === undefined) return [arg];
  return [...text.matchAll(/"([^"]*)"|\S+/g)].flatMap(([word, quoted]) => expanded(quoted ?? word, [...within, arg]));
}

/** @typedef {ReturnType<typeof readArguments>} Arguments */

/** @param {string[]} given */
function readArguments(given) {
  const rest = given.flatMap((arg) => expanded(arg));
  // The flags that `tsc` does not have.
  const emit = takeSwitch(rest, ['emit']) ?? false;
  const trustTypes = takeTrustTypes(rest);
  const explainTrust = takeSwitch(rest, ['explaintrust']) ?? false;
  if (trustTypes && !emit && !explainTrust)
    throw new Refusal('--trustTypes changes what --emit writes, so it needs --emit.');
  if (explainTrust && switchIn(rest, ['watch', 'w']))
    throw new Refusal('--explainTrust cannot be used with --watch, which trusts no types.');
  const runtime = takeValue(rest, ['runtime']) ?? 'inline';
  if (rest.some((arg) => /^runtime(=|$)/.test(flagOf(arg) ?? '')))
    throw new Refusal('--runtime needs a value after a space: inline, import or none.');
  if (runtime !== 'inline' && runtime !== 'import' && runtime !== 'none')
    throw new Refusal(`--runtime must be inline, import or none, not '${runtime}'.`);
  /** @type {EmitSettings} */
  const emitSettings = { runtime };

  const forTsc = [...rest];
  const isBuild = ['build', 'b'].includes(flagOf(rest[0] ?? '') ?? '');
  const build = isBuild && {
    verbose: takeSwitch(rest, ['verbose', 'v']) ?? false,
    dry: takeSwitch(rest, ['dry', 'd']) ?? false,
    stopOnErrors: takeSwitch(rest, ['stopbuildonerrors']) ?? false,
  };
  if (isBuild) {
    rest.shift();
    // These two change nothing, because we always build every project, one after another.
    takeSwitch(rest, ['force', 'f']);
    takeValue(rest, ['builders']);
  }
  const project = isBuild ? undefined : takeValue(rest, ['project', 'p']);
  const declarationsOnly = switchIn(rest, ['emitdeclarationonly']) ?? false;
  return {
    /** The whole command line, as `tsc` would take it. */
    forTsc,
    /** The command checks nothing, as with `--version`, so it is passed on to `tsc`. */
    isForTsc: [...INFORMATIVE, ...(isBuild ? ['clean'] : [])].some((name) => switchIn(rest, [name])),
    wantsHelp: HELP.some((name) => switchIn(rest, [name])),
    build,
    projects: isBuild ? takeProjects(rest) : project === undefined ? [] : [project],
    watch: takeSwitch(rest, ['watch', 'w']) ?? false,
    pretty: takeSwitch(rest, ['pretty']),
    // TypeScript 7 applies these three in its command, not in its API. They stay in `rest`, for older versions to judge.
    quiet: switchIn(rest, ['quiet', 'q']) ?? false,
    locale: takeValue([...rest], ['locale']),
    runExternalCode: switchIn(rest, ['runexternalcode']) ?? false,
    emit: (emit || declarationsOnly) && !switchIn(rest, ['noemit']),
    declarationsOnly,
    emitSettings,
    trustTypes,
    explainTrust,
    /** Compiler options, and the names of files. */
    rest,
  };
}

module.exports = { readArguments, switchIn };
