// The tables about EReLiFM's own parts: 7, 20, 21 and 22.

import type { TableDeclaration } from '../../../tables/declaration.ts';
import { columnsExceed, rowsExceed, rowsExceedOverall } from '../../shared/claims.ts';
import { CLEAN_ONLY, FULL_PSEUDO, OTHER_FORM, OURS, PLAIN, WITH_GIVEN } from '../protocol/methods.ts';
import { NOISES, type Setup, type Setups } from '../protocol/setups.ts';
import {
  METRIC_NOTE,
  measureRow,
  metricCells,
  planRow,
  printedTable,
  type RowPlan,
  type Setting,
  setupNotes,
} from './cells.ts';
import { BEYOND_CLEAN_SET } from './comparisons.ts';

/** Table 7. With `beside`, the same rows also run on that setup, with each of its domains held out. */
export function ablationTable(setup: Setup, beside?: Setup): TableDeclaration {
  const printed = printedTable(7);
  const variants = Object.keys(printed).filter((row) => row !== OURS);
  const { form } = setup.scale;
  const added = [
    ...(form === 'default' ? [WITH_GIVEN, FULL_PSEUDO] : []),
    OTHER_FORM[form],
    CLEAN_ONLY,
    PLAIN,
  ];
  const headings = [...new Set(['mnist', 'syn', setup.only?.heading ?? 'mnist'])];
  const columns = headings.map((heading) => `${heading}: OSCR`);
  const settings = headings.map((heading): [string, Setting] => [
    heading,
    { setup, heading, noise: '50% sym' },
  ]);
  const others = Object.keys(beside?.targets ?? {}).map((heading): [string, Setting] => [
    `${beside?.name}, ${heading}`,
    { setup: beside as Setup, heading, noise: '50% sym' },
  ]);
  const parts = variants.filter((row) => form === 'printed' || row !== 'w/o L_CE in meta-test');
  const statement = 'Taking away or replacing any part of EReLiFM lowers its OSCR';
  const otherColumns = others.map(([group]) => `${group}: OSCR`);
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
    cells: [...variants, OURS, ...added].flatMap((row) =>
      metricCells(
        row,
        [...settings, ...others].map(([group, setting]) => [group, planRow(row, setting)]),
        printed[row],
      ),
    ),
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
  const settings = [
    ['PACS (Photo)', { setup: pacs, heading: 'Photo', noise: '20% sym' }],
    ['Digits-DG (mnist)', { setup: digits, heading: 'mnist', noise: '50% sym' }],
  ] as const;
  const small = digits.scale.flow.dit?.size === 'tiny';
  const tiny = 'Tiny DiT';
  const cells = [...Object.keys(printed), ...(small ? [tiny] : [])].flatMap((row) => {
    const groups = settings.map(([group, setting]): [string, RowPlan] => [
      group,
      small && row !== tiny
        ? 'A DiT of this size needs the paper profile.'
        : planRow(row === tiny ? OURS : row, setting),
    ]);
    const [parameters, ...values] = printed[row] ?? [];
    const measure = measureRow(groups[1][1], () => 'flowMegaParameters');
    return [
      { row, column: 'Parameters (M)', paper: parameters, measure },
      ...metricCells(row, groups, values),
    ];
  });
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
    claims: [
      rowsExceed(
        'DiT-B gives a higher OSCR than DiT-S and DiT-L.',
        ['DiT-B'],
        ['DiT-S', 'DiT-L'],
        settings.map(([group]) => `${group}: OSCR`),
      ),
    ],
  };
}

/** Table 21. `seeds` replaces the setup's own, where the profile repeats its runs. */
export function spreadTable(pacs: Setup, seeds?: readonly number[]): TableDeclaration {
  const setup = seeds ? { ...pacs, seeds: () => seeds } : pacs;
  const cells = Object.entries(printedTable(21)).flatMap(([row, values]) => {
    const [method, part] = row.split(' ');
    const planned = (noise: (typeof NOISES)[number]): RowPlan =>
      part === '(mean)'
        ? planRow(method, { setup, heading: 'Photo', noise })
        : 'Our spread stands beside each mean, where there is more than one run.';
    return metricCells(
      row,
      NOISES.map((noise) => [noise, planned(noise)]),
      values,
    );
  });
  return {
    id: 'erelifm-21',
    title: 'Repeated runs with Photo held out (the paper: PACS, ResNet-18, five runs)',
    notes: [
      ...setupNotes(setup, NOISES),
      METRIC_NOTE,
      'The paper\'s text calls its "var" rows standard errors.',
    ],
    cells,
    claims: [
      rowsExceed(
        "EReLiFM's OSCR is above HyProMeta's under every noise.",
        [`${OURS} (mean)`],
        ['HyProMeta (mean)'],
        NOISES.map((noise) => `${noise}: OSCR`),
      ),
    ],
  };
}

/** Table 22. */
export function pseudoLabelTable({ pacs, digits }: Setups): TableDeclaration {
  const [accuracy, final] = Object.keys(printedTable(22));
  const blocks = [{ setup: pacs, heading: 'Photo', suffix: '' }];
  if (digits.only)
    blocks.push({
      setup: digits,
      heading: digits.only.heading,
      suffix: `, stand-in for Digits-DG (${digits.only.heading})`,
    });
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
  return {
    id: 'erelifm-22',
    title: 'Pseudo-labels and OSCR (the paper: PACS with Photo held out, ResNet-18)',
    notes: [
      ...blocks.flatMap(({ setup }) => setupNotes(setup, NOISES)),
      "Percent. A pseudo-label is the last step's prediction for a row of the noisy set.",
    ],
    cells,
    claims: [
      columnsExceed(
        'From 50% to 80% symmetric noise, pseudo-label accuracy and OSCR both fall.',
        ['50% sym'],
        ['80% sym'],
        rows,
      ),
    ],
  };
}
