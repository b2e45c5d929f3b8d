// `--locale` on TypeScript 7, whose API reports in English alone.
//
// Its `tsc` has the translations. Two runs of it, one in each language, print the same lines in the same order, which
// gives a dictionary. An error that `tsc` does not report on the sources as they are written stays in English.
const { outputOfCheck } = require('./tsc.cjs');

/** @import { TypeScript } from '../compilers/types.cjs' */

/**
 * @param {TypeScript} typescript
 * @param {string[]} args They name the project, the locale and the form of the output.
 * @returns {[english: string, translated: string][]}
 */
function translatedLines(typescript, args) {
  const [english, translated] = [[...args, '--locale', 'en'], args].map((each) =>
    outputOfCheck(typescript, each).split(/\r?\n/),
  );
  return english.length === translated.length ? english.map((line, index) => [line, translated[index]]) : [];
}

module.exports = { translatedLines };
