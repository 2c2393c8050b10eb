// The tables of OOD and shift detection: 1, 7, 8 and 11.

import type { TableDeclaration } from '../../tables/declaration.ts';
import { columnsExceed, rowsExceed } from '../shared/claims.ts';
import { methodCurvesChart, moonsChart, rowCharts, scoreCharts, supportChart } from './charts.ts';
import { type Column, gridCells } from './grid.ts';
import { GEM_VARIANTS } from './methods.ts';
import { SCORE_NAMES, TABLE_1, TABLE_7, TABLE_8, TABLE_11 } from './paper.ts';
import { type IdSet, PAIRS, type Pair } from './protocols.ts';
import type { Study } from './study.ts';

/** A row that is read from another's runs: by its own view or metric, and its own epistemic score. */
interface Reading {
  method?: string;
  view?: string;
  metric?: string;
  epistemic?: string;
  epistemicOnly?: true;
}

const DENSITY_ROWS = { none: 'GEM-FI, ρ = 1', printed: 'GEM-FI, ρ as printed' };
const OOD_POSITIVE = 'GEM-FI, OOD positive';
const READINGS: Record<string, Reading> = {
  Dropout: { method: 'Softmax', view: 'dropout/', epistemic: 'mutualInformation' },
  LTS: { method: 'Softmax', epistemic: 'lts' },
  [DENSITY_ROWS.none]: { method: 'GEM-FI', epistemicOnly: true, epistemic: 'unscaled' },
  [DENSITY_ROWS.printed]: { method: 'GEM-FI', epistemicOnly: true, epistemic: 'printed' },
  [OOD_POSITIVE]: { method: 'GEM-FI', metric: 'auprOut' },
};

/** What the two kinds of column are. */
export const SCORES_NOTE = 'Alea. ranks by the largest probability, and Epis. by the total evidence α₀.';

/** An aleatoric and an epistemic column for each pair. */
export function pairColumns(study: Study, pairs: readonly Pair[], metric: 'aupr' | 'auroc'): Column[] {
  return pairs.flatMap((pair) =>
    ['Alea.', 'Epis.'].map((kind) => ({
      name: `${study.title(pair)}: ${kind}`,
      measure(row) {
        const { method = row, view = '', ...own } = READINGS[row] ?? {};
        if (kind === 'Alea.' && own.epistemicOnly) return undefined;
        const score = kind === 'Alea.' ? 'maxProbability' : (own.epistemic ?? 'vacuity');
        return study.measure(method, PAIRS[pair].idSet, `${view}${pair}/${score}/${own.metric ?? metric}`);
      },
    })),
  );
}

/** Tables 1 and 7: every method against four OOD sets. */
export function oodTable(study: Study, metric: 'aupr' | 'auroc'): TableDeclaration {
  const isAupr = metric === 'aupr';
  const printed = isAupr ? TABLE_1 : TABLE_7;
  const columns = pairColumns(study, ['kmnist', 'fashion', 'svhn', 'cifar100'], metric);
  const epistemic = columns.filter(({ name }) => name.endsWith('Epis.'));
  const baselines = Object.keys(printed).filter((row) => !GEM_VARIANTS.includes(row));
  const rivals = { DAEDL: ['DAEDL'], 'GEM-MIX': ['GEM-MIX'], 'every baseline': baselines };
  const name = metric.toUpperCase();
  return {
    id: isAupr ? 'gem-1' : 'gem-7',
    title: `OOD detection: ${name}`,
    notes: [
      ...study.notes('mnist', 'cifar'),
      `${SCORES_NOTE} Dropout and LTS share one softmax network; their Epis. is the mutual information and the LTS energy. ` +
        'The rows after GEM-FI score its runs in other ways, and are not in the paper.',
      ...(isAupr ? [study.auprNote] : []),
      "The authors' code trains on the OOD test sets and picks its checkpoint by them, so the quoted GEM values are not targets.",
    ],
    cells: gridCells(printed, columns, [...Object.values(DENSITY_ROWS), ...(isAupr ? [OOD_POSITIVE] : [])]),
    claims: Object.entries(rivals).map(([others, rows]) =>
      rowsExceed(
        `GEM-FI's epistemic ${name} is above ${others}'s on each pair.`,
        ['GEM-FI'],
        rows,
        epistemic,
      ),
    ),
    charts: isAupr ? [moonsChart(study), methodCurvesChart(study)] : [],
  };
}

function shiftColumn(study: Study, idSet: IdSet, name: string, severity: number): Column {
  return {
    name,
    measure: (row) => study.measure(row, idSet, `shift/${severity}`),
    note: (row) => (results) => {
      const jobs = study.jobs(row, idSet);
      const outputs = typeof jobs === 'string' ? [] : results.outputs(jobs);
      return outputs.some(({ metrics }) => metrics['shift/official'] === 0)
        ? 'Our own 14 corruptions stand in for the official set; for MNIST-C, at severity 3.'
        : undefined;
    },
  };
}

/** Table 8: clean against corrupted test images. */
export function shiftTable(study: Study): TableDeclaration {
  const { standIns, shift } = study.protocols.cifar;
  const group = standIns ? 'Fashion → corrupted (for CIFAR-10-C)' : 'CIFAR-10 → CIFAR-10-C';
  const severities = shift.severities.map((level) =>
    shiftColumn(study, 'cifar', `${group}: C = ${level}`, level),
  );
  const cells = severities.map(({ name }) => ['GEM-FI', name] as const);
  const comparisons = cells.slice(1).map((higher, i) => ({ higher, lower: cells[i] }));
  return {
    id: 'gem-8',
    title: 'Detection of corrupted images: AUPR',
    notes: [
      ...study.notes('mnist', 'cifar'),
      'Clean images are the positive class, and chance is 50. The score is the largest probability. ' +
        `Each value is the mean over the corruptions, which in the last five columns each change ${shift.rows} images.`,
      'Where an official corrupted set is absent, corruptions of our own stand in, and the cell says so. They do not compare with the quoted values.',
    ],
    cells: gridCells(TABLE_8, [shiftColumn(study, 'mnist', 'MNIST → MNIST-C', 3), ...severities]),
    claims: [{ statement: 'GEM-FI detects each severity better than the one before.', comparisons }],
  };
}

/** Table 11: each of GEM-FI's scores. */
export function scoresTable(study: Study): TableDeclaration {
  const detectors = ['aupr', 'auroc'].flatMap((metric) =>
    Object.entries(SCORE_NAMES).map(([score, name]) => [
      `${metric.toUpperCase()}: ${name}`,
      `${score}/${metric}`,
    ]),
  );
  const cells = (Object.keys(PAIRS) as Pair[]).flatMap((pair) =>
    [['Accuracy'], ...detectors].map(([column, metric], i) => ({
      row: study.title(pair),
      column,
      paper: TABLE_11[pair][i],
      measure: study.measure('GEM-FI', PAIRS[pair].idSet, metric ? `${pair}/${metric}` : 'accuracy'),
    })),
  );
  const others = Object.values(SCORE_NAMES)
    .filter((name) => name !== 'MI')
    .map((name) => `AUPR: ${name}`);
  return {
    id: 'gem-11',
    title: "OOD detection by each of GEM-FI's scores",
    notes: [...study.notes('mnist', 'cifar'), study.auprNote, "Tiny ImageNet is resized to CIFAR-10's size."],
    cells,
    claims: [
      columnsExceed(
        'Against far OOD, mutual information has the highest AUPR of the five scores.',
        ['AUPR: MI'],
        others,
        [study.title('svhn')],
      ),
    ],
    charts: [...scoreCharts(study), ...rowCharts(study), supportChart(study)],
  };
}
