// The files of a project, and their typed views in a mirror of it.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Mirror } from './mirror.js';
import { mentionsOperators, View } from './view.js';

/** @typedef {import('./view.js').Source} Source */

export const PRELUDE = fileURLToPath(new URL('prelude.d.cts', import.meta.url));
const RUNTIME = fileURLToPath(new URL('../../runtime-js/', import.meta.url));

/** @type {(file: string) => boolean} */
const isDeclarationFile = (file) => /\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(file);

/** @type {(file: string) => string | undefined} The folder in node_modules that a file belongs to. */
const installedPackage = (file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/** @param {string} file As UTF-8 without a byte-order mark, from any encoding that the compiler reads. */
function read(file) {
  const bytes = fs.readFileSync(file);
  const mark = bytes.subarray(0, 3).toString('hex');
  if (mark === 'efbbbf') return bytes.subarray(3);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[mark.slice(0, 4)];
  return encoding ? Buffer.from(new TextDecoder(encoding).decode(bytes)) : bytes;
}

export class Project {
  /** @param {string[]} files All that the compiler reads. */
  constructor(files) {
    this.contents = new Map(files.map((file) => [file, read(file)]));
    /** Without this, the directive changes nothing. */
    this.usesOperators = [...this.contents.values()].some((bytes) => mentionsOperators(bytes));
  }

  /** @returns {Source[]} The files that get a view. */
  sources() {
    const wanted = [...this.contents].filter(([file, bytes]) => {
      if (isDeclarationFile(file) || file.endsWith('.json')) return false;
      return bytes.includes('use overloading') || mentionsOperators(bytes);
    });
    return wanted.map(([filename, bytes], id) => ({ filename, text: bytes.toString(), id, verdicts: new Map() }));
  }
}

export class MirroredProject {
  /** @type {Map<string, View>} The views that are in the mirror now, by the path of the original. */
  views = new Map();
  #copies;
  #declarations;

  /**
   * @param {Project} project
   * @param {string} scratch An empty folder.
   * @param {string | undefined} config The file or folder that `--project` names.
   */
  constructor(project, scratch, config) {
    this.sources = project.sources();
    this.#declarations = path.join(scratch, 'views.d.cts');

    // The compiler follows a link to a package's file, so a file that may import a view has to be a copy.
    const viewed = new Set(this.sources.map((source) => source.filename));
    const packages = new Set([process.cwd() + path.sep, ...viewed].map(installedPackage));
    const mayImportView = (/** @type {string} */ file) =>
      !file.startsWith(RUNTIME) && packages.has(installedPackage(file));
    this.#copies = [...project.contents].filter(([file]) => !viewed.has(file) && mayImportView(file));

    const isFolder = config !== undefined && fs.statSync(config).isDirectory();
    const folders = [process.cwd(), ...(config ? [isFolder ? config : path.dirname(config)] : [])];
    const files = [...viewed, ...this.#copies.map(([file]) => file)];
    this.mirror = new Mirror(path.join(scratch, 'root'), files, folders);
    /** Where the compiler runs. */
    this.cwd = this.mirror.inside(process.cwd());
    for (const file of new Set([...configsAbove(folders), ...(config && !isFolder ? [config] : [])]))
      this.#redirect(file);
  }

  /** @param {boolean} probe Which kind of views to put in place. */
  write(probe) {
    const declarations = specifier(this.#declarations.replace(/\.d\.cts$/, '.cjs'));
    this.views = new Map(this.sources.map((source) => [source.filename, new View(source, { declarations, probe })]));
    for (const [file, { code, sites }] of this.views)
      this.mirror.write(file, probe && sites.length === 0 ? unchecked(file, Buffer.from(code)) : code);
    for (const [file, bytes] of this.#copies) this.mirror.write(file, probe ? unchecked(file, bytes) : bytes);

    // A typedef is exported from a module and global in a script, and what does not resolve is ignored.
    const members = [...this.views].flatMap(([file, { exportedDefinitions: name }]) =>
      name
        ? [`${name}: import(${JSON.stringify(specifier(this.mirror.inside(file)))}).${name}; ${name}_script: ${name};`]
        : [],
    );
    const prelude = JSON.stringify(specifier(PRELUDE.replace(/\.d\.cts$/, '.cjs')));
    fs.writeFileSync(
      this.#declarations,
      `import ${prelude};\n// @ts-ignore\ndeclare global { interface __ovl_Found { ${members.join(' ')} } }\n`,
    );
  }

  /** @param {string} config Its absolute paths would lead out of the mirror. */
  #redirect(config) {
    const text = read(config).toString();
    const redirected = text.replace(/"((?:\/|\w:[\\/])[^"\n]*)"(?!\s*:)/g, (_, file) =>
      JSON.stringify(this.mirror.inside(file)),
    );
    if (redirected !== text) this.mirror.write(config, redirected);
  }
}

/** @type {(file: string, bytes: Buffer) => Buffer} Saves the time of checking a file that a probe has nothing to learn from. */
function unchecked(file, bytes) {
  const takesComment = !file.endsWith('.json') && !bytes.subarray(0, 2).includes('#!');
  return takesComment ? Buffer.concat([Buffer.from('// @ts-nocheck\n'), bytes]) : bytes;
}

/** @type {(file: string) => string} */
const specifier = (file) => file.split(path.sep).join('/');

/** @param {string[]} folders */
function* configsAbove(folders) {
  for (let folder of folders) {
    for (let below; below !== folder; [below, folder] = [folder, path.dirname(folder)]) {
      for (const name of ['tsconfig.json', 'tsconfig.base.json', 'jsconfig.json']) {
        if (fs.existsSync(path.join(folder, name))) yield path.join(folder, name);
      }
    }
  }
}
