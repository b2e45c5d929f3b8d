// The browser that the tests drive.
import fs from 'node:fs';
import path from 'node:path';

/** The first program on PATH that has one of the names. */
export const findProgram = (...names) =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

export const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');

/** Why the browser tests cannot run here, if they cannot. */
export const skip = !executablePath && 'The browser tests are skipped: there is no `chromium` on PATH.';
