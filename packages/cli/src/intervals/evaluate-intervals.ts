import { readPredictions } from '@uq/files';
import { percent, type Section } from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import { type EvaluateFlags, writeFindings } from '../evaluate/write-findings.ts';
import { readingArguments, readOptions } from '../flags/reading-flags.ts';
import { guarantee } from '../sets/guarantee.ts';
import { compareIntervals } from './compare-intervals.ts';

type Comparison = ReturnType<typeof compareIntervals>;

const brief = (value: number): string => String(Number(value.toPrecision(4)));

function examplesSpec(examples: Comparison['examples']): TopLevelSpec {
  const values = examples
    .filter(({ low, high }) => Number.isFinite(high - low))
    .sort((a, b) => a.low + a.high - b.low - b.high)
    .map((one, place) => ({
      ...one,
      place,
      outcome: one.low <= one.target && one.target <= one.high ? 'held' : 'missed',
    }));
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

/** A table of the first split's test rows, in bands of width or in groups. */
function breakdown(by: string, parts: NonNullable<Comparison['byGroup']>): Section {
  const rows = parts.map((part) => [
    part.group,
    String(part.count),
    percent(part.coverage),
    brief(part.meanWidth),
  ]);
  return {
    title: `By ${by.toLowerCase()}`,
    text: [
      `The ${parts.reduce((sum, { count }) => sum + count, 0)} test rows of the first split alone, under the first of those methods. These figures are rougher than its means over all splits.`,
    ],
    table: [[by, 'Rows', 'Coverage', 'Mean width'], ...rows],
  };
}

/** `uq evaluate --target-column`: prints the findings, and writes them as a page. */
export async function evaluateIntervalFile(path: string, flags: EvaluateFlags): Promise<void> {
  const { alpha, splits, seed } = flags;
  const { name: file, data } = await readPredictions(path, readOptions(flags));
  const rows = data.targets.length;
  const { examples, ...comparison } = compareIntervals(file, data, flags);
  const { methods, byWidth, byGroup, inOrder } = comparison;
  const bands = byWidth.map((band) => ({ ...band, group: `${brief(band.min)} to ${brief(band.max)}` }));
  const caption = `Test rows of the first split, under ${methods[0].name}. Unbounded intervals are left out.`;
  const command = `uq calibrate ${readingArguments(path, flags).join(' ')} --alpha ${alpha} --out intervals.json`;
  const sections: Section[] = [
    {
      title: 'Intervals',
      command,
      text: [
        `Measured: ${file} has ${rows} rows. Each kind was calibrated on half of them and tested on the rest, in ${splits} random splits. The command above makes the first kind. A lower interval score is better: it is the width, plus a charge for each miss.`,
      ],
      promise: guarantee({ alpha }, 'intervals hold the target'),
      table: [
        ['Method', 'Coverage', 'Mean width', 'Interval score', 'Below', 'Above'],
        ...methods.map(({ name, coverage, meanWidth, intervalScore, belowRate, aboveRate }) => [
          name,
          `${percent(coverage.mean)} ± ${(100 * coverage.std).toFixed(1)}`,
          ...[meanWidth, intervalScore].map(({ mean }) => brief(mean)),
          ...[belowRate, aboveRate].map(({ mean }) => percent(mean)),
        ]),
      ],
      chart: [examplesSpec(examples), 'Intervals and their targets', caption],
    },
    // One band would only repeat the coverage above, with another value.
    ...(bands.length > 1 ? [breakdown('Width', bands)] : []),
    ...(byGroup ? [breakdown('Group', byGroup)] : []),
    {
      title: "In the file's order",
      text: [
        'Measured once, calibrated on the first half and tested on the second. If the rows are in time order and fixed intervals fall short, use the online intervals of @uq/conformal/regression.',
      ],
      table: [
        ['Intervals', 'Coverage'],
        ['fixed', percent(inOrder.fixed)],
        ['online', percent(inOrder.online)],
      ],
    },
  ];
  const about = { format: '@uq/cli/interval-evaluation', version: 1, file, rows, alpha, splits, seed };
  await writeFindings({ ...about, ...comparison, command }, sections, flags);
}
