// How an emitted file gets the runtime.
const fs = require('node:fs');
const path = require('node:path');
const { isJavaScript } = require('../../base/files.cjs');
const { declaredFormat } = require('../../base/modules.cjs');
const { descendants } = require('../compilers/syntax.cjs');
const { generatedName } = require('../engine/generated.cjs');

/** @import { FullProgram, Options } from '../compilers/types.cjs' */

const GENERATED = path.join(__dirname, '../../../runtime-js/generated');
/** The compiler would spread an inlined runtime over hundreds of lines, so it is given a placeholder instead. */
const RUNTIMES = fs
  .readdirSync(GENERATED)
  .filter((name) => name.startsWith('inline'))
  .map((name, index) => ({
    script: fs.readFileSync(path.join(GENERATED, name), 'utf8').trimEnd(),
    placeholder: `${generatedName(`runtime_${index}`)};`,
  }));

/** @type {(code: string) => string} The placeholder is padded to the same length, so the source map stays valid. */
const withoutRuntime = (code) =>
  RUNTIMES.reduce(
    (text, { script, placeholder }) => text.replace(script, () => placeholder.padEnd(script.length)),
    code,
  );
/** @type {(code: string) => string} */
const withRuntime = (code) =>
  RUNTIMES.reduce((text, { script, placeholder }) => text.replaceAll(placeholder, () => script), code);

/** Values of the option `module`, which are the same on both back ends. Node's are the range between two of them. */
const MODULE = { commonJs: 1, node16: 100, nodeNext: 199, preserve: 200 };

/** @type {(program: FullProgram, file: string) => boolean} */
function usesCommonJs(program, file) {
  const { ExternalModuleReference, Identifier } = program.syntaxKinds;
  return descendants(program.syntaxOf(file)).some(
    (node) =>
      node.kind === ExternalModuleReference ||
      node.isExportEquals ||
      (node.kind === Identifier && ['require', 'exports'].includes(node.getText())),
  );
}

/**
 * Chooses the statement with which a file can load the runtime under `--runtime import`. The compiler converts an
 * `import` to the configured module system, but that turns a script into a module, and `module: preserve` converts nothing.
 *
 * @param {FullProgram} program Of the sources as they are written.
 * @param {string} file
 * @param {Options} options
 * @returns {'import' | 'require' | undefined} Nothing where either could fail. Such a file holds the runtime itself.
 */
function loadingStatement(program, file, options) {
  if (/\.c[jt]s$/i.test(file)) return 'require';
  if (/\.m[jt]s$/i.test(file)) return 'import';
  const system = Number(options.module);
  // It is `true` for a file that is a module without any `import` or `export`, as under `moduleDetection: force`.
  const indicator = program.syntaxOf(file)?.externalModuleIndicator;
  const hasModuleSyntax = typeof indicator === 'object';
  if (system === MODULE.preserve) return hasModuleSyntax && !usesCommonJs(program, file) ? 'import' : undefined;
  if (hasModuleSyntax || (indicator && !isJavaScript(file))) return 'import';

  const isInModulePackage = declaredFormat(file) === 'module';
  if (system >= MODULE.node16 && system <= MODULE.nodeNext) return isInModulePackage ? 'import' : 'require';
  return system === MODULE.commonJs && !isInModulePackage && !options.outFile ? 'require' : undefined;
}

module.exports = { loadingStatement, withRuntime, withoutRuntime };
