// A scratch copy of the file system in which some files have other contents.
//
// The folders that lead to those files are real, and all else in them is a link to the original.
// So a configuration and its imports resolve as they do outside, with no need to understand either.
import fs from 'node:fs';
import path from 'node:path';

export class Mirror {
  /** The originals of the folders that are real here. */
  #folders = new Set();

  /**
   * @param {string} root An empty folder.
   * @param {string[]} files The files that `write` will be called for.
   * @param {string[]} folders Other folders that have to be real.
   */
  constructor(root, files, folders) {
    this.root = root;
    for (const folder of [...files.map((file) => path.dirname(file)), ...folders]) this.#add(folder);
    // A workspace's packages are links in node_modules, and have to lead to the copies.
    for (const folder of Array.from(this.#folders)) {
      const modules = path.join(folder, 'node_modules');
      const scopes = entries(modules).filter((entry) => entry.name.startsWith('@'));
      for (const parent of [modules, ...scopes.map((scope) => path.join(modules, scope.name))]) {
        if (entries(parent).some((entry) => this.#linkedFolder(parent, entry))) this.#add(parent);
      }
    }

    const written = new Set(files);
    for (const folder of this.#folders) {
      fs.mkdirSync(this.inside(folder), { recursive: true });
      for (const entry of entries(folder)) {
        const original = path.join(folder, entry.name);
        if (written.has(original) || this.#folders.has(original)) continue;
        const linked = this.#linkedFolder(folder, entry);
        link(linked ? this.inside(linked) : original, this.inside(original));
      }
    }
  }

  /** @param {string} original An absolute path. */
  inside(original) {
    // The colon is that of a drive on Windows.
    return path.join(this.root, original.replace(/^(\w):/, '$1'));
  }

  /** @param {string} file An absolute path, in the mirror or not. */
  outside(file) {
    if (!file.startsWith(this.root + path.sep)) return file;
    const rest = file.slice(this.root.length);
    return process.platform === 'win32' ? rest.replace(/^\\(\w)/, '$1:') : rest;
  }

  /** @type {(original: string, contents: string | Buffer) => void} */
  write(original, contents) {
    // Writing through a link would change the original.
    fs.rmSync(this.inside(original), { force: true });
    fs.writeFileSync(this.inside(original), contents, { flag: 'wx' });
  }

  /** @param {string} folder */
  #add(folder) {
    for (; !this.#folders.has(folder); folder = path.dirname(folder)) this.#folders.add(folder);
  }

  /** @type {(parent: string, entry: fs.Dirent) => string | undefined} The real folder here that a link leads to. */
  #linkedFolder(parent, entry) {
    if (!entry.isSymbolicLink()) return undefined;
    try {
      const target = fs.realpathSync.native(path.join(parent, entry.name));
      return this.#folders.has(target) ? target : undefined;
    } catch {
      return undefined;
    }
  }
}

/** @param {string} folder One that cannot be listed has no entries, as for the compiler. */
function entries(folder) {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** @type {(target: string, at: string) => void} */
function link(target, at) {
  if (process.platform !== 'win32') return fs.symlinkSync(target, at);
  // There only a link to a folder needs no privilege.
  if (!/\.(json|[cm]?[jt]sx?)$/i.test(target)) fs.symlinkSync(target, at, 'junction');
  else if (fs.statSync(target).isFile()) fs.copyFileSync(target, at);
  else fs.symlinkSync(target, at, 'junction');
}
