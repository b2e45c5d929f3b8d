// The second language server, which reads the views. Each view is an open document to it, even if the user's file is closed.
const { pathToFileURL } = require('node:url');
const { FileMap, isJavaScript, isJson, readText } = require('../../base/files.cjs');
const { Server } = require('./server.cjs');

/**
 * @import { InitializeParams } from 'vscode-languageserver-protocol'
 * @import { Document } from '../document.cjs'
 */

const SETTINGS = 'workspace/didChangeConfiguration';

/** @type {(file: string) => string} */
const languageOf = (file) =>
  isJson(file) ? 'json' : (isJavaScript(file) ? 'javascript' : 'typescript') + (/x$/i.test(file) ? 'react' : '');

class Mirror {
  #command;
  #initialize;
  #askForSettings;
  /** @type {Server | undefined} It starts with the first project that uses operators. */
  #server;
  /** @type {FileMap<string>} */
  #shown = new FileMap();
  #version = 0;
  /** @type {unknown} The latest settings that the client has sent. */
  #settings;

  /** @param {string[]} command @param {InitializeParams} initialize @param {(params: unknown) => unknown} askForSettings */
  constructor(command, initialize, askForSettings) {
    this.#command = command;
    this.#initialize = initialize;
    this.#askForSettings = askForSettings;
  }

  async start() {
    if (this.#server) return this.#server;
    // The plain server has the client watch the same files, and reports the same about each configuration.
    const server = new Server(this.#command, {
      onRequest: (method, params) => (method === 'workspace/configuration' ? this.#askForSettings(params) : null),
      onNotification() {},
    });
    [this.#server, this.#shown] = [server, new FileMap()];
    void server.ended.then(() => (this.#server = undefined));
    await server.request('initialize', { ...this.#initialize, workDoneToken: undefined });
    void server.notify('initialized', {});
    if (this.#settings) void server.notify(SETTINGS, this.#settings);
    return server;
  }

  /** @param {string} method @param {unknown} params Those of a notification about the workspace. */
  tell(method, params) {
    if (method === SETTINGS) this.#settings = params;
    void this.#server?.notify(method, params);
  }

  /** @param {FileMap<Document>} documents The server reads every other file from disk. */
  show(documents) {
    /** @type {(event: string, file: string, document?: object, more?: object) => void} */
    const send = (event, file, document, more) =>
      void this.#server?.notify(`textDocument/${event}`, {
        textDocument: { uri: pathToFileURL(file).href, ...document },
        ...more,
      });

    for (const file of this.#shown.keys().filter((each) => !documents.has(each))) {
      send('didClose', file);
      this.#shown.delete(file);
    }
    // The server makes a new program for each file that is opened with another text than is on disk, but only one for
    // any number of changes. So each file is opened as it is on disk, and then changed. With 1,000 views, that takes
    // a few seconds instead of a minute.
    for (const [file, { generated }] of documents) {
      if (this.#shown.has(file)) continue;
      const text = readText(file) ?? generated;
      send('didOpen', file, { version: ++this.#version, languageId: languageOf(file), text });
      this.#shown.set(file, text);
    }
    for (const [file, { generated: text }] of documents) {
      if (this.#shown.get(file) === text) continue;
      send('didChange', file, { version: ++this.#version }, { contentChanges: [{ text }] });
      this.#shown.set(file, text);
    }
  }

  close() {
    this.#server?.end();
  }
}

module.exports = { Mirror };
