// Renders the manual as pages of the site, so that the playground's link to it works wherever the site is put.
import fs from 'node:fs';
import path from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';

const root = path.join(import.meta.dirname, '../..');
const style = fs.readFileSync(path.join(import.meta.dirname, 'manual.css'), 'utf8');

/** @returns {Record<string, string | Buffer>} the pages and their images, by their paths in the site */
export function manualFiles() {
  /** @type {Record<string, string | Buffer>} */
  const files = {};
  const docs = fs.readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.md'));
  for (const page of ['README.md', ...docs.map((name) => `docs/${name}`)]) {
    const marked = new Marked(gfmHeadingId(), {
      walkTokens(token) {
        if (token.type === 'image') {
          const image = path.posix.join(path.posix.dirname(page), token.href);
          files[`manual/${image}`] = fs.readFileSync(path.join(root, image));
        } else if (token.type === 'link') {
          const leadsIntoTheCheckout = !/^https:|^#|\.md(#|$)/.test(token.href);
          // The site has no copy of such a file or folder, so only the link's text stays.
          if (leadsIntoTheCheckout) Object.assign(token, { type: 'text' });
          else token.href = token.href.replace(/\.md(?=#|$)/, '.html');
        }
      },
    });
    const body = marked.parse(fs.readFileSync(path.join(root, page), 'utf8'));
    files[`manual/${page.replace(/md$/, 'html')}`] = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The ovl-transpile manual</title>
<style>${style}</style>
${body}`;
  }
  return files;
}
