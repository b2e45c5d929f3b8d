// The command line's requests about the terminal.
const tty = require('node:tty');

const { env } = process;
const BAR_WIDTH = 30;
const REDRAW_MS = 50;
const CLEAR_LINE = '\r\x1b[2K';

/** The rule of anstream, which the native command uses. @param {'stdout' | 'stderr'} stream */
function hasColor(stream) {
  if (env.NO_COLOR) return false;
  if (env.CLICOLOR_FORCE) return true;
  if (env.CLICOLOR === '0' || !tty.isatty(stream === 'stdout' ? 1 : 2)) return false;
  const isCapable = env.TERM === undefined ? process.platform === 'win32' : env.TERM !== 'dumb';
  return isCapable || env.CLICOLOR !== undefined || env.CI !== undefined;
}

function columns() {
  const own = (tty.isatty(1) && process.stdout.columns) || (tty.isatty(2) && process.stderr.columns);
  return own || (/^\d{1,4}$/.test(env.COLUMNS ?? '') ? Number(env.COLUMNS) : null);
}

let progress = { done: 0, total: 0, drawAt: Infinity, isShown: false };

/** @param {number} total @param {number} patienceMs */
function startProgress(total, patienceMs) {
  const canDraw = tty.isatty(2) && env.TERM !== 'dumb';
  progress = { done: 0, total, drawAt: canDraw ? performance.now() + patienceMs : Infinity, isShown: false };
}

function addProgress() {
  progress.done++;
  if (performance.now() < progress.drawAt) return;
  const { done, total } = progress;
  const bar = '█'.repeat((BAR_WIDTH * done) / total).padEnd(BAR_WIDTH, '░');
  process.stderr.write(`${CLEAR_LINE}${bar} ${done}/${total} files`);
  progress.drawAt = performance.now() + REDRAW_MS;
  progress.isShown = true;
}

function endProgress() {
  if (progress.isShown) process.stderr.write(CLEAR_LINE);
}

module.exports = { stdinIsTerminal: () => tty.isatty(0), hasColor, columns, startProgress, addProgress, endProgress };
