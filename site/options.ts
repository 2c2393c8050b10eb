import { fileURLToPath } from 'node:url';
import { OptionDefaults, type TypeDocOptions } from 'typedoc';

interface Token {
  type: string;
  content: string;
  children: Token[] | null;
}

/** As much of markdown-it as is used here. */
interface MarkdownParser {
  core: { ruler: { push(name: string, rule: (state: { tokens: Token[] }) => void): void } };
}

/** typedoc makes a heading's anchor from its text tokens alone. GitHub counts its code too, so code gets such a token. */
function countCodeInAnchors(parser: MarkdownParser): void {
  parser.core.ruler.push('code-in-anchors', ({ tokens }) => {
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type === 'code_inline')
        token.children = [{ type: 'text', content: token.content, children: null }];
    }
  });
}

/** How the site looks. Links to the source appear only if there is a repository to link to. */
export function siteOptions(repository: string | undefined): TypeDocOptions {
  return {
    name: '@uq',
    customCss: fileURLToPath(new URL('style.css', import.meta.url)),
    favicon: fileURLToPath(new URL('favicon.svg', import.meta.url)),
    hideGenerator: true,
    headings: { readme: false, document: false },
    navigation: { includeFolders: false },
    sortEntryPoints: false,
    sort: ['kind', 'visibility', 'alphabetical-ignoring-documents'],
    kindSortOrder: ['Function', 'Class', 'Variable', 'Interface', 'TypeAlias', 'Reference'],
    groupOrder: [
      'Functions',
      'Classes',
      'Variables',
      'Constructors',
      'Properties',
      'Accessors',
      'Methods',
      'Interfaces',
      'Type Aliases',
      '*',
    ],
    useFirstParagraphOfCommentAsSummary: true,
    includeHierarchySummary: false,
    visibilityFilters: { protected: true, inherited: true },
    searchInComments: true,
    searchInDocuments: true,
    highlightLanguages: [...OptionDefaults.highlightLanguages, 'csv', 'python', 'yaml'],
    // As on GitHub, a word such as `model.fit` is not a link.
    markdownItOptions: { html: true, linkify: false },
    markdownItLoader: countCodeInAnchors,
    ...(repository && {
      disableSources: false,
      sourceLinkTemplate: `${repository}/blob/${process.env.GITHUB_SHA ?? 'HEAD'}/{path}#L{line}`,
      navigationLinks: { GitHub: repository },
    }),
  };
}
