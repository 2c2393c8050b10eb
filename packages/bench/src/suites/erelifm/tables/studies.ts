// The tables about EReLiFM's own parts: 7, 20, 21 and 22.

import type { TableDeclaration } from '../../../tables/declaration.ts';
import { columnsExceed, rowsExceed, rowsExceedOverall } from '../../shared/claims.ts';
import { CLEAN_ONLY, FULL_PSEUDO, OTHER_FORM, OURS, PLAIN, WITH_GIVEN } from '../protocol/methods.ts';
import { NOISES, type Setup, type Setups } from '../protocol/setups.ts';
import {
  byNoise,
  type Groups,
  METRIC_NOTE,
  measureRow,
  metricCells,
  oscrColumns,
  planRow,
  printedTable,
  type Setting,
  setupNotes,
} from './cells.ts';
import { BEYOND_CLEAN_SET } from './comparisons.ts';

/** Table 7. With `beside`, the same rows also run on that setup, with each of its domains held out. */
export function ablationTable(setup: Setup, beside?: Setup): TableDeclaration {
  const printed = printedTable(7);
  const variants = Object.keys(printed).filter((row) => row !== OURS);
  const { form } = setup.scale;
  const restored = form === 'default' ? [WITH_GIVEN, FULL_PSEUDO] : [];
  const rows = [...variants, OURS, ...restored, OTHER_FORM[form], CLEAN_ONLY, PLAIN];
  const groupsOf = (setup: Setup, headings: string[], prefix = ''): Groups =>
    headings.map((heading) => ({ name: prefix + heading, setup, heading, noise: '50% sym' }));
  const groups = groupsOf(setup, ['mnist', 'syn', ...(setup.only ? [setup.only.heading] : [])]);
  const others = beside ? groupsOf(beside, Object.keys(beside.targets), `${beside.name}, `) : [];
  const [columns, otherColumns] = [groups, others].map(oscrColumns);
  const parts = variants.filter((row) => form === 'printed' || row !== 'w/o L_CE in meta-test');
  const statement = 'Taking away or replacing any part of EReLiFM lowers its OSCR';
  const defaults = `Our defaults have λ_p = 0.1 and no L_CE in meta-test, so the row without it repeats EReLiFM's runs, and "${WITH_GIVEN}" puts the term back. "w/o L_EL" has L_CE alone.`;
  return {
    id: 'erelifm-7',
    title: 'Ablations under 50% symmetric noise (the paper: Digits-DG, ConvNet)',
    notes: [
      ...setupNotes(setup, []),
      ...(beside ? setupNotes(beside, []) : []),
      METRIC_NOTE,
      'RA is residual augmentation. MixUp moves a row half the way to a clean row of the target class and domain. The rows after EReLiFM are not in the paper.',
      ...(form === 'default' ? [defaults] : []),
    ],
    cells: rows.flatMap((row) => metricCells(row, [...groups, ...others], printed[row])),
    claims: [
      rowsExceedOverall(`${statement}.`, [OURS], parts, columns),
      rowsExceedOverall(BEYOND_CLEAN_SET, [OURS], [CLEAN_ONLY], columns),
      ...(beside
        ? [rowsExceedOverall(`${statement}, on ${beside.name} too.`, [OURS], parts, otherColumns)]
        : []),
    ],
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
    const plan = (setting: Setting) =>
      small && row !== tiny
        ? 'A DiT of this size needs the paper profile.'
        : planRow(row === tiny ? OURS : row, setting);
    const [paper, ...values] = printed[row] ?? [];
    const measure = measureRow(plan(groups[1]), () => 'flowMegaParameters');
    return [{ row, column: 'Parameters (M)', paper, measure }, ...metricCells(row, groups, values, plan)];
  });
  const statement = 'DiT-B gives a higher OSCR than DiT-S and DiT-L.';
  return {
    id: 'erelifm-20',
    title: "The size of the flow's DiT",
    notes: [
      ...setupNotes(pacs, []),
      ...setupNotes(digits, []),
      METRIC_NOTE,
      "The noise is symmetric, 20% on PACS and 50% on the digits: the paper does not say so, but DiT-B's values are those of its Tables 1 and 7.",
    ],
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
    return metricCells(row, groups, values, (setting) =>
      part === '(mean)' ? planRow(method, setting) : spread,
    );
  });
  const statement = "EReLiFM's OSCR is above HyProMeta's under every noise.";
  return {
    id: 'erelifm-21',
    title: 'Repeated runs with Photo held out (the paper: PACS, ResNet-18, five runs)',
    notes: [
      ...setupNotes(setup, NOISES),
      METRIC_NOTE,
      'The paper\'s text calls its "var" rows standard errors.',
    ],
    cells,
    claims: [rowsExceed(statement, [`${OURS} (mean)`], ['HyProMeta (mean)'], oscrColumns(groups))],
  };
}

/** Table 22. */
export function pseudoLabelTable({ pacs, digits }: Setups): TableDeclaration {
  const [accuracy, final] = Object.keys(printedTable(22));
  const blocks = [{ setup: pacs, heading: 'Photo', suffix: '' }];
  if (digits.only) {
    const { heading } = digits.only;
    blocks.push({ setup: digits, heading, suffix: `, stand-in for Digits-DG (${heading})` });
  }
  const cells = blocks.flatMap(({ setup, heading, suffix }) =>
    [accuracy, final].flatMap((name) =>
      NOISES.map((noise, i) => ({
        row: name + suffix,
        column: noise,
        paper: printedTable(22)[name + suffix]?.[i],
        measure: measureRow(planRow(OURS, { setup, heading, noise }), (score) =>
          name === final ? `${score}.oscr` : 'pseudoLabelAccuracy',
        ),
      })),
    ),
  );
  const rows = [...new Set(cells.map(({ row }) => row))];
  const statement = 'From 50% to 80% symmetric noise, pseudo-label accuracy and OSCR both fall.';
  return {
    id: 'erelifm-22',
    title: 'Pseudo-labels and OSCR (the paper: PACS with Photo held out, ResNet-18)',
    notes: [
      ...blocks.flatMap(({ setup }) => setupNotes(setup, NOISES)),
      "Percent. A pseudo-label is the last step's prediction for a row of the noisy set.",
    ],
    cells,
    claims: [columnsExceed(statement, ['50% sym'], ['80% sym'], rows)],
  };
}
