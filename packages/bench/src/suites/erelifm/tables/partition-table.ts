import type { TableDeclaration } from '../../../tables/declaration.ts';
import { rowsExceedOverall } from '../../shared/claims.ts';
import { type Measure, measureOf } from '../../shared/planned.ts';
import { OTHER_FORM, OURS, recordingOf } from '../protocol/methods.ts';
import { NOISES, type Setups } from '../protocol/setups.ts';
import { planPartition, printedTable, type Setting, setupNotes } from './cells.ts';
import { partitionChart, recordingCharts } from './charts.ts';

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

/** How each row of a column is measured. */
function measuresOf(setting: Setting): [row: string, measure: Measure][] {
  const { scale } = setting.setup;
  const { form } = scale;
  const jobs = planPartition(setting);
  const otherForm = recordingOf(scale, form === 'default' ? 'printed' : 'default');
  const other = planPartition(setting, otherForm, OTHER_FORM[form]);
  const metrics = Object.entries({ ...PARTITIONERS, [OURS]: 'used', ...OTHER_RULES[form] });
  const rows = metrics.map(([row, metric]): [string, Measure] => [row, measureOf(jobs, metric)]);
  rows.push([OTHER_FORM[form], measureOf(other, 'used')]);
  if (form === 'default') rows.push(['Guarded rule, no row withheld', measureOf(other, 'guarded')]);
  return rows;
}

/** Table 19, with a column for clean labels, and with the quick profile's stand-in for the digits. */
export function partitionTable({ pacs, digits }: Setups): TableDeclaration {
  const scale = { ...pacs.scale, form: digits.scale.form };
  const groups = [{ name: 'PACS, Art held out', setup: { ...pacs, scale }, heading: 'Art' }];
  if (digits.only) {
    const { heading } = digits.only;
    groups.push({ name: `Stand-in for Digits-DG, ${heading} held out`, setup: digits, heading });
  }
  const cells = groups.flatMap(({ name, setup, heading }, g) =>
    [...NOISES, 'No noise' as const].flatMap((noise, i) =>
      measuresOf({ setup, heading, noise }).map(([row, measure]) => {
        const paper = g === 0 ? printedTable(19)[row]?.[i] : undefined;
        return { row, column: `${name}: ${noise}`, paper, measure };
      }),
    ),
  );
  const charted = groups[groups.length - 1];
  // The paper concedes that FINCH alone is as good at 20%.
  const heavy = groups.flatMap(({ name }) => NOISES.slice(1).map((noise) => `${name}: ${noise}`));
  const statement = 'From 50% noise up, UTS-ELC is more accurate than every other partitioner.';
  return {
    id: 'erelifm-19',
    title: 'Accuracy of the partition into right and wrong labels (the paper: PACS, ResNet-18)',
    notes: [
      ...groups.flatMap(({ setup }) => setupNotes(setup, NOISES)),
      'Percent of the training rows. With no noise, the rest of 100 is the share that is flagged. The rows after EReLiFM are not in the paper.',
      "The paper only names the other partitioners. Ours cluster the same losses, for each domain and label, and flag each cluster whose mean is above the group's; DBSCAN flags its outliers too. Representation flags a row whose nearest class mean, in features, is not its label's.",
    ],
    cells,
    claims: [rowsExceedOverall(statement, [OURS], Object.keys(PARTITIONERS), heavy)],
    charts: [partitionChart(charted.name, charted), ...(pacs.scale.rates ? recordingCharts(pacs) : [])],
  };
}
