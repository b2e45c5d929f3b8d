// Turns what the compiler says about the mirror into what it would say about the project.
import path from 'node:path';
import { explain } from './messages.js';
import { frame, parse, print, summary } from './output.js';
import { PRELUDE } from './project.js';

/**
 * @typedef {import('./output.js').Report} Report
 * @typedef {import('./project.js').MirroredProject} MirroredProject
 */

/** @type {(printed: string, project: MirroredProject) => string} The original of a file that the compiler names. */
export const originalOf = (printed, { mirror, cwd }) => mirror.outside(path.resolve(cwd, printed));

/** @type {(file: string) => string} */
export const shownAs = (file) => path.relative('.', file).split(path.sep).join('/');

/** @type {(report: Report, project: MirroredProject) => Report} */
function relocate(report, project) {
  const original = originalOf(report.file, project);
  const related = report.related
    .filter((each) => originalOf(each.file, project) !== PRELUDE)
    .map((each) => relocate(each, project));
  const moved = { ...report, file: shownAs(original), related };
  const view = project.views.get(original);
  if (!view) return moved;

  const [from, to] = [report.start, report.end ?? report.start].map(({ line, column }) =>
    view.lines.offset(line, column),
  );
  const range = view.toSource(from, to);
  const [start, end] = [range.start, range.end].map((offset) => view.sourceLines.place(offset));
  const text =
    report.code === undefined ? {} : explain({ code: report.code, message: report.message, start: from }, view);
  const site = range.site === undefined ? undefined : view.sites[range.site];
  const underlined = site ? view.sourceLines.place(Math.max(site.end, range.end)) : end;
  return {
    ...moved,
    ...text,
    start,
    end,
    frame: report.end ? frame(view.sourceLines, start, underlined, !report.category) : [],
  };
}

/**
 * A view repeats and moves parts of its source, so errors may come twice or out of order.
 *
 * @param {Report[]} reports
 */
function inOrder(reports) {
  const files = new Map([...new Set(reports.map((report) => report.file))].map((file, index) => [file, index]));
  const unique = new Map(
    reports.map((report) => [JSON.stringify([report.file, report.start, report.end, report.message]), report]),
  );
  /** @type {(report: Report) => number} */
  const rank = (report) => files.get(report.file) ?? 0;
  return [...unique.values()].sort(
    (a, b) => rank(a) - rank(b) || a.start.line - b.start.line || a.start.column - b.start.column,
  );
}

/** @type {(stdout: string, project: MirroredProject) => string} */
export function translate(stdout, project) {
  const { pretty, items } = parse(stdout);
  const found = items.filter((item) => typeof item !== 'string');
  const reports = inOrder(found.map((report) => relocate(report, project)));
  const first = items.indexOf(found[0]);
  const others = items.filter((item) => typeof item === 'string');
  const [before, after] = first < 0 ? [others, []] : [others.slice(0, first), others.slice(first)];

  const total = after.findIndex((line) => /^Found \d+ error/.test(line));
  if (total >= 0) {
    const count = Number(/\d+/.exec(after[total])) - (found.length - reports.length);
    const lines = summary(reports, count);
    after.splice(total, lines.length, ...lines);
  }

  // `--listFiles` and its kin name the shared declarations too.
  const scratch = path.basename(path.dirname(project.mirror.root));
  const lines = [...before, ...reports.flatMap((report) => print(report, pretty)), ...after];
  const restored = lines.map((line) => line.replaceAll(project.mirror.root.split(path.sep).join('/'), ''));
  return restored.filter((line) => !line.endsWith(`${scratch}/views.d.cts`)).join('\n');
}
