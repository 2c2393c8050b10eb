import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { overviewHtml } from '../../src/report/overview.ts';
import { readTable } from '../../src/tables/read-table.ts';
import { toyBench } from '../runs/toy-suite.ts';

const TEXT = '=1+1 <b>"x"</b> | 5% & a_b \\end{table}';

async function awkwardReport() {
  const { job, cell, run, read } = toyBench();
  const spec = () => ({
    data: { values: [{ name: TEXT }] },
    mark: 'text',
    encoding: { text: { field: 'name' } },
  });
  const { report } = await run({
    title: TEXT,
    notes: [TEXT],
    cells: [cell(TEXT, [job(0), job(2)], { paper: 0.5, note: TEXT }), cell('absent', [job(0, {}, 'absent')])],
    charts: [{ title: TEXT, caption: TEXT, spec }],
  });
  return { report, read };
}

describe('text stays text', () => {
  it('in CSV', async () => {
    const [first] = parse((await awkwardReport()).read('tables/toy-1.csv'), { columns: true });
    expect(first).toMatchObject({ row: `'${TEXT}`, mean: '11', runs: '2', paper: '0.5' });
  });

  it('in Markdown', async () => {
    expect((await awkwardReport()).read('tables/toy-1.md')).toContain(
      String.raw`| =1+1 \<b\>"x"\</b\> \| 5% \& a\_b \\end{table} | 11.00 ± 1.41 *\[0.5\]*<sup>1</sup> |`,
    );
  });

  it('in LaTeX', async () => {
    expect((await awkwardReport()).read('tables/toy-1.tex')).toContain(
      String.raw`=1+1 $<$b$>$"x"$<$/b$>$ $|$ 5\% \& a\_b $\backslash$end\{table\} & 11.00 $\pm$ 1.41 \textit{[0.5]}`,
    );
  });

  it.skipIf(!hasChromium())(
    'in the page, which loads nothing else and sets quoted values apart',
    async () => {
      const { report } = await awkwardReport();
      const browser = await launchBrowser();
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(report).href);

      expect(requests).toEqual([pathToFileURL(report).href]);
      expect((await page.locator('th[scope=row]').allTextContents()).slice(1)).toEqual([TEXT, 'absent']);
      expect(await page.locator('svg text').first().textContent()).toBe(TEXT);
      const fontOf = (selector) =>
        page.locator(selector).evaluate((element) => getComputedStyle(element).fontStyle);
      expect([await fontOf('td .measured'), await fontOf('td .paper')]).toEqual(['normal', 'italic']);
      expect(await page.locator('ol li').last().textContent()).toBe(
        'Not run. Put absent.txt in the data folder.',
      );
    },
  );
});

it('opens with each claim once, under the worst verdict of the tables that it rests on', () => {
  // The last table is decisive.
  const verdicts = {
    'Always.': ['held', 'held', 'not tested'],
    'Never tried.': ['not tested', 'not tested', 'not tested'],
    'Sometimes.': ['held', 'did not hold', 'not tested'],
    'When whole.': ['did not hold', 'inconclusive', 'held'],
    'Ours.': ['inconclusive', 'held', 'not tested'],
  };
  const sides = { held: 'for', 'did not hold': 'against', inconclusive: 'undecided' };
  const tables = [0, 1, 2].map((i) => ({
    id: `toy-${i}`,
    decisive: i === 2,
    cells: [{ measured: i === 0 ? { mean: 1 } : null }],
    claims: Object.entries(verdicts).map(([statement, each]) => ({
      statement,
      own: statement === 'Ours.',
      verdict: each[i],
      effects: [{ side: sides[each[i]] }],
    })),
  }));
  const { markup } = overviewHtml([{ id: 'toy', title: 'Toy', tables }], 'cpu');
  const text = markup.replace(/<[^>]+>|toy-/g, ' ').replace(/\s+/g, ' ');
  expect(text).toContain('Toy 1 of 3 2 1 0 0 1');
  expect(text).toContain(
    'held Always. 2 for 0 1 held When whole. 1 for 2 did not hold Sometimes. 1 for, 1 against 0 1 not tested Never tried. 0 1 2 Our own questions',
  );
  expect(text).toContain('inconclusive Ours. 1 for, 1 undecided');
});

it('gives an effect that is the difference of its cells, and leaves out a baseline far below plain training', async () => {
  const { job, cell, run, outDir } = toyBench();
  const runs = (...adds) => adds.flatMap((add) => [0, 1].map((seed) => job(seed, { add })));
  const baseline = (add) => ({
    accuracy: { jobs: runs(add), metric: 'value' },
    plain: { jobs: runs(0), metric: 'value' },
  });
  const { table } = await run({
    // Each seed has two runs, as it has two held-out domains. Plain training has 10.5, and four fifths of that are 8.4.
    cells: [
      cell('new', runs(4, 8)),
      ...[-2, -3].map((add) => cell(`${add}`, runs(add, 1), { baseline: baseline(add) })),
    ],
    claims: [
      {
        statement: 'Best.',
        comparisons: ['-2', '-3'].map((row) => ({ higher: ['new', 'c'], lower: [row, 'c'] })),
      },
    ],
  });
  expect(await readTable(join(outDir, 'tables/toy-1.json'))).toEqual(table);
  expect(table.cells.map(({ measured }) => measured.values)).toEqual([
    [16, 17],
    [9.5, 10.5],
    [9, 10],
  ]);
  expect(table.cells.map(({ note }) => note)).toEqual([
    undefined,
    undefined,
    expect.stringMatching(/^Left out/),
  ]);
  expect(table.claims[0]).toMatchObject({
    effects: [{ mean: 6.5, pairs: 4 }],
    evidence: expect.stringContaining('1 for, 1 left out'),
  });
});

it('opens every table of the manual whole', async () => {
  const folder = new URL('../../../../docs/results/', import.meta.url);
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.json'))) {
    const file = new URL(name, folder);
    expect(await readTable(file), name).toEqual(JSON.parse(readFileSync(file, 'utf8')));
  }
});
