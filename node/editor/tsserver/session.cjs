// Keeps the engine in step with one project of the server, and decides who answers a request.
const { isSource } = require('../../base/files.cjs');
const { scan } = require('../../typescript/engine/scan.cjs');
const { PLAIN } = require('../plain.cjs');
const { Project } = require('../project.cjs');
const { merge } = require('./merge.cjs');
const { Services } = require('./services.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { PlainProgram } from './services.cjs'
 *
 * @typedef {object} Request What a handler gets to make its answer.
 * @property {typeof TS} ts
 * @property {Project} project
 * @property {TS.Program} program The server's program, of the original text.
 * @property {TS.LanguageService} plain The server's language service, with the plugins before this one.
 * @property {(file?: string) => TS.LanguageService} settle Gives the service of the views, with the right types in a
 *   file, or without one, in all.
 * @property {<Found>(find: (service: TS.LanguageService) => Found, isDoubtful: (found: Found) => boolean) => Found} quickly
 *   Asks a preview of the request's file, and the settled file only if that answer may be wrong.
 * @property {Services['withOwnExports']} withOwnExports Asks a service for edits that may add an import.
 *
 * @typedef {object} Handler
 * @property {(request: Request, ...args: any[]) => unknown} answer Gives `PLAIN` to leave the request to the server.
 * @property {(request: Pick<Request, 'ts' | 'program'>, file: string) => unknown[]} [withoutOperators]
 *   What it adds to the server's list in a project that uses no operators.
 * @property {boolean} [isFinal] Other plugins have no say in it, or the answer already comes from them.
 */

/** @type {WeakMap<TS.SourceFile, boolean>} Projects share their libraries, so each is searched once. */
const mentions = new WeakMap();

/** @param {TS.Program} program */
function usesOperators(program) {
  return program.getSourceFiles().some((source) => {
    if (!mentions.has(source)) {
      const isLibrary = program.isSourceFileDefaultLibrary(source);
      mentions.set(source, !isLibrary && scan(source.fileName, () => source.text).mentionsOperators);
    }
    return mentions.get(source);
  });
}

/** @type {(before: TS.Program, after: TS.Program) => string[]} The files that changed, came or went. */
function changedFiles(before, after) {
  /** @type {(one: TS.Program, other: TS.Program) => string[]} */
  const onlyIn = (one, other) =>
    one
      .getSourceFiles()
      .filter((source) => other.getSourceFile(source.fileName) !== source)
      .map((source) => source.fileName);
  return [...new Set([...onlyIn(after, before), ...onlyIn(before, after)])];
}

class Session {
  #ts;
  #info;
  #followsOthers;
  /** @type {PlainProgram | undefined} */
  #program;
  /** @type {{ services: Services, project: Project } | undefined} Only while the project uses operators. */
  #active;

  /** @param {typeof TS} ts @param {TS.server.PluginCreateInfo} info @param {boolean} followsOthers */
  constructor(ts, info, followsOthers) {
    this.#ts = ts;
    this.#info = info;
    this.#followsOthers = followsOthers;
  }

  /** @param {string} name @param {Handler} handler @param {any[]} args The first names a file. */
  answer(name, { answer, withoutOperators, isFinal }, args) {
    const [ts, plain, file] = [this.#ts, this.#info.languageService, args[0].fileName ?? args[0]];
    const ask = (/** @type {TS.LanguageService} */ service) => Reflect.get(service, name).apply(service, args);
    // A plugin for Vue or Svelte has its own offsets in other kinds of file.
    const program = isSource(file) ? this.#update() : undefined;
    if (!program?.getSourceFile(file)) return ask(plain);
    if (!this.#active)
      return withoutOperators ? [...ask(plain), ...withoutOperators({ ts, program }, file)] : ask(plain);

    const { project, services } = this.#active;
    const views = () => services.serviceOf('check', project.texts());
    /** @type {Request['settle']} */
    function settle(wanted) {
      project.settle(wanted);
      return views();
    }
    /** @type {Request['quickly']} */
    function quickly(find, isDoubtful) {
      const isPreview = project.preview(file);
      const found = find(views());
      return isPreview && isDoubtful(found) ? find(settle(file)) : found;
    }
    const withOwnExports = services.withOwnExports.bind(services);
    const ours = answer({ ts, project, program, plain, settle, quickly, withOwnExports }, ...args);
    if (ours === PLAIN) return ask(plain);
    if (isFinal || !this.#followsOthers) return ours;
    return merge(ours, ask(plain), () => ask(services.serviceOf('bare', new Map())));
  }

  #update() {
    const before = this.#program;
    const program = /** @type {PlainProgram | undefined} */ (this.#info.languageService.getProgram());
    if (program === before) return program;
    this.#program = program;

    if (!program || !usesOperators(program)) this.#active = undefined;
    else if (!this.#active || !before) {
      const services = new Services(this.#ts, this.#info.languageServiceHost, program);
      this.#active = { services, project: new Project(services) };
    } else {
      this.#active.services.plain = program;
      const files = changedFiles(before, program);
      const isEdit = files.length > 0 && program.getCompilerOptions() === before.getCompilerOptions();
      this.#active.project.engine.changed(isEdit ? files : undefined);
    }
    return program;
  }
}

module.exports = { Session };
