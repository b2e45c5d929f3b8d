// Turns a generated tree into text: the transpiler's input, the same without types, or the model's program.
//
// A node is `{ kind, level, source, kids, seed }`. `source` is tokens with spaces between them, of which
// a few are special:
//   $kind or $kind:level  the next kid, in parentheses if it binds more loosely than the level
//   ·                     no line break here
//   ␣                     a space inside a token
//   ;                     a semicolon that may be left to automatic insertion (`;!` always stays)
// These optional templates stand in for `source`, with `$0` for a kid:
//   plain                 without TypeScript
//   model                 for the model, where `@` is the scope's operators and `&0` a kid's `reference`
//   reference             for the model, when the node is called, assigned or deleted (see model.mjs)
// A node with `words` starts a scope that has those words, or `null` for no overloading.
import { hash } from './random.mjs';

export const LEVEL = {
  comma: 0,
  assign: 1,
  conditional: 2,
  unary: 15,
  update: 16,
  optional: 17,
  call: 18,
  primary: 19,
};

/** Slots whose parentheses depend on the kid's tokens as well. */
const SPECIAL = {
  start: { level: LEVEL.comma, wraps: ([first]) => ['{', 'function', 'class', 'async'].includes(first.text) },
  body: { level: LEVEL.assign, wraps: ([first]) => first.text === '{' },
  head: { level: LEVEL.assign, wraps: (tokens) => tokens.some(({ text }) => text === 'in') },
};

export const split = (template) => template.split(/\s+/).filter(Boolean);
export const slotOf = (text) => /^\$(?<kind>[a-z]+)(?::(?<level>\w+))?$/.exec(text)?.groups;

function tokensOf(
  node,
  mode,
  outerWords,
  template = node[mode] ?? (mode === 'model' ? node.plain : undefined) ?? node.source,
) {
  const words = node.words === undefined ? outerWords : node.words;
  const scope = `scope(${JSON.stringify(words)})`;
  const slots = split(node.source).map(slotOf).filter(Boolean);
  let next = 0;

  return split(template).flatMap((text, position) => {
    const token = (own) => ({ text: own, dice: node.seed && hash(node.seed, position) });
    const kid = (index) => {
      const { level = 'assign' } = slots[index];
      const tokens = tokensOf(node.kids[index], mode, words);
      const loose = node.kids[index].level < (SPECIAL[level]?.level ?? LEVEL[level] ?? Number(level));
      return loose || SPECIAL[level]?.wraps(tokens) ? [token('('), ...tokens, token(')')] : tokens;
    };
    if (slotOf(text)) return kid(next++);
    if (/^\$\d+$/.test(text)) return kid(Number(text.slice(1)));
    if (/^&\d+$/.test(text)) {
      const target = node.kids[text.slice(1)];
      const inner = target.reference ? tokensOf(target, mode, words, target.reference) : kid(Number(text.slice(1)));
      return [token(`${scope}.${target.reference ? 'end' : 'value'}((`), ...inner, token('))')];
    }
    return [token(mode === 'model' ? text.replace(/^@/, scope) : text)];
  });
}

/** Whether two tokens read the same with nothing between them. */
function mayTouch(left, right) {
  const pair = left.at(-1) + right[0];
  if (/^[\p{L}\d_$/][\p{L}\d_$]$/u.test(pair) || /^(\d\.|\?\.|\.\d)$/.test(pair)) return false;
  if (/^[-+*/%&|^<>=!?]{2}$/.test(pair)) return /^.[-+!]$/.test(pair) && !['++', '--', '<!'].includes(pair);
  return true;
}

const INLINE_GAPS = ['', '', '\t', ' /* ) + "é😀 */ ', ' /**/', '\u00a0'];
const BREAKS = ['\n', '\n', '\r\n', ' // ; ( = `\n', ' /* [\n */ ', '\u2028'];

function gap(left, right, { dice, layout, sameLine }) {
  let chosen = ' ';
  if (dice && layout === 'tight') chosen = '';
  if (dice && layout === 'ragged' && dice % 3 === 0) {
    const choices = sameLine ? INLINE_GAPS : [...INLINE_GAPS, ...BREAKS];
    chosen = choices[(dice >>> 8) % choices.length];
  }
  return chosen === '' && !mayTouch(left, right) ? ' ' : chosen;
}

/** Whether a line break in place of the semicolon at `index` still ends the statement. */
function mayDrop(tokens, index) {
  const next = tokens[index + 1]?.text ?? '}';
  // Nothing can call or index `a++`, so the line ends there. That is not so once it has become a call.
  const afterPostfix = tokens[index - 2]?.text === '·' && /^(\+\+|--)$/.test(tokens[index - 1].text);
  if (/^[([`]/.test(next)) return afterPostfix;
  return /^(\+\+|--)$/.test(next) || !/^[-+*/<]/.test(next);
}

/** @param {'source' | 'plain' | 'model'} mode */
export function print(program, mode) {
  const tokens = tokensOf(program.tree, mode, null);
  const { layout, semicolons } = mode === 'source' ? program : { layout: 'spaced', semicolons: true };
  let text = '',
    last = '',
    sameLine = false;

  tokens.forEach(({ text: token, dice }, index) => {
    if (token === '·') {
      sameLine = true;
    } else if (token === ';') {
      const drop = !semicolons && dice && mayDrop(tokens, index);
      const closes = tokens[index + 1]?.text === '}' && dice % 2;
      text += (drop ? '' : ';') + (closes ? ' ' : '\n');
      last = '';
    } else {
      const written = token === ';!' ? ';' : token.replaceAll('␣', ' ');
      text += (last && gap(last, written, { dice, layout, sameLine })) + written;
      [last, sameLine] = [written, false];
    }
  });
  return text;
}
