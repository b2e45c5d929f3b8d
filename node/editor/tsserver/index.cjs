// The plugin for the server of TypeScript 5.9 and 6. The server's own program stays on the original text,
// and answers what needs no types: the outline, formatting and folding.
const { describeFailure } = require('../plain.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Session } from './session.cjs'
 */

/** The server makes a project's plugins again whenever its configuration changes, around those that it has. */
const served = new WeakSet();

/** @type {(ts: typeof TS, info: TS.server.PluginCreateInfo) => TS.LanguageService} */
function create(ts, info) {
  const { project, languageService: inner } = info;
  if (served.has(project)) return inner;
  // If the core does not load, the server logs why and goes on without the plugin.
  const { answers } = require('./answers.cjs');
  const { Session } = require('./session.cjs');
  served.add(project);
  require('./edits.cjs').announceDirectiveFixes(ts);

  // A property that the server does not declare, as it has none for the plugins before this one.
  const followsOthers = Reflect.get(project, 'plugins')?.length > 0;
  const start = () => new Session(ts, info, followsOthers);
  let session = start();

  const service = { ...inner };
  for (const name of new Set([...Object.keys(inner), ...Object.keys(answers)])) {
    const plain = (/** @type {unknown[]} */ ...args) => Reflect.get(inner, name)?.apply(inner, args);
    /** @param {unknown[]} args */
    function answer(...args) {
      try {
        return session.answer(name, Reflect.get(answers, name), args);
      } catch (error) {
        if (error instanceof Reflect.get(ts, 'OperationCanceledException')) throw error;
        project.projectService.logger.msg(describeFailure(name, error), ts.server.Msg.Err);
        session = start();
        return plain(...args);
      }
    }
    Reflect.set(service, name, name in answers ? answer : plain);
  }
  service.dispose = () => {
    session = start();
    inner.dispose();
  };
  return service;
}

/** @type {TS.server.PluginModuleFactory} */
module.exports = ({ typescript }) => ({ create: (info) => create(typescript, info) });
