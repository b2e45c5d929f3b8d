// How a request is left to plain TypeScript. This file loads without the core, as that may be what has failed.

const PLAIN = Symbol('the answer of plain TypeScript');

/** @type {(what: string, error: unknown) => string} For the log. */
function describeFailure(what, error) {
  const why = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return `ovl-transpile: ${what} failed, so the editor gets the answers of plain TypeScript. ${why}`;
}

module.exports = { PLAIN, describeFailure };
