import type { NavigationElement } from 'typedoc';
import { DEMO_URL, type Page } from './page.ts';

/** Pages by their path under `docs/`, without `.md`. A name that ends in `/` is a whole folder. */
type Group = readonly [title: string, names: readonly string[]];

const inFolder = (folder: string, ...first: string[]): string[] =>
  [...first, ''].map((name) => `${folder}/${name}`);

const USING: readonly Group[] = [
  ['One call', ['one-call', 'tables']],
  [
    'Prediction sets',
    inFolder('prediction-sets', 'README', 'inputs', 'guarantees', 'intervals', 'risk-control', 'drift'),
  ],
  ['Unfamiliar input', inFolder('unfamiliar-input', 'README', 'gem', 'mogmm')],
  ['Wrong labels', inFolder('wrong-labels', 'README')],
  ['Pretrained networks', ['pretrained']],
  ['Recipes', inFolder('recipes')],
  ['Training and backends', inFolder('training', 'README', 'embeddings', 'networks')],
  ['The command line', ['command-line']],
  ['Speed', ['speed']],
  ['Reproducing the papers', [...inFolder('benchmark', 'README', 'data', 'gpu', 'clusters'), 'findings']],
  ['Where we differ', inFolder('differences', 'README')],
];
const CONTRIBUTING: Group = ['Contributing', ['architecture', ...inFolder('contributing', 'conventions')]];
const INSTALLING: Group = ['Installing', ['installing']];
const MORE = 'More';

/** The page that a group is named after, or its folder's README, is its overview. */
function linkTo({ title, url }: Page, group: string): NavigationElement {
  return { text: title === group || url.endsWith('/index.html') ? 'Overview' : title, path: url };
}

/** A group of one page is a link to it. */
function fold(text: string, pages: readonly Page[]): NavigationElement[] {
  if (pages.length > 1) return [{ text, children: pages.map((page) => linkTo(page, text)) }];
  return pages.map(({ url }) => ({ text, path: url }));
}

/**
 * The navigation above the API's.
 *
 * @param guides - Every page under `docs/`, by its path. Those that no group names go under "More".
 */
export function manualNavigation(
  guides: ReadonlyMap<string, Page>,
  results: readonly Page[],
): NavigationElement[] {
  const unplaced = new Map(guides);
  const take = (name: string): Page[] =>
    [...unplaced]
      .filter(([path]) => (name.endsWith('/') ? path.startsWith(`docs/${name}`) : path === `docs/${name}.md`))
      .map(([path, page]) => {
        unplaced.delete(path);
        return page;
      });
  const group = ([title, names]: Group): NavigationElement[] => fold(title, names.flatMap(take));
  const placed = [
    { text: 'Home', path: 'index.html' },
    ...group(INSTALLING),
    { text: 'Live demo', path: DEMO_URL },
    ...USING.flatMap(group),
    ...fold('Measured results', results),
    ...group(CONTRIBUTING),
  ];
  return unplaced.size > 0
    ? [...placed, { text: MORE, children: [...unplaced.values()].map((page) => linkTo(page, MORE)) }]
    : placed;
}
