// A problem as a line of the page, which leads to its place when it is clicked.

/** @import { Place, Problem } from './types.js' */

/** @param {Problem} problem @param {(place: Place) => void} goTo */
export function problemButton(problem, goTo) {
  const { severity, line, column, message, help } = problem;
  return Object.assign(document.createElement('button'), {
    className: severity,
    textContent: `${line}:${column} ${message}${help ? `\n${help}` : ''}`,
    onclick: () => goTo(problem),
  });
}
