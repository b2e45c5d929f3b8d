// What a plugin asks of TypeScript. The API of TypeScript 7 needs Node's own pipes, so under Bun
// this file runs again in Node for each question.
const { spawnSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { findTypeScript, loadTypeScript } = require('../compilers/index.cjs');
const { FileMap } = require('../../base/files.cjs');
const { outlineOf, verdictsOf } = require('./index.cjs');

/**
 * @import { Outline, Request, Verdicts } from './types.cjs'
 * @typedef {object} Oracle
 * @property {(config: string) => Outline} outline
 * @property {(config: string, request: Request) => Verdicts} verdicts
 */

/** @param {string[]} folders Where to look for TypeScript. @returns {Promise<Oracle>} */
async function oracleFor(folders) {
  if (process.versions.bun && findTypeScript(folders).isNative) return inNode(folders);
  const typescript = await loadTypeScript(folders);
  return {
    outline(config) {
      const project = typescript.open({ config });
      try {
        return outlineOf(project, config);
      } finally {
        project.close();
      }
    },
    verdicts: (config, request) => verdictsOf(typescript, { config }, request),
  };
}

/** @param {string[]} folders @returns {Oracle} */
function inNode(folders) {
  /** @param {keyof Oracle} question @param {unknown[]} given */
  function ask(question, ...given) {
    const { status, stdout, stderr } = spawnSync('node', [__filename], {
      input: JSON.stringify([folders, question, given]),
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    if (status !== 0)
      throw new Error(`trustTypes with TypeScript 7 needs Node on the PATH beside Bun. ${stderr ?? ''}`);
    return JSON.parse(stdout, (_, value) => (value?.byFile ? new FileMap(value.byFile) : value));
  }
  return {
    outline: (config) => ask('outline', config),
    verdicts: (config, request) => ask('verdicts', config, request),
  };
}

/** @param {[string[], keyof Oracle, [string, Request]]} request */
async function answer([folders, question, given]) {
  // `bun --bun` makes `node` another name for Bun.
  if (process.versions.bun) throw new Error('That `node` is Bun.');
  const result = (await oracleFor(folders))[question](...given);
  console.log(JSON.stringify(result, (_, value) => (value instanceof FileMap ? { byFile: [...value] } : value)));
}

if (require.main === module) void answer(JSON.parse(readFileSync(0, 'utf8')));

module.exports = { oracleFor };
