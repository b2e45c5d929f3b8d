// Starts the front that a version of TypeScript takes: the plugin under typescript-language-server, or `ovl-tsc --lsp`.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { bin, config, installed, project } from '../typecheck/support.mjs';
import { Client } from './client.mjs';

const languageServer = fileURLToPath(new URL('node_modules/typescript-language-server/lib/cli.mjs', import.meta.url));

export const isNative = (version) => Number.parseInt(version) >= 7;
export const plugin = { name: 'ovl-transpile/tsserver' };
export const tsconfig = (options, rest) => config({ plugins: [plugin], ...options }, rest);

/** tsserver looks for plugins beside its own real path, so a link to the compiler will not do. */
export function editorProject(version, files) {
  const root = project(version, { 'tsconfig.json': tsconfig(), ...files });
  if (isNative(version)) return root;
  const compiler = path.join(root, 'node_modules/typescript');
  fs.unlinkSync(compiler);
  const filter = (file) => !/lib\/[a-z]{2}(-[a-z]{2})?$/.test(file);
  fs.cpSync(installed(`typescript-${version}`), compiler, { recursive: true, filter });
  return root;
}

/** With `isPlain`, TypeScript 7's own server. */
export function startEditor(version, root, { isPlain, ...options } = {}) {
  if (isNative(version)) {
    const server = isPlain ? path.join(root, 'node_modules/typescript/bin/tsc') : bin;
    const typescript = {
      inlayHints: { parameterNames: { enabled: 'all' }, variableTypes: { enabled: true } },
      referencesCodeLens: { enabled: true, showOnAllFunctions: true },
    };
    const command = [process.execPath, server, '--lsp', '--stdio'];
    return Client.start({ root, command, settings: { typescript }, ...options });
  }
  const initializationOptions = {
    disableAutomaticTypingAcquisition: true,
    preferences: { includeInlayParameterNameHints: 'all', includeInlayVariableTypeHints: true },
    tsserver: { useSyntaxServer: 'never', logVerbosity: 'terse', logDirectory: path.join(root, 'node_modules/.log') },
  };
  return Client.start({
    root,
    command: [process.execPath, languageServer, '--stdio'],
    initializationOptions,
    ...options,
  });
}

/** What either front has logged about its own failures. */
export function failuresOf(client) {
  const folder = path.join(client.root, 'node_modules/.log');
  const logs = fs.existsSync(folder)
    ? fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.log'))
    : [];
  const texts = [...client.log, ...logs.map((name) => fs.readFileSync(path.join(folder, name), 'utf8'))];
  return texts.flatMap((text) => text.match(/ovl-transpile: .*(\n +at .*)*|Plugin activation failed.*/g) ?? []);
}

/** tsserver watches the disk itself, and tells nobody when it has noticed a change. */
export async function until(holds) {
  for (const end = Date.now() + 120_000; !(await holds()); await setTimeout(100))
    if (Date.now() > end) throw new Error(`still false: ${holds}`);
}
