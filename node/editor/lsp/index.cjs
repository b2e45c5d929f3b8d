// `ovl-tsc --lsp --stdio`: a language server in front of that of TypeScript 7, which loads no plugins.
//
// The plain server gets every message as it is. It answers what needs no types, such as the outline and
// formatting, and all that is asked about a project without operators. A second one reads the views.
const { ResponseError, createMessageConnection } = require('vscode-jsonrpc/node');
const { findTypeScript, loadTypeScript } = require('../../typescript/compilers/index.cjs');
const { Refusal } = require('../../base/refusal.cjs');
const { PLAIN, describeFailure } = require('../plain.cjs');
const { Server, notify, onEveryNotification, request } = require('./server.cjs');

/**
 * @import { CancellationToken } from 'vscode-jsonrpc/node'
 * @import { InitializeParams } from 'vscode-languageserver-protocol'
 * @import { Session } from './session.cjs'
 */

const REQUEST_CANCELLED = -32800;
const LOG_AS_ERROR = 1;

/** @type {(params: InitializeParams) => InitializeParams} Our offsets count UTF-16 code units, which every client has to know. */
const inUtf16 = ({ capabilities, ...rest }) => ({
  ...rest,
  capabilities: { ...capabilities, general: { ...capabilities?.general, positionEncodings: ['utf-16'] } },
});

/**
 * @param {string[]} args Those of `tsc`, from `--lsp` on.
 * @returns {Promise<number>} The exit status.
 */
async function serve(args) {
  if (!args.some((arg) => /^--?stdio$/.test(arg))) throw new Refusal('--lsp needs --stdio.');
  const { version, isNative } = findTypeScript([process.cwd()], 'native');
  if (!isNative)
    throw new Refusal(
      `--lsp needs TypeScript 7, and this project has ${version}. For that, add { "name": "ovl-transpile/tsserver" } to "plugins" in tsconfig.json.`,
    );
  const typescript = await loadTypeScript([process.cwd()], 'native');
  const command = [...typescript.command, ...args];

  const client = createMessageConnection(process.stdin, process.stdout);
  const plain = new Server(command, {
    onRequest: (method, params, token) => request(client, method, params, token),
    onNotification: (method, params) => void notify(client, method, params),
  });
  /** @type {(what: string, error: unknown) => void} */
  const log = (what, error) =>
    void notify(client, 'window/logMessage', { type: LOG_AS_ERROR, message: describeFailure(what, error) });
  /** @type {Session | undefined} */
  let session;

  // A request is about the text at the time it was sent, so a later edit waits until it has been answered.
  /** @type {Promise<unknown>} */
  let queue = Promise.resolve();
  /** @type {<Result>(step: () => Result | Promise<Result>) => Promise<Result>} */
  function inTurn(step) {
    const result = queue.then(step);
    queue = result.catch(() => {});
    return result;
  }

  /** @type {(method: string, params: any, token: CancellationToken) => Promise<unknown>} */
  async function ownAnswer(method, params, token) {
    try {
      if (method === 'initialize') {
        // This loads the core, which may fail.
        const { Session } = require('./session.cjs');
        session = new Session({ typescript, command, client, plain, initialize: params, inTurn, log });
      }
      return session ? await session.answer(method, params, token) : PLAIN;
    } catch (error) {
      if (!token.isCancellationRequested) log(method, error);
      return PLAIN;
    }
  }

  client.onRequest(async (method, given, token) => {
    const params = method === 'initialize' ? inUtf16(/** @type {InitializeParams} */ (given)) : given;
    // The plain server keeps its own order, so nothing waits for its answer.
    const { answer } = await inTurn(async () => {
      const ours = token.isCancellationRequested ? PLAIN : await ownAnswer(method, params, token);
      if (token.isCancellationRequested) throw new ResponseError(REQUEST_CANCELLED, 'The request was cancelled.');
      return { answer: ours === PLAIN ? plain.request(method, params, token) : ours };
    });
    return answer;
  });
  onEveryNotification(client, (method, params) =>
    inTurn(() => {
      void plain.notify(method, params);
      return session?.notice(method, params);
    }).catch((error) => log(method, error)),
  );
  client.onClose(() => setImmediate(() => inTurn(() => plain.notify('exit'))));
  client.listen();

  const status = await plain.ended;
  session?.close();
  client.dispose();
  process.stdin.destroy();
  return status;
}

module.exports = { serve };
