import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { overviewHtml } from '../../src/report/overview.ts';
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
      expect(await page.locator('table:not(.tally) th[scope=row]').allTextContents()).toEqual([
        TEXT,
        'absent',
      ]);
      expect(await page.locator('svg text').textContent()).toBe(TEXT);
      const fontOf = (selector) =>
        page.locator(selector).evaluate((element) => getComputedStyle(element).fontStyle);
      expect([await fontOf('td .measured'), await fontOf('td .paper')]).toEqual(['normal', 'italic']);
      expect(await page.locator('ol li').last().textContent()).toBe(
        'Not run. Put absent.txt in the data folder.',
      );
    },
  );
});

it('opens with each claim once, under the worst verdict of the tables that test it', () => {
  const verdicts = {
    'Always.': ['held', 'not tested'],
    'Never tried.': ['not tested', 'not tested'],
    'Sometimes.': ['held', 'did not hold'],
    'Perhaps.': ['inconclusive', 'held'],
    'Again.': ['held', 'held'],
  };
  const tables = [0, 1].map((i) => ({
    id: `toy-${i}`,
    cells: [{ measured: i === 0 ? { mean: 1 } : null }],
    claims: Object.entries(verdicts).map(([statement, each]) => ({
      statement,
      verdict: each[i],
      evidence: '',
      comparisons: each[i] === 'held' ? { agreeing: 2, against: 0, unmeasured: i } : undefined,
    })),
  }));
  const { markup } = overviewHtml([{ id: 'toy', title: 'Toy', tables }], 'cpu', []);
  const text = markup.replace(/<[^>]+>|toy-\d/g, ' ').replace(/\s+/g, ' ');
  expect(text).toContain('Toy 1 of 2 2 1 0 1 1');
  expect(text).toContain(
    'held Always. 2 for, 0 against held Again. 4 for, 0 against, 1 not measured ' +
      'did not hold Sometimes. 2 for, 0 against inconclusive Perhaps. 2 for, 0 against, 1 not measured Not tested at this scale: 1 not tested Never tried.',
  );
});
