// The tables about EReLiFM's own parts: 7 and 19 to 22, and one of our own.

import type { ClaimDeclaration, TableDeclaration } from '../../../tables/declaration.ts';
import { gridCells, measureOf } from '../../shared/cells.ts';
import { columnsExceed, rowsExceed } from '../../shared/claims.ts';
import { CLEAN_ONLY, NO_INNER_STEP, OUR_DEFAULTS, OURS, PLAIN, recordingOf } from '../protocol/methods.ts';
import { fullLengthScale } from '../protocol/scales.ts';
import { NOISES, type Setup, type Setups } from '../protocol/setups.ts';
import {
  byDomain,
  byNoise,
  describeGroups,
  type Groups,
  MEAN,
  METRIC_NOTE,
  metricCells,
  oscrColumns,
  planPartition,
  planRow,
  printedTable,
} from './cells.ts';
import { epochsChart, flaggedChart, partitionChart } from './charts.ts';
import { ownQuestions } from './comparisons.ts';

const OWN_ROWS = [OURS, NO_INNER_STEP, OUR_DEFAULTS, CLEAN_ONLY, PLAIN];
const NO_GIVEN_LABELS = 'w/o L_CE in meta-test';

function givenLabelsClaim(judged: Groups): ClaimDeclaration {
  const statement = "The noisy set's given labels raise EReLiFM's OSCR under 50% symmetric noise.";
  return rowsExceed(statement, [OURS], [NO_GIVEN_LABELS], oscrColumns(judged));
}

/** The digits with the two held-out domains of Table 7. */
function twoDomains(digits: Setup): Setup {
  return { ...digits, targets: { mnist: digits.targets.mnist, syn: digits.targets.syn } };
}

/** Table 7. With `beside`, the same rows also run on that setup, with each of its domains held out. */
export function ablationTable(digits: Setup, beside?: Setup): TableDeclaration {
  const printed = printedTable(7);
  const parts = Object.keys(printed).filter((row) => row !== OURS);
  const groups = byDomain(twoDomains(digits), '50% sym');
  const others = beside ? byDomain(beside, '50% sym', `${beside.name}, `) : [];
  const [judged, judgedBeside] = [groups.slice(-1), others.slice(-1)];
  const statement = 'Taking away or replacing any part of EReLiFM lowers its OSCR';
  const besideToo = `${statement}, on ${beside?.name} too.`;
  const claimBeside = rowsExceed(besideToo, [OURS], parts, oscrColumns(judgedBeside));
  return {
    id: 'erelifm-7',
    title: 'Ablations under 50% symmetric noise (the paper: Digits-DG, ConvNet)',
    ...describeGroups(
      [...groups, ...others],
      METRIC_NOTE,
      "RA is residual augmentation. MixUp moves a row half the way to a clean row of the target class and domain. The authors' code has no L_CE in meta-test. The rows after EReLiFM are not in the paper.",
    ),
    cells: [...parts, ...OWN_ROWS].flatMap((row) => metricCells(row, [...groups, ...others], printed[row])),
    claims: [
      rowsExceed(`${statement}.`, [OURS], parts, oscrColumns(judged)),
      givenLabelsClaim(judged),
      ...ownQuestions(OWN_ROWS, [...judged, ...judgedBeside]),
      ...(beside ? [{ ...claimBeside, own: true as const }] : []),
    ],
  };
}

/** The cpu profile's table of the digits at the paper's number of steps, with the ablation that the authors' code has. */
export function fullLengthTable(digits: Setup): TableDeclaration {
  const setup = { ...twoDomains(digits), scale: fullLengthScale() };
  const groups = (['50% sym', '50% asym'] as const).flatMap((noise) => byDomain(setup, noise, `${noise}, `));
  const means = groups.filter(({ heading }) => heading === MEAN);
  return {
    id: 'erelifm-digits',
    title: "The digits at the paper's number of steps",
    decisive: true,
    ...describeGroups(groups, METRIC_NOTE, "L_CE is on the given labels. The authors' code has none."),
    cells: OWN_ROWS.toSpliced(1, 0, NO_GIVEN_LABELS).flatMap((row) => metricCells(row, groups)),
    claims: [givenLabelsClaim([means[0]]), ...ownQuestions(OWN_ROWS, means)],
  };
}

/** Table 20. */
export function scalingTable({ pacs, digits }: Setups): TableDeclaration {
  const printed = printedTable(20);
  const groups: Groups = [
    { name: 'PACS (Photo)', setup: pacs, heading: 'Photo', noise: '20% sym' },
    { name: 'Digits-DG (mnist)', setup: digits, heading: 'mnist', noise: '50% sym' },
  ];
  const small = digits.scale.flow.dit?.size === 'tiny';
  const tiny = 'Tiny DiT';
  const cells = [...Object.keys(printed), ...(small ? [tiny] : [])].flatMap((row) => {
    const reason = small && row !== tiny ? 'A DiT of this size needs the paper profile.' : undefined;
    const method = row === tiny ? OURS : row;
    const [paper, ...values] = printed[row] ?? [];
    const measure = measureOf(reason ?? planRow(method, groups[1]), 'flowMegaParameters');
    return [
      { row, column: 'Parameters (M)', paper, measure },
      ...metricCells(row, groups, values, { method, reason }),
    ];
  });
  const statement = 'DiT-B gives a higher OSCR than DiT-S and DiT-L.';
  return {
    id: 'erelifm-20',
    title: "The size of the flow's DiT",
    ...describeGroups(
      groups,
      METRIC_NOTE,
      "The noise is symmetric, 20% on PACS and 50% on the digits: the paper does not say so, but DiT-B's values are those of its Tables 1 and 7.",
    ),
    cells,
    claims: [rowsExceed(statement, ['DiT-B'], ['DiT-S', 'DiT-L'], oscrColumns(groups))],
  };
}

/** Table 21. `seeds` replaces the setup's own, where the profile repeats its runs. */
export function spreadTable(pacs: Setup, seeds?: readonly number[]): TableDeclaration {
  const setup = seeds ? { ...pacs, seeds: () => seeds } : pacs;
  const groups = byNoise(setup, 'Photo');
  const cells = Object.entries(printedTable(21)).flatMap(([row, values]) => {
    const [method, part] = row.split(' ');
    const spread = 'Our spread stands beside each mean, where there is more than one run.';
    return metricCells(row, groups, values, { method, reason: part === '(mean)' ? undefined : spread });
  });
  const statement = "EReLiFM's OSCR is above HyProMeta's under every noise.";
  return {
    id: 'erelifm-21',
    title: 'Repeated runs with Photo held out (the paper: PACS, ResNet-18, five runs)',
    ...describeGroups(groups, METRIC_NOTE, 'The paper\'s text calls its "var" rows standard errors.'),
    cells,
    claims: [rowsExceed(statement, [`${OURS} (mean)`], ['HyProMeta (mean)'], oscrColumns(groups))],
  };
}

/** PACS with this domain held out, and then the quick profile's stand-in for the digits. */
function withStandIn({ pacs, digits }: Setups, heading: string) {
  return [
    { setup: pacs, heading },
    ...(digits.only ? [{ setup: digits, heading: digits.only.heading }] : []),
  ];
}

/** Table 22. */
export function pseudoLabelTable(setups: Setups): TableDeclaration {
  const blocks = withStandIn(setups, 'Photo');
  const cells = blocks.flatMap(({ setup, heading }) =>
    Object.entries(printedTable(22)).flatMap(([name, values]) =>
      NOISES.map((noise, i) => {
        const metric = name === 'Final OSCR' ? 'unknown.oscr' : 'pseudoLabelAccuracy';
        const measure = measureOf(planRow(OURS, { setup, heading, noise }), metric);
        const row = setup.only ? `${name}, stand-in for Digits-DG (${heading})` : name;
        return { row, column: noise, paper: setup.only ? null : values[i], measure };
      }),
    ),
  );
  const rows = [...new Set(cells.map(({ row }) => row))];
  const statement = 'From 50% to 80% symmetric noise, pseudo-label accuracy and OSCR both fall.';
  return {
    id: 'erelifm-22',
    title: 'Pseudo-labels and OSCR (the paper: PACS with Photo held out, ResNet-18)',
    ...describeGroups(
      blocks.flatMap(({ setup, heading }) => byNoise(setup, heading)),
      "Percent. A pseudo-label is the last step's prediction for a row of the noisy set.",
    ),
    cells,
    claims: [columnsExceed(statement, ['50% sym'], ['80% sym'], rows)],
  };
}

/** Rows of ours in Table 19, with their metrics: other rules on the same losses as EReLiFM's row. */
const OTHER_RULES = { 'Printed rule, Euclidean': 'euclidean', 'Guarded rule, Euclidean': 'guarded' };

/** Table 19, with a column for clean labels. A partitioner's metric is its name in lower case. */
export function partitionTable(setups: Setups): TableDeclaration {
  const { pacs } = setups;
  const metrics: Record<string, string> = { [OURS]: 'used', ...OTHER_RULES, [OUR_DEFAULTS]: 'used' };
  const blocks = withStandIn(setups, 'Art').map((block) => ({
    ...block,
    name: `${block.setup.only ? 'Stand-in for Digits-DG' : 'PACS'}, ${block.heading} held out`,
  }));
  const columns = blocks.flatMap(({ name, setup, heading }) =>
    [...NOISES, 'No noise' as const].map((noise) => ({
      name: `${name}: ${noise}`,
      cell(row: string) {
        const recording = recordingOf(setup.scale, row === OUR_DEFAULTS ? 'default' : 'printed');
        const jobs = planPartition({ setup, heading, noise }, recording);
        return { measure: measureOf(jobs, metrics[row] ?? row.toLowerCase()) };
      },
    })),
  );
  const charted = blocks[blocks.length - 1];
  const rivals = Object.keys(printedTable(19)).filter((row) => row !== OURS);
  // The paper concedes that FINCH alone is as good at 20%.
  const heavy = columns.filter(({ name }) => /[58]0%/.test(name));
  const statement = 'From 50% noise up, UTS-ELC is more accurate than every other partitioner.';
  return {
    id: 'erelifm-19',
    title: 'Accuracy of the partition into right and wrong labels (the paper: PACS, ResNet-18)',
    ...describeGroups(
      blocks.flatMap(({ setup, heading }) => byNoise(setup, heading)),
      'Percent of the training rows. With no noise, the rest of 100 is the share that is flagged. The rows after EReLiFM are not in the paper.',
      "The paper only names the other partitioners. Ours cluster the same losses, for each domain and label, and flag each cluster whose mean is above the group's; DBSCAN flags its outliers too. Representation flags a row whose nearest class mean, in features, is not its label's.",
    ),
    cells: gridCells(printedTable(19), columns, [...Object.keys(OTHER_RULES), OUR_DEFAULTS]),
    claims: [rowsExceed(statement, [OURS], rivals, heavy)],
    charts: [
      partitionChart(charted.name, charted),
      ...(pacs.scale.rates ? [epochsChart(pacs), flaggedChart(pacs)] : []),
    ],
  };
}
