// Has the compiler find the sites where an overload applies.
import { listedFiles } from './compiler.js';
import { learn } from './messages.js';
import { parse } from './output.js';
import { Refusal } from './refusal.js';
import { originalOf, shownAs } from './report.js';

/**
 * Fills in the verdicts of the project's sources.
 *
 * @param {import('./project.js').MirroredProject} project
 * @param {(flags: string[]) => Promise<import('./compiler.js').Run>} compile Runs the compiler in the mirror.
 */
export async function probe(project, compile) {
  const sources = new Map(project.sources.map((source) => [source.filename, source]));
  // JavaScript that is not checked still gives its types to code that is.
  const checkJs = project.sources.some((source) => /\.[cm]?jsx?$/i.test(source.filename)) ? ['--checkJs'] : [];

  // Each further run rewrites at least one more site, so this ends.
  for (let again = true; again;) {
    again = false;
    project.write(true);
    const views = [...project.views.values()];
    if (views.every((view) => view.sites.length === 0) || views.some((view) => view.faults.length > 0)) return;

    const { stdout } = await compile([
      '--pretty',
      'false',
      '--skipLibCheck',
      '--listFiles',
      '--explainFiles',
      'false',
      ...checkJs,
    ]);
    const escaped = listedFiles(stdout, project.cwd).find((file) => sources.has(file));
    if (escaped)
      throw new Refusal(
        `an absolute path leads to ${shownAs(escaped)}, so its operators cannot be checked. Make that path relative.`,
      );

    for (const report of parse(stdout).items) {
      if (typeof report === 'string' || report.code === undefined) continue;
      const file = originalOf(report.file, project);
      const [view, source] = [project.views.get(file), sources.get(file)];
      if (!view || !source) continue;
      const error = {
        code: report.code,
        message: report.message,
        start: view.lines.offset(report.start.line, report.start.column),
      };
      if (learn(error, view, source)) again = true;
    }
  }
}
