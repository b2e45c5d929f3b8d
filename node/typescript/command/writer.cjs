// Writes the outputs of a command, and remembers them, so that `--watch` does not write them again.
const fs = require('node:fs');
const path = require('node:path');
const { FileMap, readText } = require('../../base/files.cjs');
const { generalError } = require('./output.cjs');

/**
 * @import { Output } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 */

const COULD_NOT_WRITE = 5033;

class Writer {
  /** @type {FileMap<string>} */
  #written = new FileMap();

  /** Whether a file holds what was last written to it. @param {string} file */
  #isIntact(file) {
    const text = this.#written.get(file);
    return text !== undefined && text.replace(/^\ufeff/, '') === readText(file);
  }

  /** @type {(outputs: Output[]) => { files: string[], diagnostics: Diagnostic[] }} */
  write(outputs) {
    const [files, diagnostics] = [/** @type {string[]} */ ([]), /** @type {Diagnostic[]} */ ([])];
    for (const { file, text } of outputs) {
      if (this.#written.get(file) === text && this.#isIntact(file)) continue;
      try {
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, text);
        this.#written.set(file, text);
        files.push(file);
      } catch (error) {
        const { message } = /** @type {Error} */ (error);
        diagnostics.push(generalError(COULD_NOT_WRITE, `Could not write file '${file}': ${message}.`));
      }
    }
    return { files, diagnostics };
  }
}

module.exports = { Writer };
