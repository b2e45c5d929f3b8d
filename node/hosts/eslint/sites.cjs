// Asks the core which expressions of a file are overloaded, so that the plugin has no rule of its own for that.
const binding = require('../../binding/index.cjs');

/** @import { Outline } from '../../binding/types.cjs' */

/** @type {(filename: string, text: string) => Outline} */
const outlineOf = (filename, text) => binding.call('outline', text, { filename });

/** The sites of a file, and the `Vector + Vector` of its definitions, which is no native addition either. */
class Sites {
  /** @param {Outline} outline */
  constructor({ sites, typeExpressions }) {
    this.ranges = new Set([...sites, ...typeExpressions].map(({ start, end }) => `${start}-${end}`));
    this.typeExpressions = typeExpressions;
  }

  /** @param {number} start @param {number} end */
  hasTypeExpression(start, end) {
    return this.typeExpressions.some((range) => range.start === start && range.end === end);
  }

  /** @param {number} start @param {number} end */
  has(start, end) {
    return this.ranges.has(`${start}-${end}`);
  }
}

module.exports = { Sites, outlineOf };
