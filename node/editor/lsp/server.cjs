// One process of the project's own language server.
const { spawn } = require('node:child_process');
const { createMessageConnection } = require('vscode-jsonrpc/node');

/** @import { CancellationToken, MessageConnection } from 'vscode-jsonrpc/node' */

/**
 * The library would send a missing `params` as `[null]`.
 *
 * @type {(connection: MessageConnection, method: string, params: unknown, token?: CancellationToken) => Promise<any>}
 */
const request = (connection, method, params, token) =>
  connection.sendRequest(method, ...[params, token].filter((each) => each !== undefined && each !== null));

/**
 * A side that has gone is noticed when its stream closes, so a failed write needs no report.
 *
 * @type {(connection: MessageConnection, method: string, params?: unknown) => Promise<void>}
 */
async function notify(connection, method, params) {
  try {
    await connection.sendNotification(method, ...(params === undefined || params === null ? [] : [params]));
  } catch {}
}

/** @type {(connection: MessageConnection, handler: (method: string, params: any) => void) => void} */
function onEveryNotification(connection, handler) {
  connection.onNotification(handler);
  // The library keeps these two for itself.
  for (const method of ['$/progress', '$/logTrace'])
    connection.onNotification(method, (params) => handler(method, params));
}

class Server {
  #child;
  #connection;

  /**
   * @param {string[]} command
   * @param {object} handlers
   * @param {(method: string, params: any, token: CancellationToken) => unknown} handlers.onRequest
   * @param {(method: string, params: any) => void} handlers.onNotification
   */
  constructor([program, ...args], { onRequest, onNotification }) {
    const child = (this.#child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] }));
    this.#connection = createMessageConnection(child.stdout, child.stdin);
    this.#connection.onRequest(onRequest);
    onEveryNotification(this.#connection, onNotification);
    this.#connection.listen();

    /** @type {Promise<number>} Its exit status. */
    this.ended = new Promise((resolve) => {
      child.on('error', (error) => {
        console.error(`ovl-tsc: cannot run ${program}: ${error.message}`);
        resolve(1);
      });
      child.on('close', (status) => resolve(status ?? 1));
    });
    // This rejects the requests that wait.
    void this.ended.then(() => this.#connection.dispose());
  }

  /** @param {string} method @param {unknown} params @param {CancellationToken} [token] */
  request(method, params, token) {
    return request(this.#connection, method, params, token);
  }

  /** @param {string} method @param {unknown} [params] */
  notify(method, params) {
    return notify(this.#connection, method, params);
  }

  end() {
    this.#child.kill('SIGKILL');
  }
}

module.exports = { Server, notify, onEveryNotification, request };
