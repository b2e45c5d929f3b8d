// The elements of index.html.

/** @template {HTMLElement} Kind @param {string} id @param {new () => Kind} Kind */
function find(id, Kind) {
  const element = document.getElementById(id);
  if (!(element instanceof Kind)) throw new TypeError(`index.html has no ${Kind.name} with the id ${id}`);
  return element;
}

export const page = {
  examples: find('examples', HTMLSelectElement),
  share: find('share', HTMLButtonElement),
  source: find('source', HTMLElement),
  typescript: find('typescript', HTMLInputElement),
  linkNote: find('link-note', HTMLElement),
  problems: find('problems', HTMLElement),
  output: find('output', HTMLElement),
  oldOutput: find('old-output', HTMLElement),
  readable: find('readable', HTMLInputElement),
  optimize: find('optimize', HTMLInputElement),
  status: find('status', HTMLElement),
  run: find('run', HTMLButtonElement),
  stop: find('stop', HTMLButtonElement),
  oldResult: find('old-result', HTMLElement),
  stage: find('stage', HTMLElement),
  printed: find('printed', HTMLElement),
};
