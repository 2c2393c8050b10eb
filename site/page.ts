import { posix } from 'node:path';
import type { CommentDisplayPart } from 'typedoc';

/** A page of the site that is not part of the API. */
export interface Page {
  /** From the site's root, such as `differences/gem.html`. */
  url: string;
  title: string;
  /** Its Markdown. On a page that has `html`, only the search reads it. */
  content: CommentDisplayPart[];
  /** Finished markup, which no Markdown parser sees. */
  html?: string;
}

export const DEMO_URL = 'demo/index.html';

/** The folder that holds an entry point's pages. */
export function apiFolder(specifier: string): string {
  return specifier.replace(/^@uq\//, 'api/');
}

/** The link from one page to another URL of the site, which works wherever the site is served. */
export function linkBetween(from: string, to: string): string {
  return posix.relative(posix.dirname(`/${from}`), `/${to}`);
}
