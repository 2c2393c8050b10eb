// The tables of OOD and shift detection: 1, 7, 8 and 11.

import type { Results } from '../../runs/results.ts';
import type { TableDeclaration } from '../../tables/declaration.ts';
import { readCell } from '../../tables/fill-table.ts';
import { type Column, gridCells } from '../shared/cells.ts';
import { columnsExceed, rowsExceed } from '../shared/claims.ts';
import { curvesChart, histogramsChart, moonsChart, rowCharts, supportChart } from './charts.ts';
import { GEM_VARIANTS, OOD_POSITIVE, OUR_DEFAULTS, UNSCALED } from './methods.ts';
import { SCORE_NAMES, TABLE_1, TABLE_7, TABLE_8, TABLE_11 } from './paper.ts';
import { type IdSet, PAIRS, type Pair } from './protocols.ts';
import type { Study } from './study.ts';

/** The rows whose epistemic score is not the vacuity. */
const EPISTEMIC: Record<string, string> = {
  Dropout: 'mutualInformation',
  LTS: 'lts',
  [UNSCALED]: 'unscaled',
};

/** What the two kinds of column are. */
export const SCORES_NOTE = 'Alea. ranks by the largest probability, and Epis. by the total evidence α₀.';

/** An aleatoric and an epistemic column for each pair. */
export function pairColumns(study: Study, pairs: readonly Pair[], metric: 'aupr' | 'auroc'): Column[] {
  return pairs.flatMap((pair) =>
    ['Alea.', 'Epis.'].map((kind) => ({
      name: `${study.title(pair)}: ${kind}`,
      cell(row) {
        if (row === (kind === 'Alea.' ? UNSCALED : 'Softmax')) return undefined;
        const score = kind === 'Alea.' ? 'maxProbability' : (EPISTEMIC[row] ?? 'vacuity');
        const area = row === OOD_POSITIVE ? 'auprOut' : metric;
        return study.cell(row, `${pair}/${score}/${area}`, PAIRS[pair].idSet);
      },
    })),
  );
}

/** That GEM-FI leads each of these rivals' rows in the epistemic columns. */
export function detectionClaims(area: string, columns: Column[], rivals: Record<string, string[]>) {
  const epistemic = columns.filter(({ name }) => name.endsWith('Epis.'));
  return Object.entries(rivals).map(([others, rows]) =>
    rowsExceed(`GEM-FI's epistemic ${area} is above ${others}'s on each pair.`, ['GEM-FI'], rows, epistemic),
  );
}

/** Tables 1 and 7: every method against four OOD sets. */
export function oodTable(study: Study, metric: 'aupr' | 'auroc'): TableDeclaration {
  const isAupr = metric === 'aupr';
  const printed = isAupr ? TABLE_1 : TABLE_7;
  const columns = pairColumns(study, ['kmnist', 'fashion', 'svhn', 'cifar100'], metric);
  const baselines = Object.keys(printed).filter((row) => !GEM_VARIANTS.includes(row));
  const rivals = { DAEDL: ['DAEDL'], 'GEM-MIX': ['GEM-MIX'], 'every baseline': baselines };
  const name = metric.toUpperCase();
  const charted = ['EDL', 'DAEDL', ...GEM_VARIANTS];
  const curves = curvesChart(study, "α₀ (the paper's Figure 4)", charted, { vacuity: '' });
  return {
    id: isAupr ? 'gem-1' : 'gem-7',
    title: `OOD detection: ${name}`,
    ...study.describe(
      ['mnist', 'cifar'],
      `${SCORES_NOTE} Dropout and LTS share one softmax network; their Epis. is the mutual information and the LTS energy. ` +
        'The rows after GEM-FI are not in the paper.',
      ...(isAupr ? [study.auprNote()] : []),
      "The authors' code trains on the OOD test sets and picks its checkpoint by them, so the quoted GEM values are not targets.",
    ),
    cells: gridCells(printed, columns, ['CEDL', OUR_DEFAULTS, UNSCALED, ...(isAupr ? [OOD_POSITIVE] : [])]),
    claims: detectionClaims(name, columns, rivals),
    charts: isAupr ? [moonsChart(study), curves] : [],
  };
}

function shiftColumn(study: Study, idSet: IdSet, name: string, severity: number): Column {
  const noteOf = (row: string) => (results: Results) =>
    readCell(study.cell(row, 'shift/official', idSet).measure, results).values.includes(0)
      ? 'Our own 14 corruptions stand in for the official set; for MNIST-C, at severity 3.'
      : undefined;
  return { name, cell: (row) => ({ ...study.cell(row, `shift/${severity}`, idSet), note: noteOf(row) }) };
}

/** Table 8: clean against corrupted test images. */
export function shiftTable(study: Study): TableDeclaration {
  const { standIns, shift = { severities: [], rows: 0 } } = study.protocols.cifar;
  const group = standIns ? 'Fashion → corrupted (for CIFAR-10-C)' : 'CIFAR-10 → CIFAR-10-C';
  const severities = shift.severities.map((level) =>
    shiftColumn(study, 'cifar', `${group}: C = ${level}`, level),
  );
  const cells = severities.map(({ name }) => ['GEM-FI', name] as const);
  const comparisons = cells.slice(1).map((higher, i) => ({ higher, lower: cells[i] }));
  return {
    id: 'gem-8',
    title: 'Detection of corrupted images: AUPR',
    ...study.describe(
      ['mnist', 'cifar'],
      'Clean images are the positive class, and chance is 50. The score is the largest probability. ' +
        `Each value is the mean over the corruptions, which in the last five columns each change ${shift.rows} images.`,
      'Where an official corrupted set is absent, corruptions of our own stand in, and the cell says so. They do not compare with the quoted values.',
    ),
    cells: gridCells(TABLE_8, [shiftColumn(study, 'mnist', 'MNIST → MNIST-C', 3), ...severities]),
    claims: [{ statement: 'GEM-FI detects each severity better than the one before.', comparisons }],
  };
}

/** Table 11: each of GEM-FI's scores. */
export function scoresTable(study: Study): TableDeclaration {
  const detectors = ['aupr', 'auroc'].flatMap((area) =>
    Object.entries(SCORE_NAMES).map(([score, name]) => [
      `${area.toUpperCase()}: ${name}`,
      `${score}/${area}`,
    ]),
  );
  const cells = (Object.keys(PAIRS) as Pair[]).flatMap((pair) =>
    [['Accuracy'], ...detectors].map(([column, metric], i) => ({
      row: study.title(pair),
      column,
      paper: TABLE_11[pair][i],
      ...study.cell('GEM-FI', metric ? `${pair}/${metric}` : 'accuracy', PAIRS[pair].idSet),
    })),
  );
  const others = detectors.map(([column]) => column).filter((column) => /^AUPR: (?!MI)/.test(column));
  const curves = curvesChart(study, "each score (the paper's Figures 7 and 8)", ['GEM-FI'], SCORE_NAMES);
  const histograms = [histogramsChart(study, 'kmnist'), histogramsChart(study, 'svhn')];
  const statement = 'Against far OOD, mutual information has the highest AUPR of the five scores.';
  return {
    id: 'gem-11',
    title: "OOD detection by each of GEM-FI's scores",
    ...study.describe(['mnist', 'cifar'], study.auprNote(), "Tiny ImageNet is resized to CIFAR-10's size."),
    cells,
    claims: [columnsExceed(statement, ['AUPR: MI'], others, [study.title('svhn')])],
    charts: [curves, ...histograms, ...rowCharts(study), supportChart(study)],
  };
}
