// What `uq evaluate --target-column` found, for a terminal and as a page.

import {
  aligned,
  figureHtml,
  html,
  htmlPage,
  percent,
  type TextTable,
  tableHtml,
  targetOf,
} from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import type { Protocol } from '../evaluate/compare-methods.ts';
import type { IntervalComparison } from './compare-intervals.ts';

/** What `--json` prints, with the chart's rows. */
export interface IntervalFindings extends Protocol, IntervalComparison {
  format: '@uq/cli/interval-evaluation';
  version: 1;
  file: string;
  rows: number;
}

interface Section {
  title: string;
  text: string;
  table: TextTable;
}

const brief = (value: number): string => String(Number(value.toPrecision(4)));

function sections(findings: IntervalFindings): Section[] {
  const { file, rows, alpha, splits, methods, byWidth, byGroup, inOrder } = findings;
  const tally = (part: Record<'count' | 'coverage' | 'meanWidth', number>) => [
    String(part.count),
    percent(part.coverage),
    brief(part.meanWidth),
  ];
  const headings = ['Rows', 'Coverage', 'Mean width'];
  const ofFirst = `For ${methods[0].name}, on the test half of the first split.`;
  const groups = byGroup && [
    {
      title: 'By group',
      text: ofFirst,
      table: [['Group', ...headings], ...byGroup.map((one) => [one.group, ...tally(one)])],
    },
  ];
  return [
    {
      title: 'Intervals',
      text: `${file} has ${rows} rows, and the target is ${targetOf(alpha)} coverage. Each kind was calibrated on half of the rows and tested on the rest, in ${splits} random splits. A lower interval score is better: it is the width, plus a charge for each miss.`,
      table: [
        ['Method', 'Coverage', 'Mean width', 'Interval score', 'Below', 'Above'],
        ...methods.map(({ name, coverage, meanWidth, intervalScore, belowRate, aboveRate }) => [
          name,
          `${percent(coverage.mean)} ± ${(100 * coverage.std).toFixed(1)}`,
          ...[meanWidth, intervalScore].map(({ mean }) => brief(mean)),
          ...[belowRate, aboveRate].map(({ mean }) => percent(mean)),
        ]),
      ],
    },
    {
      title: 'By width',
      text: ofFirst,
      table: [
        ['Width', ...headings],
        ...byWidth.map((band) => [`${brief(band.min)} to ${brief(band.max)}`, ...tally(band)]),
      ],
    },
    ...(groups ?? []),
    {
      title: "In the file's order",
      text: 'Calibrated on the first half and tested on the second. If the rows are in time order and fixed intervals fall short, use the online intervals of @uq/conformal/regression.',
      table: [
        ['Intervals', 'Coverage'],
        ['fixed', percent(inOrder.fixed)],
        ['online', percent(inOrder.online)],
      ],
    },
  ];
}

/** The findings for a terminal. */
export function intervalText(findings: IntervalFindings): string {
  return `${sections(findings)
    .map(({ title, text, table }) => `${title}. ${text}\n\n${aligned(table)}`)
    .join('\n\n')}\n`;
}

function examplesSpec({ examples }: IntervalFindings): TopLevelSpec {
  const values = examples
    .filter(({ interval }) => interval.every(Number.isFinite))
    .map(({ target, interval: [low, high] }) => ({
      target,
      low,
      high,
      outcome: low <= target && target <= high ? 'held' : 'missed',
    }))
    .sort((a, b) => a.low + a.high - b.low - b.high)
    .map((value, place) => ({ ...value, place }));
  const y = {
    type: 'quantitative',
    title: 'Target',
    scale: { zero: false },
    axis: { format: '.8~g' },
  } as const;
  return {
    width: 640,
    height: 280,
    data: { values },
    encoding: {
      x: {
        field: 'place',
        type: 'quantitative',
        title: 'Rows, by the middle of their interval',
        scale: { nice: false },
        axis: { labels: false, ticks: false, grid: false },
      },
    },
    layer: [
      {
        mark: { type: 'rule', color: '#b9c3d4', strokeWidth: 3 },
        encoding: { y: { ...y, field: 'low' }, y2: { field: 'high' } },
      },
      {
        mark: { type: 'circle', size: 22, opacity: 1 },
        encoding: {
          y: { ...y, field: 'target' },
          color: {
            field: 'outcome',
            title: null,
            scale: { domain: ['held', 'missed'], range: ['#1f5fb0', '#d1495b'] },
          },
        },
      },
    ],
  };
}

/** The findings as a page that needs no other file. */
export async function intervalPage(findings: IntervalFindings): Promise<string> {
  const [first, ...rest] = sections(findings).map(
    ({ title, text, table }) => html`<h2>${title}</h2>\n<p>${text}</p>\n${tableHtml(table)}`,
  );
  const caption = `Test rows of the first split, under ${findings.methods[0].name}. Unbounded intervals are left out.`;
  return htmlPage(`Evaluation of ${findings.file}`, [
    first,
    await figureHtml(examplesSpec(findings), 'Intervals and their targets', caption),
    rest,
  ]);
}
