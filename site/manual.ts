import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type CommentDisplayPart, type Converter, MinimalSourceFile, Models, normalizePath } from 'typedoc';
import { markdownFiles } from '../scripts/support/markdown-files.ts';
import { linkBetween, type Page } from './page.ts';

/** What a browser shows as it is. Any other linked file is served as text. */
const SHOWN = /\.(png|jpe?g|gif|webp|svg|json|txt)$/;

/**
 * The workspace's Markdown as pages. Its links are written for GitHub, from file to file; here each leads to the page
 * that shows its target, and whatever is linked joins the site. Paths are from the workspace's root.
 */
export class Manual {
  /** By the path of their file or folder. */
  readonly pages = new Map<string, Page>();
  /** The other linked files: each one's URL, by its path. */
  readonly files = new Map<string, string>();
  readonly problems: string[] = [];

  /** @param shownAt - The URL of each path that another part of the site shows. */
  constructor(
    private readonly workspace: string,
    private readonly converter: Converter,
    private readonly shownAt: ReadonlyMap<string, string>,
  ) {}

  /** The page of a Markdown file, titled by its first heading. */
  page(path: string): Page {
    return this.pages.get(path) ?? this.addPage(path, path, this.read(path));
  }

  /** A Markdown file for the page at `url`, which has a title of its own in place of the file's. */
  body(path: string, url: string): CommentDisplayPart[] {
    return this.parse(path, this.read(path).replace(/^# .*\n/, ''), url);
  }

  private read(path: string): string {
    return readFileSync(join(this.workspace, path), 'utf8');
  }

  private addPage(key: string, path: string, markdown: string): Page {
    const name = path.replace(/^docs\//, '').replace(/(?<=^|\/)README\.md$/, 'index.md');
    const title = /^# (.+)/m.exec(markdown)?.[1].replaceAll('`', '') ?? posix.basename(path, '.md');
    const page: Page = { url: name.replace(/\.md$/, '.html'), title, content: [] };
    // Pages link to each other, so this one is known before its links are followed.
    this.pages.set(key, page);
    page.content = this.parse(path, markdown, page.url);
    return page;
  }

  private parse(path: string, markdown: string, url: string): CommentDisplayPart[] {
    const source = new MinimalSourceFile(markdown, normalizePath(join(this.workspace, path)));
    return this.converter.parseRawComment(source, new Models.FileRegistry()).content.map((part) => {
      if (part.kind !== 'relative-link') return part;
      const [file, anchor] = part.text.split('#');
      const target = this.urlOf(posix.join(posix.dirname(path), decodeURI(file), '.').replace(/\/$/, ''));
      if (!target)
        this.problems.push(`${path} links to ${part.text}, which is no file, package or folder of pages.`);
      const link = target ? encodeURI(linkBetween(url, target)) : '';
      return { kind: 'text', text: target && anchor ? `${link}#${anchor}` : link };
    });
  }

  private urlOf(path: string): string | undefined {
    const known = this.shownAt.get(path);
    if (known) return known;
    const absolute = join(this.workspace, path);
    if (path.startsWith('..') || !existsSync(absolute)) return undefined;
    if (statSync(absolute).isDirectory()) return this.folderUrl(path);
    if (path.endsWith('.md')) return this.page(path).url;
    this.files.set(path, `files/${path.replace(/(?<=^|\/)\./g, '_')}${SHOWN.test(path) ? '' : '.txt'}`);
    return this.files.get(path);
  }

  /** A folder shows its README. Under `docs/`, one without it shows a list of its pages. */
  private folderUrl(folder: string): string | undefined {
    const readme = posix.join(folder, 'README.md');
    if (existsSync(join(this.workspace, readme))) return this.urlOf(readme);
    if (!folder.startsWith('docs/')) return undefined;
    const items = markdownFiles(this.workspace, folder).map(
      (path) => `- [${this.page(path).title}](${posix.relative(folder, path)})`,
    );
    if (items.length === 0) return undefined;
    const title = posix.basename(folder).replace(/^./, (letter) => letter.toUpperCase());
    return (this.pages.get(folder) ?? this.addPage(folder, readme, [`# ${title}\n`, ...items].join('\n')))
      .url;
  }
}
