// What an editor does with a language server, for the tests and the benchmark.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { difference } from '../../node/base/edits.cjs';

const TOKEN_TYPES = ['class', 'function', 'method', 'member', 'parameter', 'property', 'variable'];

const capabilities = (watches) => ({
  general: { positionEncodings: ['utf-8', 'utf-16'] },
  workspace: {
    applyEdit: true,
    configuration: true,
    diagnostics: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: watches },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    callHierarchy: {},
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } } },
    completion: { completionItem: { insertReplaceSupport: true } },
    definition: { linkSupport: true },
    diagnostic: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown'] },
    publishDiagnostics: { relatedInformation: true },
    rename: { prepareSupport: true },
    semanticTokens: { tokenTypes: TOKEN_TYPES, tokenModifiers: [], formats: ['relative'], requests: { full: true } },
  },
});

export class Client extends EventEmitter {
  /** What the server has logged. */
  log = [];
  #buffers = new Map();
  #pushed = new Map();
  #connection;

  static async start({ watches = true, initializationOptions, ...options }) {
    const client = new Client(options);
    const result = await client.request('initialize', {
      processId: process.pid,
      rootUri: client.uri(''),
      workspaceFolders: [{ uri: client.uri(''), name: 'project' }],
      capabilities: capabilities(watches),
      initializationOptions,
    });
    client.capabilities = result.capabilities;
    client.notify('initialized', {});
    return client;
  }

  constructor({ root, command: [program, ...args], env, settings = {} }) {
    super();
    this.root = root;
    this.process = spawn(program, args, { cwd: root, env: { ...process.env, ...env }, stdio: 'pipe' });
    this.process.stderr.on('data', (text) => this.log.push(String(text)));
    this.ended = once(this.process, 'close').finally(() => this.#connection.dispose());
    this.#connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.#connection.onNotification('window/logMessage', ({ message }) => this.log.push(message));
    this.#connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.#pushed.set(uri, diagnostics);
      this.emit('pushed');
    });
    this.#connection.onRequest((method, params) => {
      this.emit(method, params);
      if (method === 'workspace/applyEdit') return { applied: false };
      return method === 'workspace/configuration' ? params.items.map(({ section }) => settings[section] ?? {}) : null;
    });
    this.#connection.listen();
  }

  /** No answer may show what a view adds. */
  async request(method, ...params) {
    const answer = await this.#connection.sendRequest(method, ...params);
    assert.doesNotMatch(JSON.stringify(answer) ?? '', /__ovl|typescript\/prelude|typescript\/found-/, method);
    return answer;
  }

  notify(method, ...params) {
    void this.#connection.sendNotification(method, ...params);
  }

  uri = (file) => pathToFileURL(path.join(this.root, file)).href;
  fileOf = (uri) => path.relative(this.root, fileURLToPath(uri));
  text = (file) => this.#document(file).getText();

  #document(file) {
    return (
      this.#buffers.get(file) ?? TextDocument.create('', '', 0, fs.readFileSync(path.join(this.root, file), 'utf8'))
    );
  }

  /** Opens a file, or sends the edit that gives it this text. */
  set(file, text = this.text(file)) {
    const [uri, before] = [this.uri(file), this.#buffers.get(file)];
    const version = (before?.version ?? 0) + 1;
    const languageId = (/\.[cm]?tsx?$/.test(file) ? 'typescript' : 'javascript') + (file.endsWith('x') ? 'react' : '');
    this.#buffers.set(file, TextDocument.create(uri, languageId, version, text));
    if (!before) return this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    const edit = difference(before.getText(), text);
    const range = { start: before.positionAt(edit.start), end: before.positionAt(edit.end) };
    this.notify('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text: edit.text }],
    });
  }

  close(file) {
    this.#buffers.delete(file);
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** A place is an offset, or a piece of the text with `‸` at the cursor. */
  position(file, place) {
    if (typeof place === 'number') return this.#document(file).positionAt(place);
    const start = this.text(file).indexOf(place.replace('‸', ''));
    assert.notEqual(start, -1, `${place} is not in ${file}`);
    return this.position(file, start + Math.max(0, place.indexOf('‸')));
  }

  rangeOf(file, piece = this.text(file)) {
    const start = this.text(file).indexOf(piece);
    return { start: this.position(file, start), end: this.position(file, start + piece.length) };
  }

  /** The line of a range, with the range in «». */
  marked(file, { start, end }) {
    const line = this.text(file).split(/\r?\n/)[start.line];
    const to = end.line === start.line ? end.character : line.length;
    return `${line.slice(0, start.character)}«${line.slice(start.character, to)}»${line.slice(to)}`.trim();
  }

  about = (method, file, more) =>
    this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(file) }, ...more });
  at = (method, file, place, more) => this.about(method, file, { position: this.position(file, place), ...more });

  async hover(file, place) {
    const hover = await this.at('hover', file, place);
    return (hover?.contents.value ?? '')
      .replace(/```\w*/g, '')
      .replace(/\s+/g, ' ')
      .trim();
  }

  async complete(file, place) {
    return (await this.at('completion', file, place, { context: { triggerKind: 1 } }))?.items ?? [];
  }

  /** Each as `file: line`, in order. */
  async places(method, file, place, more) {
    const found = [(await this.at(method, file, place, more)) ?? []].flat();
    return found
      .map((each) => [each.uri ?? each.targetUri ?? this.uri(file), each.targetSelectionRange ?? each.range])
      .map(([uri, range]) => `${this.fileOf(uri)}: ${this.marked(this.fileOf(uri), range)}`)
      .sort();
  }

  /** Errors and warnings. typescript-language-server pushes them with no sign of the end, so its tsserver is asked. */
  async diagnostics(file) {
    if (this.capabilities.diagnosticProvider)
      return (await this.about('diagnostic', file)).items.filter(({ severity }) => severity <= 2);
    const position = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
    const all = [];
    for (const kind of ['syntactic', 'semantic'])
      all.push(...(await this.tsserver(`${kind}DiagnosticsSync`, { file: this.uri(file) })));
    return all.map(({ start, end, code, text, category }) => ({
      range: { start: position(start), end: position(end) },
      severity: category === 'error' ? 1 : 2,
      source: 'typescript',
      code,
      message: text,
    }));
  }

  /** typescript-language-server fixes only the errors that it has pushed. */
  async whenShown(file, { message }) {
    const isShown = () => this.#pushed.get(this.uri(file))?.some((each) => each.message === message);
    while (!this.capabilities.diagnosticProvider && !isShown()) await once(this, 'pushed');
  }

  async tsserver(...args) {
    return (await this.request('workspace/executeCommand', { command: 'typescript.tsserverRequest', arguments: args }))
      .body;
  }

  /** The text of each file after a workspace edit. */
  edited({ changes = {}, documentChanges }) {
    const edits =
      documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]) ?? Object.entries(changes);
    return Object.fromEntries(edits.map(([uri, each]) => [this.fileOf(uri), this.applied(this.fileOf(uri), each)]));
  }

  applied = (file, edits) => TextDocument.applyEdits(this.#document(file), edits);

  async stop() {
    await this.request('shutdown');
    this.notify('exit');
    await this.ended;
  }
}
