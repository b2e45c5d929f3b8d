// The browser that the tests drive.
import fs from 'node:fs';
import path from 'node:path';

export const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

/** Why the browser tests cannot run here, if they cannot. */
export const skip = !executablePath && 'The browser tests are skipped: there is no `chromium` on PATH.';
