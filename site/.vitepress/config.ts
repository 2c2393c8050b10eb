// The site's settings. `pnpm docs:build` writes the generated pages, and then builds it with these.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { slug } from 'github-slugger';
import { defineConfig, type MarkdownRenderer } from 'vitepress';
import { root } from '../../scripts/support/workspace.ts';
import { GENERATED, pageOf, siteLink } from '../links.ts';
import { repositoryUrl } from '../repository.ts';

const repository = repositoryUrl(root);

/** Leads each link to its page, and keeps Vue from reading `{{` in a text as a template. */
function readAsGitHubDoes(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push('site-links', ({ tokens, env }) => {
    const from = relative(root, env.realPath ?? env.path).replaceAll('\\', '/');
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type !== 'link_open') continue;
      const href = siteLink(root, from, token.attrGet('href') ?? '', repository);
      token.attrs = href ? [['href', href]] : [];
      // The demo is a page of its own, which VitePress's router must leave to the browser.
      if (href?.startsWith('/demo/'))
        token.attrs = [
          ['href', base + href.slice(1)],
          ['target', '_self'],
        ];
    }
  });
  for (const kind of ['text', 'code_inline']) {
    const render = markdown.renderer.rules[kind];
    markdown.renderer.rules[kind] = (...parts) => render?.(...parts).replaceAll('{{', '&#123;&#123;') ?? '';
  }
}

const highlighted = new Map<string, string>();

/** Highlighting is slow, and the search index and inherited methods ask for the same blocks again. */
function highlightOnce({ options }: MarkdownRenderer): void {
  const { highlight } = options;
  options.highlight = (...block) => {
    const key = JSON.stringify(block);
    const markup = highlighted.get(key) ?? highlight?.(...block) ?? '';
    highlighted.set(key, markup);
    return markup;
  };
}

const base = process.env.UQ_SITE_BASE ?? '/';

export default defineConfig({
  title: '@uq',
  description: 'Makes a classifier say how far it can be trusted, in TypeScript.',
  base,
  srcDir: '..',
  srcExclude: [
    '!(docs|packages|samples|site)/**/*.md',
    'docs/site/**',
    '**/CHANGELOG.md',
    'packages/*/test/**',
  ],
  rewrites: pageOf,
  head: [['link', { rel: 'icon', href: `${base}favicon.svg` }]],
  // broken-links.ts checks the built pages, with their anchors.
  ignoreDeadLinks: true,
  metaChunk: true,
  markdown: {
    anchor: { slugify: slug },
    attrs: { disable: true },
    preConfig: highlightOnce,
    config: readAsGitHubDoes,
  },
  vite: { publicDir: join(root, 'site/public'), logLevel: 'error' },
  themeConfig: {
    nav: [{ text: 'Live demo', link: '/demo/index.html', target: '_self' }],
    sidebar: JSON.parse(readFileSync(join(root, GENERATED, 'sidebar.json'), 'utf8')),
    outline: [2, 3],
    socialLinks: repository ? [{ icon: 'github', link: repository }] : [],
    search: { provider: 'local', options: { miniSearch: { searchOptions: { combineWith: 'AND' } } } },
  },
});
