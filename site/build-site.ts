import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { markdownFiles } from '../scripts/support/markdown-files.ts';
import { entryPoints, packages, root } from '../scripts/support/workspace.ts';
import { readApi } from './api.ts';
import { brokenLinks } from './broken-links.ts';
import { buildDemo } from './demo/build.ts';
import { Manual } from './manual.ts';
import { manualNavigation } from './navigation.ts';
import { siteOptions } from './options.ts';
import { apiFolder, DEMO_URL } from './page.ts';
import { repositoryUrl } from './repository.ts';
import { readResults } from './results.ts';
import { useSiteTheme } from './theme.ts';

/** The core comes first, so that what others export again has its page there. */
const ORDER = [
  'tensor-utils',
  'conformal',
  'edl',
  'gem',
  'mogmm',
  'osdg-nl',
  'flow-matching',
  'backbones',
  'auto',
  'files',
  'cli',
  'bench',
];

/** Replaces `outDir` with the site, and returns a sentence for each thing that is wrong with it. */
export async function buildSite(outDir: string): Promise<string[]> {
  const ordered = packages.toSorted((a, b) => ORDER.indexOf(a.id) - ORDER.indexOf(b.id));
  const { app, project, problems } = await readApi(root, ordered, siteOptions(repositoryUrl(root)));

  const results = await readResults(root);
  const fronts = packages
    .filter((item) => entryPoints(item).length > 0)
    .map(({ id, manifest: { name } }) => ({
      name,
      readme: `packages/${id}/README.md`,
      url: `${apiFolder(name)}/index.html`,
    }));
  const shownAt = new Map([
    ['README.md', 'index.html'],
    ['docs', 'index.html'],
    ['packages', 'modules.html'],
    ['site/demo', DEMO_URL],
    ...results.shownAt,
    ...fronts.map(({ readme, url }) => [readme, url] as const),
  ]);
  const manual = new Manual(root, app.converter, shownAt);
  project.readme = manual.page('README.md').content;
  manual.pages.delete('README.md');
  for (const { name, readme, url } of fronts) {
    const entry = project.getChildByName([name]);
    if (entry?.isDeclaration()) entry.readme = manual.body(readme, url);
  }
  const guides = new Map(markdownFiles(root, 'docs').map((path) => [path, manual.page(path)]));

  useSiteTheme(
    app,
    project,
    [...manual.pages.values(), ...results.pages],
    manualNavigation(guides, results.pages),
  );
  await app.generateDocs(project, outDir);
  for (const [path, url] of [...manual.files, ...results.files]) cpSync(join(root, path), join(outDir, url));
  await buildDemo(join(outDir, dirname(DEMO_URL)));
  return [...problems, ...manual.problems, ...brokenLinks(outDir)];
}
