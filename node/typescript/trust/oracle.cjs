// What a plugin asks of TypeScript. The API of TypeScript 7 needs Node's own pipes, so under Bun
// this file runs again in Node for each question.
const { spawnSync } = require('node:child_process');
const { findTypeScript, loadTypeScript } = require('../compilers/index.cjs');
const { FileMap } = require('../../base/files.cjs');
const { verdictsOf } = require('./index.cjs');

/**
 * @import { Verdicts } from './index.cjs'
 * @typedef {object} Oracle
 * @property {(config: string) => { roots: readonly string[], references: string[] }} outline
 * @property {(config: string, others: string[]) => Verdicts} verdicts
 */

/** @param {string[]} folders Where to look for TypeScript. @returns {Promise<Oracle>} */
async function oracleFor(folders) {
  if (process.versions.bun && findTypeScript(folders).isNative) return inNode(folders);
  const typescript = await loadTypeScript(folders);
  return {
    outline(config) {
      const project = typescript.open({ config });
      try {
        return { roots: project.roots(), references: project.references() };
      } finally {
        project.close();
      }
    },
    verdicts: (config, others) => verdictsOf(typescript, { config }, others),
  };
}

/** @param {string[]} folders @returns {Oracle} */
function inNode(folders) {
  /** @param {keyof Oracle} question @param {unknown[]} given */
  function ask(question, ...given) {
    const request = JSON.stringify([folders, question, given]);
    const { status, stdout, stderr } = spawnSync('node', [__filename, request], {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    if (status !== 0)
      throw new Error(`trustTypes with TypeScript 7 needs Node on the PATH beside Bun. ${stderr ?? ''}`);
    return JSON.parse(stdout, (_, value) => (value?.byFile ? new FileMap(value.byFile) : value));
  }
  return { outline: (config) => ask('outline', config), verdicts: (config, others) => ask('verdicts', config, others) };
}

/** @param {[string[], keyof Oracle, [string, string[]]]} request */
async function answer([folders, question, given]) {
  // `bun --bun` makes `node` another name for Bun.
  if (process.versions.bun) throw new Error('That `node` is Bun.');
  const result = (await oracleFor(folders))[question](...given);
  console.log(JSON.stringify(result, (_, value) => (value instanceof FileMap ? { byFile: [...value] } : value)));
}

if (require.main === module) void answer(JSON.parse(process.argv[2]));

module.exports = { oracleFor };
