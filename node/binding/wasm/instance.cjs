// One instance of the module, whose other side is crate/src/wasm. This file and core.cjs use
// nothing of Node's, and work in a browser's worker too.

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * @typedef {'stack' | 'memory' | Record<string, { message: string }>} Cause
 * @typedef {(question: string, buffer: Uint8Array) => string} Responder Answers the command line, in JSON.
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => number} start
 * @property {(...lengths: number[]) => void} call
 * @property {(...lengths: number[]) => number} run_cli
 */

/** The end of an instance, which cannot be used again. */
class Failure extends Error {
  /** @param {Cause} cause @param {number[]} place @param {boolean} isEngineStack whether another thread may have room */
  constructor(cause, place, isEngineStack = false) {
    super(typeof cause === 'string' ? `ovl-transpile ran out of ${cause}` : Object.values(cause)[0].message);
    /** What a new instance needs to know, to turn this into a diagnostic. */
    this.note = JSON.stringify({ cause, place });
    this.isEngineStack = isEngineStack;
  }
}

class Instance {
  #exports;
  #placeAddress;
  /** @type {Uint8Array[]} What the module has been told the length of, and has yet to take. */
  #offered = [];
  #answer = '';

  /** @param {WebAssembly.Module} module @param {Responder} [respond] only for the command line */
  constructor(module, respond = () => '') {
    /** @type {Record<string, (...numbers: number[]) => unknown>} */
    const host = {
      take: (address) => {
        const bytes = /** @type {Uint8Array} */ (this.#offered.shift());
        this.#bytes(address, bytes.length).set(bytes);
      },
      answer: (address, length) => {
        try {
          this.#answer = this.#text(address, length);
        } catch {
          // It is longer than a string can be.
          throw this.#failure('memory');
        }
      },
      refuse: (address, length) => {
        throw new Error(this.#text(address, length));
      },
      fail: (address, length) => {
        throw this.#failure(JSON.parse(this.#text(address, length)));
      },
      request: (address, length, bufferAddress, bufferLength) =>
        this.#offer(respond(this.#text(address, length), this.#bytes(bufferAddress, bufferLength))),
    };
    try {
      this.#exports = /** @type {Exports} */ (new WebAssembly.Instance(module, { host }).exports);
    } catch (cause) {
      const { message } = /** @type {Error} */ (cause);
      throw new Error(`The WebAssembly module of ovl-transpile cannot start: ${message}`, { cause });
    }
    this.#placeAddress = this.#exports.start();
  }

  /** Memory only ever grows. */
  get memoryBytes() {
    return this.#exports.memory.buffer.byteLength;
  }

  /**
   * @param {string[]} notes of the failures of this call so far
   * @param {string} name @param {string | Uint8Array} source @param {string} options
   * @throws {Failure}
   */
  call(notes, name, source, options) {
    this.#run(this.#exports.call, [`[${notes.join()}]`, name, options, source]);
    const answer = this.#answer;
    this.#answer = '';
    return answer;
  }

  /** @param {string[]} args @returns {number} the exit code */
  runCli(args) {
    return this.#run(this.#exports.run_cli, [JSON.stringify(args)]);
  }

  /** @template T @param {(...lengths: number[]) => T} entry @param {(string | Uint8Array)[]} inputs */
  #run(entry, inputs) {
    const lengths = inputs.map((input) => this.#offer(input));
    try {
      return entry(...lengths);
    } catch (error) {
      // The module has two stacks: the engine's, and one in its memory, below which it traps.
      const { name, message } = /** @type {Error} */ (error);
      if (name === 'RangeError' || name === 'InternalError') throw this.#failure('stack', true);
      if (name === 'RuntimeError' && /out of bounds/i.test(message)) throw this.#failure('stack');
      throw error;
    }
  }

  /** @param {Cause} cause @param {boolean} [isEngineStack] */
  #failure(cause, isEngineStack) {
    const place = new Uint32Array(this.#exports.memory.buffer, this.#placeAddress, 4);
    return new Failure(cause, Array.from(place), isEngineStack);
  }

  /** @param {string | Uint8Array} input @returns {number} its length in bytes */
  #offer(input) {
    const bytes = typeof input === 'string' ? encoder.encode(input) : input;
    this.#offered.push(bytes);
    return bytes.length;
  }

  /** Addresses above 2 GB arrive as negative numbers. @param {number} address @param {number} length */
  #bytes(address, length) {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0);
  }

  /** @param {number} address @param {number} length */
  #text(address, length) {
    return decoder.decode(this.#bytes(address, length));
  }
}

module.exports = { Failure, Instance };
