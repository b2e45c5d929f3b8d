// A worker whose functions can be awaited, or waited for by a caller that cannot await.
const { MessageChannel, Worker, parentPort, receiveMessageOnPort, workerData } = require('node:worker_threads');

/**
 * @import { MessagePort, ResourceLimits } from 'node:worker_threads'
 * @typedef {{ value: unknown } | { error: unknown }} Reply
 * @typedef {{ name: string, args: unknown[], blocks: boolean }} Request
 * @typedef {{ port: MessagePort, state: Int32Array, data: unknown }} Setup
 */

// A blocked caller hears no events, so the worker keeps its state in shared memory.
const [STARTING, RUNNING, REPLIED, ENDED] = [0, 1, 2, 3];
const LONGEST_START_MS = 60_000;

/** @param {Reply} reply @returns {any} */
function unwrap(reply) {
  if ('error' in reply) throw reply.error;
  return reply.value;
}

class Thread {
  #worker;
  #port;
  #state = new Int32Array(new SharedArrayBuffer(4));
  /** @type {((reply: Reply) => void)[]} In the order of the requests, which is that of the replies. */
  #awaiting = [];
  hasEnded = false;

  /** @param {string} file a script that calls `serve` @param {unknown} [data] @param {ResourceLimits} [resourceLimits] */
  constructor(file, data, resourceLimits) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.#worker = new Worker(file, {
      workerData: { port: port2, state: this.#state, data },
      transferList: [port2],
      resourceLimits,
      // Otherwise it would load what the program preloads, such as our own loader.
      execArgv: [],
      env: {},
    });
    /** @param {unknown} error */
    const end = (error) => {
      this.hasEnded = true;
      for (const settle of this.#awaiting.splice(0)) settle({ error });
    };
    this.#worker.on('error', end);
    this.#worker.on('exit', () => end(new Error('a thread of ovl-transpile has ended')));
    this.#worker.on('message', (reply) => {
      this.#awaiting.shift()?.(reply);
      if (this.#awaiting.length === 0) this.#worker.unref();
    });
    this.#worker.unref();
  }

  /** For a function that is not async itself. @param {string} name @param {unknown[]} args */
  async ask(name, ...args) {
    this.#worker.postMessage({ name, args, blocks: false });
    this.#worker.ref();
    return unwrap(await new Promise((settle) => this.#awaiting.push(settle)));
  }

  /** @param {string} name @param {unknown[]} args */
  askAndWait(name, ...args) {
    if (Atomics.wait(this.#state, 0, STARTING, LONGEST_START_MS) === 'timed-out') {
      throw new Error('a thread of ovl-transpile did not start');
    }
    Atomics.compareExchange(this.#state, 0, REPLIED, RUNNING);
    this.#worker.postMessage({ name, args, blocks: true });
    // The notice of the last state may come late, and wake this wait in vain.
    while (Atomics.load(this.#state, 0) === RUNNING) Atomics.wait(this.#state, 0, RUNNING);
    const reply = receiveMessageOnPort(this.#port);
    if (reply === undefined) throw new Error('a thread of ovl-transpile has ended');
    return unwrap(reply.message);
  }
}

/** In the worker. @param {(data: any) => Record<string, (...args: any[]) => unknown>} makeFunctions */
function serve(makeFunctions) {
  const { port, state, data } = /** @type {Setup} */ (workerData);
  const parent = /** @type {MessagePort} */ (parentPort);
  /** @param {number} next */
  const become = (next) => {
    Atomics.store(state, 0, next);
    Atomics.notify(state, 0);
  };
  process.on('exit', () => become(ENDED));
  const functions = makeFunctions(data);
  parent.on('message', async (/** @type {Request} */ { name, args, blocks }) => {
    /** @type {Reply} */
    let reply;
    try {
      const value = functions[name](...args);
      reply = { value: value instanceof Promise ? await value : value };
    } catch (error) {
      reply = { error };
    }
    (blocks ? port : parent).postMessage(reply);
    if (blocks) become(REPLIED);
  });
  become(RUNNING);
}

module.exports = { Thread, serve };
