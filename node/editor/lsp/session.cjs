// Follows the client's buffers and its disk, and decides who answers a request.
const { pathToFileURL } = require('node:url');
const { Watcher } = require('../../base/watcher.cjs');
const { PLAIN } = require('../plain.cjs');
const { diagnostics } = require('./diagnostics.cjs');
const { edits } = require('./edits.cjs');
const { Mirror } = require('./mirror.cjs');
const { navigation } = require('./navigation.cjs');
const { Places, fileOf, withoutRepeats } = require('./places.cjs');
const { request } = require('./server.cjs');
const { types } = require('./types.cjs');
const { Workspace } = require('./workspace.cjs');

/**
 * @import { CancellationToken, MessageConnection } from 'vscode-jsonrpc/node'
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { TypeScript } from '../../typescript/compilers/types.cjs'
 * @import { Project } from '../project.cjs'
 * @import { LspDocument } from './places.cjs'
 * @import { Server } from './server.cjs'
 *
 * @typedef {(params: object, method?: string) => Promise<any>} Ask The method is that of the request, unless one is given.
 *
 * @typedef {object} Request What a handler gets to make its answer.
 * @property {Project} project
 * @property {Project[]} projects All that use operators. They are settled for a wide request.
 * @property {string} file
 * @property {LspDocument} lspDocument The texts of `file`.
 * @property {Places} places
 * @property {LSP.ClientCapabilities} capabilities
 * @property {Ask} askViews
 * @property {Ask} askPlain
 *
 * @typedef {object} Handler
 * @property {(request: Request, params: any) => unknown} answer Gives `PLAIN` to leave the request to the plain server.
 * @property {boolean} [isWide] It depends on the types in every file, and not only on those in its own.
 * @property {(text: string, offset: number) => boolean} [mayPreview] Whether to try a preview at the request's position.
 * @property {(answer: any) => boolean} [isDoubtful] Whether a preview's answer may be wrong, so that the file must be settled.
 * @property {(params: any) => string | undefined} [uriIn] The default is that of `textDocument`.
 * @property {(request: Pick<Request, 'file' | 'askPlain'> & { workspace: Workspace }, params: any) => Promise<unknown>} [withoutOperators]
 *   The answer in a project that uses no operators.
 */

/** @type {Map<string, Handler>} */
const handlers = new Map(Object.entries({ ...diagnostics, ...types, ...navigation, ...edits }));

const FILES_CHANGED = 'workspace/didChangeWatchedFiles';
const FILE_CHANGE_TYPES = { created: 1, changed: 2, deleted: 3 };

class Session {
  #plain;
  #capabilities;
  #workspace;
  #mirror;
  #watcher;
  /** How many paths the projects had looked at when the watcher was last given them. */
  #watchedCount = 0;

  /**
   * @param {object} parts
   * @param {TypeScript} parts.typescript
   * @param {string[]} parts.command Starts its language server.
   * @param {MessageConnection} parts.client
   * @param {Server} parts.plain
   * @param {LSP.InitializeParams} parts.initialize
   * @param {(step: () => unknown) => Promise<unknown>} parts.inTurn Runs a step between two of the client's messages.
   * @param {(what: string, error: unknown) => void} parts.log Reports a failure of ours.
   */
  constructor({ typescript, command, client, plain, initialize, inTurn, log }) {
    this.#plain = plain;
    this.#capabilities = initialize.capabilities;
    this.#mirror = new Mirror(command, initialize, (params) => request(client, 'workspace/configuration', params));
    this.#workspace = new Workspace(typescript, async (uri) => {
      const info = await plain.request('custom/projectInfo', { textDocument: { uri } });
      return info?.configFilePath || undefined;
    });
    this.#watcher = new Watcher(() => inTurn(() => this.#reportChanges()).catch((error) => log('watching', error)));
  }

  /** Finds what has changed on disk, and tells both servers as a client would. */
  #reportChanges() {
    const found = this.#workspace.refresh({ reloads: true });
    if (found.length === 0) return;
    const changes = withoutRepeats(
      found.map(({ path, kind }) => ({ uri: pathToFileURL(path).href, type: FILE_CHANGE_TYPES[kind] })),
    );
    void this.#plain.notify(FILES_CHANGED, { changes });
    this.#mirror.tell(FILES_CHANGED, { changes });
    this.#watchInputs(true);
  }

  /**
   * Most clients watch files for the server. Neovim on Linux does not, and no client can be asked to poll.
   *
   * @param {boolean} [hasChanged] Otherwise this is skipped unless a project has looked at more paths.
   */
  #watchInputs(hasChanged = false) {
    const count = this.#workspace.inputCount();
    if (!hasChanged && count === this.#watchedCount) return;
    this.#watchedCount = count;
    const clientWatches = this.#capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration;
    this.#watcher.watch(this.#workspace.inputs().filter(({ needsPolling }) => needsPolling || !clientWatches));
  }

  /** @param {string} method @param {any} params Those of a notification from the client. */
  notice(method, params) {
    if (method === 'textDocument/didOpen') this.#workspace.opened(params.textDocument);
    else if (method === 'textDocument/didChange') this.#workspace.edited(params);
    else if (method === 'textDocument/didClose') this.#workspace.closed(params.textDocument.uri);
    else if (method.startsWith('workspace/did')) this.#mirror.tell(method, params);
    if (method === FILES_CHANGED && this.#workspace.refresh({ reloads: false }).length > 0) this.#watchedCount = 0;
  }

  /** @param {string} method @param {any} params @param {CancellationToken} token @returns {Promise<unknown>} */
  async answer(method, params, token) {
    const handler = handlers.get(method);
    const file = fileOf(handler?.uriIn ? handler.uriIn(params) : params?.textDocument?.uri);
    if (!handler || file === undefined) return PLAIN;
    try {
      return await this.#answerAbout(file, handler, method, params, token);
    } catch (error) {
      // An error that a server answers with, as to a rename that it refuses, leaves everything in order.
      if (!(error instanceof Error && 'code' in error && typeof error.code === 'number')) this.#workspace.close();
      throw error;
    } finally {
      this.#watchInputs();
    }
  }

  /** @type {(file: string, handler: Handler, method: string, params: any, token: CancellationToken) => Promise<unknown>} */
  async #answerAbout(
    file,
    { answer, isWide = false, mayPreview, isDoubtful, withoutOperators },
    method,
    params,
    token,
  ) {
    const workspace = this.#workspace;
    /** @type {Ask} */
    const askPlain = (asked, other = method) => this.#plain.request(other, asked, token);
    const found = await workspace.projectOf(file, isWide);
    const plain = !found && withoutOperators ? await withoutOperators({ file, askPlain, workspace }, params) : PLAIN;
    // What the plain server said may have been a reason to look at the project again.
    const project = found ?? (await workspace.projectOf(file));
    if (!project) return plain;

    const views = await this.#mirror.start();
    /** @type {Ask} With the client's tokens for partial results, the server would send it positions that were never mapped. */
    const askViews = (asked, other = method) =>
      views.request(other, { ...asked, workDoneToken: undefined, partialResultToken: undefined }, token);
    const ask = () => {
      const documents = workspace.documents(project, isWide);
      this.#mirror.show(documents);
      const places = new Places(documents, project, workspace.buffers);
      const [projects, lspDocument, capabilities] = [
        workspace.projects(),
        places.lspDocumentOf(file),
        this.#capabilities,
      ];
      return answer({ project, projects, file, lspDocument, places, capabilities, askViews, askPlain }, params);
    };

    const buffer = workspace.buffers.get(file);
    if (buffer && mayPreview?.(buffer.getText(), buffer.offsetAt(params.position)) && project.preview(file)) {
      const previewed = await ask();
      if (previewed === PLAIN || !isDoubtful?.(previewed)) return previewed;
    }
    if (isWide) workspace.settleAll();
    else project.settle(file);
    return ask();
  }

  close() {
    this.#watcher.close();
    this.#mirror.close();
    this.#workspace.close();
  }
}

module.exports = { Session };
