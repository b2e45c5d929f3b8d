const { boolean, checkOptions, oneOf, string } = require('./options.cjs');
const core = require('./transpile.cjs');
const { isWholeComponent, transpileComponent } = require('./components/index.cjs');

/** @import * as Api from '../types/index.cjs' */

const kinds = {
  filename: string,
  optimize: boolean,
  runtime: oneOf('inline', 'import', 'none'),
  keepTypes: boolean,
  sourceMap: boolean,
  inputSourceMap: string,
};

/** @param {unknown} source @param {Api.TranspileOptions} [options] */
function check(source, options) {
  if (typeof source !== 'string') throw new TypeError('ovl-transpile: the source must be a string');
  return { filename: 'input.js', ...checkOptions('ovl-transpile', options, kinds) };
}

/** @type {typeof Api.transpile} */
exports.transpile = (source, options) => {
  const checked = check(source, options);
  return (isWholeComponent(source, checked.filename) ? transpileComponent : core.transpile)(source, checked);
};

/** @type {typeof Api.transpileAsync} */
exports.transpileAsync = async (source, options) => {
  const checked = check(source, options);
  return (isWholeComponent(source, checked.filename) ? transpileComponent : core.transpileAsync)(source, checked);
};
