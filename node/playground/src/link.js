// A draft as the fragment of a URL, which no server sees: `#` and its JSON, deflated, in base64url.
import { deflateSync, strToU8 } from 'fflate';

/** @import { Draft } from './types.js' */

/** A link of a few kilobytes can inflate to gigabytes. */
const MOST_CHARACTERS = 2 ** 20;

/** This is synchronous, so that no other edit or navigation can come between. @param {Draft} draft */
export function toFragment(draft) {
  const bytes = deflateSync(strToU8(JSON.stringify(draft)));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** @param {string} fragment @returns {Promise<Draft>} @throws if the link is damaged or too large */
export async function fromFragment(fragment) {
  const binary = atob(fragment.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
  const reader = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream('deflate-raw'))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let json = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    json += chunk.value;
    if (json.length > MOST_CHARACTERS) throw new RangeError('the program in this link is too large');
  }
  const { source, typescript, optimize } = JSON.parse(json);
  if (typeof source !== 'string') throw new TypeError('this link holds no program');
  return { source, typescript: typescript === true, optimize: optimize === true };
}
