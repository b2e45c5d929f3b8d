// Transpiles off the page's thread, with the same WebAssembly module that the npm package holds.
import { createCall } from '../../binding/wasm/core.cjs';
import { checkSyntax } from './syntax.js';

/**
 * @import { Call } from '../../binding/wasm/core.cjs'
 * @import { Compiled, Draft, Problem } from './types.js'
 */

// `compileStreaming` would need a host that knows the file's media type.
const loading = fetch('ovl-transpile.wasm').then(async (response) => {
  if (!response.ok) throw new Error(`ovl-transpile.wasm did not load: ${response.status}`);
  return createCall(await WebAssembly.compile(await response.arrayBuffer()));
});

/** @param {Call} call @param {Draft} draft @returns {Compiled} */
function transpile(call, { source, typescript, optimize }) {
  // The worker that runs the program has the runtime already.
  const options = { filename: typescript ? 'input.mts' : 'input.mjs', optimize, runtime: 'none', sourceMap: true };
  /** @type {{ code: string | null, map: string | null, errors: Problem[], warnings: Problem[] }} */
  const { code, map, errors, warnings } = JSON.parse(call('transpile', source, JSON.stringify(options)));
  const { output, problems } =
    errors.length > 0
      ? { output: null, problems: errors.map((error) => /** @type {Problem} */ ({ ...error, severity: 'error' })) }
      : checkSyntax(code ?? source, map);
  const warned = warnings.map((warning) => /** @type {Problem} */ ({ ...warning, severity: 'warning' }));
  return { output, problems: [...problems, ...warned] };
}

/** @param {Call} call @param {Draft} draft @returns {Compiled} */
function compile(call, draft) {
  try {
    const compiled = transpile(call, draft);
    if (!compiled.output && !draft.typescript && transpile(call, { ...draft, typescript: true }).output)
      compiled.problems[0].help = 'this is TypeScript: turn on the TypeScript switch above the source';
    return compiled;
  } catch (error) {
    return { output: null, problems: [{ severity: 'error', message: String(error), line: 1, column: 1, help: null }] };
  }
}

// The answer is null if the module did not load.
addEventListener('message', async ({ data, ports: [port] }) => {
  const call = await loading.catch(() => null);
  port.postMessage(call && compile(call, data));
});
