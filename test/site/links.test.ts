import { Application, Comment } from 'typedoc';
import { describe, expect, it } from 'vitest';
import { run } from '../../scripts/support/run.ts';
import { brokenLinks } from '../../site/broken-links.ts';
import { Manual } from '../../site/manual.ts';
import { manualNavigation } from '../../site/navigation.ts';
import { repositoryUrl } from '../../site/repository.ts';
import { folderOf } from './temporary-folder.ts';

describe('brokenLinks', () => {
  const siteWith = (markup: string) => folderOf({ 'index.html': '<h1 id="top">', 'a/page.html': markup });

  it.each([
    '<a href="../index.html#top">',
    '<a href="../">',
    '<a href="#here" id="here">',
    '<a href="https://example.org/">',
    '<img src="data:,">',
    '<code>&lt;a href="gone.html"&gt;</code>',
  ])('passes %s', (markup) => {
    expect(brokenLinks(siteWith(markup))).toEqual([]);
  });

  it.each([
    ['<a href="gone.html">', 'does not exist'],
    ['<img alt="a > b" src="gone.png">', 'does not exist'],
    ['<a href="../index.html#gone">', 'has no such anchor'],
    ['<a href="/index.html">', 'is outside the site'],
    ['<a href="../../index.html">', 'is outside the site'],
    ['<script src="https://example.org/a.js">', 'is loaded from another host'],
  ])('finds that %s %s', (markup, fault) => {
    expect(brokenLinks(siteWith(markup))).toEqual([
      expect.stringMatching(`^a/page.html links to .* ${fault}`),
    ]);
  });
});

describe('Manual', async () => {
  const { converter } = await Application.bootstrap({}, []);

  function follow(link: string) {
    const workspace = folderOf({
      'docs/guide/page.md': `# Page\n\n[text](${link})`,
      'docs/other.md': '# The `other` page\n\n[Back](guide/page.md)',
      'docs/images/a b.png': '',
      'packages/one/README.md': '# One',
      'packages/one/data/README.md': '# Data',
      'packages/one/src/index.ts': '',
    });
    const manual = new Manual(
      workspace,
      converter,
      new Map([['packages/one/README.md', 'api/one/index.html']]),
    );
    const markdown = Comment.combineDisplayParts(manual.page('docs/guide/page.md').content);
    return { manual, href: /\]\((.*)\)/.exec(markdown)?.[1] };
  }

  it.each([
    ['../other.md#part', '../other.html#part'],
    ['../../packages/one', '../api/one/index.html'],
    ['../../packages/one/data/', '../packages/one/data/index.html'],
    ['../guide', 'index.html'],
    ['../images/a%20b.png', '../files/docs/images/a%20b.png'],
    ['../../packages/one/src/index.ts', '../files/packages/one/src/index.ts.txt'],
    ['https://example.org/a.md', 'https://example.org/a.md'],
  ])('leads %s to %s', (link, expected) => {
    const { manual, href } = follow(link);
    expect([href, manual.problems]).toEqual([expected, []]);
  });

  it('adds a linked page, under its first heading', () => {
    expect(follow('../other.md').manual.pages.get('docs/other.md')?.title).toBe('The other page');
  });

  it.each(['gone.md', '../../..', '../../packages/one/src'])('reports a link to %s', (link) => {
    expect(follow(link).manual.problems).toEqual([
      expect.stringContaining(`docs/guide/page.md links to ${link},`),
    ]);
  });
});

describe('manualNavigation', () => {
  it('lists a page that no group names under "More"', () => {
    const guides = new Map([['docs/new.md', { url: 'new.html', title: 'New', content: [] }]]);
    expect(manualNavigation(guides, []).at(-1)).toEqual({
      text: 'More',
      children: [{ text: 'New', path: 'new.html' }],
    });
  });
});

describe('repositoryUrl', () => {
  it("takes a workflow's repository", () => {
    expect(repositoryUrl(folderOf({}), { GITHUB_REPOSITORY: 'owner/name' })).toBe(
      'https://github.com/owner/name',
    );
  });

  it.each([
    ['git@github.com:owner/name.git', 'https://github.com/owner/name'],
    ['https://user:secret@github.com/owner/name', 'https://github.com/owner/name'],
    ['/home/user/name', undefined],
    [undefined, undefined],
  ])('reads the remote %s as %s', (remote, expected) => {
    const folder = folderOf({});
    run(['git', 'init', '--quiet'], folder);
    if (remote) run(['git', 'remote', 'add', 'origin', remote], folder);
    expect(repositoryUrl(folder, {})).toBe(expected);
  });
});
