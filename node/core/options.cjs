// Checks the options that users pass, so that a misspelt one is never ignored.
const { inspect, types } = require('node:util');

/** @typedef {{ expected: string, accepts(value: unknown): boolean }} Kind */

/** @type {Kind} */
const boolean = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };

/** @type {Kind} */
const string = { expected: 'a string', accepts: (value) => typeof value === 'string' };

/** @type {Kind} */
const patterns = {
  expected: 'a glob, a RegExp or an array of them',
  accepts: (value) => [value].flat().every((each) => typeof each === 'string' || types.isRegExp(each)),
};

/** @param {unknown[]} values @returns {Kind} */
function oneOf(...values) {
  return {
    expected: `one of ${values.map((value) => inspect(value)).join(', ')}`,
    accepts: (value) => values.includes(value),
  };
}

/**
 * @template {object} T
 * @param {string} entry the entry of the package that takes these options
 * @param {T | undefined} options
 * @param {Record<keyof T, Kind>} kinds
 * @returns {Partial<T>} the options that are set
 */
function checkOptions(entry, options, kinds) {
  if (options === undefined) return {};
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${entry}: the options must be an object, not ${inspect(options)}`);
  }
  /** @type {Partial<T>} */
  const checked = {};
  for (const name of /** @type {(keyof T & string)[]} */ (Object.keys(options))) {
    if (!Object.hasOwn(kinds, name)) {
      throw new TypeError(`${entry}: unknown option '${name}'. The options are ${Object.keys(kinds).join(', ')}`);
    }
    const value = options[name];
    if (value === undefined) continue;
    if (!kinds[name].accepts(value)) {
      throw new TypeError(`${entry}: option '${name}' must be ${kinds[name].expected}, not ${inspect(value)}`);
    }
    checked[name] = value;
  }
  return checked;
}

module.exports = { boolean, checkOptions, oneOf, patterns, string };
