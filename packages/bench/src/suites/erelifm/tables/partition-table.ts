import type { CellDeclaration, TableDeclaration } from '../../../tables/declaration.ts';
import { rowsExceedOverall } from '../../shared/claims.ts';
import { measureOf, type Planned } from '../../shared/planned.ts';
import { OTHER_FORM, OURS, PARTITION, recordingOf } from '../protocol/methods.ts';
import type { Scale } from '../protocol/scales.ts';
import { NOISES, type Setups } from '../protocol/setups.ts';
import { type PartitionDetails, partitionJob } from '../runs/partition-experiment.ts';
import { printedTable, type Setting, setupNotes, taskRun } from './cells.ts';
import { partitionChart } from './charts.ts';
import { recordingCharts } from './recording-charts.ts';

/** The metric behind each of the paper's other rows. */
const PARTITIONERS = {
  GMM: 'gmm',
  FINCH: 'finch',
  DBSCAN: 'dbscan',
  KMEANS: 'kmeans',
  Representation: 'representation',
};

/** Rules on the same losses as EReLiFM's row, by the form that that row has. */
const OTHER_RULES = {
  default: { 'Printed rule, cosine': 'cosine', 'Printed rule, Euclidean': 'euclidean' },
  printed: { 'Printed rule, Euclidean': 'euclidean', 'Guarded rule, Euclidean': 'guarded' },
};

function jobsFor(setting: Setting, row: string, form?: Scale['form']): Planned<PartitionDetails> {
  const { setup, noise } = setting;
  const seeds = setup.seeds(row, noise);
  return typeof seeds === 'string'
    ? seeds
    : seeds.map((seed) => partitionJob(taskRun(setting, seed), recordingOf(setup.scale, form)));
}

function columnCells(
  column: string,
  setting: Setting,
  paper: (row: string) => number | null | undefined,
): CellDeclaration[] {
  const { form } = setting.setup.scale;
  const cell = (row: string, jobs: Planned, metric: string): CellDeclaration => ({
    row,
    column,
    paper: paper(row),
    measure: measureOf(jobs, metric),
  });
  const jobs = jobsFor(setting, PARTITION);
  const other = jobsFor(setting, OTHER_FORM[form], form === 'default' ? 'printed' : 'default');
  return [
    ...Object.entries({ ...PARTITIONERS, [OURS]: 'used', ...OTHER_RULES[form] }).map(([row, metric]) =>
      cell(row, jobs, metric),
    ),
    cell(OTHER_FORM[form], other, 'used'),
    ...(form === 'default' ? [cell('Guarded rule, no row withheld', other, 'guarded')] : []),
  ];
}

/** Table 19, with a column for clean labels, and with the quick profile's stand-in for the digits. */
export function partitionTable({ pacs, digits }: Setups): TableDeclaration {
  const groups = [
    {
      name: 'PACS, Art held out',
      setup: { ...pacs, scale: { ...pacs.scale, form: digits.scale.form } },
      heading: 'Art',
    },
  ];
  if (digits.only)
    groups.push({
      name: `Stand-in for Digits-DG, ${digits.only.heading} held out`,
      setup: digits,
      heading: digits.only.heading,
    });
  const cells = groups.flatMap(({ name, setup, heading }, g) =>
    [...NOISES, 'No noise' as const].flatMap((noise, i) =>
      columnCells(`${name}: ${noise}`, { setup, heading, noise }, (row) =>
        g === 0 ? printedTable(19)[row]?.[i] : undefined,
      ),
    ),
  );
  const charted = groups[groups.length - 1];
  const panels = (['No noise', '20% sym', '50% sym'] as const).map((noise) => ({
    noise,
    jobs: jobsFor({ ...charted, noise }, PARTITION),
  }));
  // The paper concedes that FINCH alone is as good at 20%.
  const heavy = groups.flatMap(({ name }) => NOISES.slice(1).map((noise) => `${name}: ${noise}`));
  return {
    id: 'erelifm-19',
    title: 'Accuracy of the partition into right and wrong labels (the paper: PACS, ResNet-18)',
    notes: [
      ...groups.flatMap(({ setup }) => setupNotes(setup, NOISES)),
      'Percent of the training rows. With no noise, the rest of 100 is the share that is flagged. The rows after EReLiFM are not in the paper.',
      "The paper only names the other partitioners. Ours cluster the same losses, for each domain and label, and flag each cluster whose mean is above the group's; DBSCAN flags its outliers too. Representation flags a row whose nearest class mean, in features, is not its label's.",
    ],
    cells,
    claims: [
      rowsExceedOverall(
        'From 50% noise up, UTS-ELC is more accurate than every other partitioner.',
        [OURS],
        Object.keys(PARTITIONERS),
        heavy,
      ),
    ],
    charts: [partitionChart(charted.name, panels), ...(pacs.scale.rates ? recordingCharts(pacs) : [])],
  };
}
