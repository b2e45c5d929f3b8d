// Transpiles off the page's thread, with the same WebAssembly module that the npm package holds.
import { createCall } from '../../binding/wasm/core.cjs';

/** @import { Compiled, Draft, Problem } from './types.js' */

// `compileStreaming` would need a host that knows the file's media type.
const loading = fetch('ovl-transpile.wasm').then(async (response) => {
  if (!response.ok) throw new Error(`ovl-transpile.wasm did not load: ${response.status}`);
  return createCall(await WebAssembly.compile(await response.arrayBuffer()));
});

/** @param {Draft} draft @returns {Promise<Compiled>} */
async function compile({ source, typescript, optimize }) {
  const call = await loading;
  const filename = typescript ? 'input.mts' : 'input.mjs';
  /** @type {(runtime: string) => { code: string | null, errors: Problem[], warnings: Problem[] }} */
  const transpile = (runtime) => JSON.parse(call('transpile', source, JSON.stringify({ filename, optimize, runtime })));
  const { code, errors, warnings } = transpile('none');
  return {
    output: errors.length > 0 ? null : { shown: code ?? source, runnable: transpile('inline').code ?? source },
    problems: [
      ...errors.map((error) => /** @type {Problem} */ ({ ...error, severity: 'error' })),
      ...warnings.map((warning) => /** @type {Problem} */ ({ ...warning, severity: 'warning' })),
    ],
  };
}

/** @param {unknown} error @returns {Compiled} */
function failed(error) {
  return { output: null, problems: [{ severity: 'error', message: String(error), line: 1, column: 1, help: null }] };
}

addEventListener('message', async ({ data, ports: [port] }) => port.postMessage(await compile(data).catch(failed)));
