// The tables of accuracy and calibration on CIFAR-10 (2, 9 and 10), and of what each part of GEM gives and costs (3, 12 and 13).

import type { TableDeclaration } from '../../tables/declaration.ts';
import { type Column, gridCells, measureOf } from '../shared/cells.ts';
import { columnsExceed, rowsExceed } from '../shared/claims.ts';
import { confidenceChart, reliabilityChart } from './charts.ts';
import { pairColumns, SCORES_NOTE } from './detection-tables.ts';
import { DIFFERENCES, findMethod, OUR_DEFAULTS, SWITCHES } from './methods.ts';
import { TABLE_2, TABLE_3, TABLE_9, TABLE_10, TABLE_12, TABLE_13 } from './paper.ts';
import { PROTOCOLS } from './protocols.ts';
import type { Study } from './study.ts';
import { timingJob } from './timing-experiment.ts';

const BRIER_NOTE =
  "Brier is summed over the classes, as the paper's Appendix D defines it. Its authors' code divides GEM's by the number of classes, " +
  'so the quoted GEM values are on another scale than the rest.';

/** What the misclassification AUPR is. */
export const RIGHT_NOTE =
  'The misclassification AUPR ranks by the largest probability, with right answers as the positive class.';

/** The metrics of Table 2, by their headings. */
export const CLASSIFICATION = {
  Accuracy: 'accuracy',
  'Misclassification AUPR': 'rightAupr',
  'Brier × 100': 'brier',
};

/** What the paper concludes from them on CIFAR-10. */
export const CLASSIFICATION_CLAIMS = [
  rowsExceed('GEM-FI is more accurate than DAEDL.', ['GEM-FI'], ['DAEDL'], ['Accuracy']),
  rowsExceed(
    'GEM-FI finds its own errors better than DAEDL.',
    ['GEM-FI'],
    ['DAEDL'],
    ['Misclassification AUPR'],
  ),
  rowsExceed("GEM-FI's Brier score is below DAEDL's.", ['DAEDL'], ['GEM-FI'], ['Brier × 100']),
];

/** What the paper concludes of spectral normalisation in the full model. */
export const NEEDS_NORM = 'Without spectral normalisation the full model is less accurate.';

/** Tables 2, 9 and 10. */
export function calibrationTables(study: Study): TableDeclaration[] {
  const [accuracy, right, brier] = study.columns(CLASSIFICATION);
  const [ece, auroc, temperature] = study.columns({
    ECE: 'ece',
    'Mean OOD AUROC': 'meanAuroc',
    T: 'temperature',
  });
  const scaled = Object.entries({ ECE: 'ece', NLL: 'nll', 'Brier × 100': 'brier' }).flatMap(
    ([name, metric]) =>
      study.columns({ [`${name}: Before`]: metric, [`${name}: After`]: `scaled/${metric}` }),
  );
  const evidential = ['EDL', 'I-EDL', 'DAEDL', 'R-EDL', 'Re-EDL'];
  const ltsNote = `${RIGHT_NOTE} LTS changes no probability, so its row is the softmax network's.`;
  const fitted = 'fitted on training images that were set aside. ECE has 15 bins, and is in percent.';
  const tsNote =
    `TS is the softmax network, with a temperature ${fitted} ` +
    `The AUROC is of the largest probability, averaged over ${study.title('svhn')} and ${study.title('cifar100')}.`;
  const scalingNote = `T divides the logarithm of the gated probabilities, and is ${fitted}`;
  const scalingHelps = "Temperature scaling lowers GEM-CORE's ECE.";
  return [
    {
      id: 'gem-2',
      title: 'Classification and calibration',
      ...study.describe(['cifar'], ltsNote, BRIER_NOTE),
      cells: gridCells(TABLE_2, [accuracy, right, brier], ['CEDL', OUR_DEFAULTS]),
      claims: CLASSIFICATION_CLAIMS,
    },
    {
      id: 'gem-9',
      title: 'GEM against temperature scaling (TS) and evidential baselines',
      ...study.describe(['cifar'], tsNote, RIGHT_NOTE, BRIER_NOTE),
      cells: gridCells(TABLE_9, [ece, brier, right, auroc], [OUR_DEFAULTS]),
      claims: [
        rowsExceed("GEM-FI's ECE is below every evidential baseline's.", evidential, ['GEM-FI'], [ece]),
        rowsExceed(
          "GEM-FI's mean AUROC is above every baseline's.",
          ['GEM-FI'],
          ['TS', ...evidential],
          [auroc],
        ),
      ],
    },
    {
      id: 'gem-10',
      title: 'Temperature scaling of GEM',
      ...study.describe(['cifar'], scalingNote, BRIER_NOTE),
      cells: gridCells(TABLE_10, [...scaled, temperature]),
      claims: [columnsExceed(scalingHelps, ['ECE: Before'], ['ECE: After'], ['GEM-CORE'])],
      charts: [reliabilityChart(study), confidenceChart(study)],
    },
  ];
}

/** Tables 3 and 12. */
export function ablationTables(study: Study): TableDeclaration[] {
  const [accuracy, right] = study.columns(CLASSIFICATION);
  const detection = pairColumns(study, ['svhn', 'cifar100'], 'aupr');
  const [all, withoutNorm] = [SWITCHES, SWITCHES.slice(1)].map((on) => on.join(' + '));
  const outcomes = [accuracy, ...detection];
  const untested =
    study.protocols.cifar.data.frozen && 'Spectral normalisation bounds the backbone, which is frozen here.';
  const rowsNote =
    'None is the EDL baseline, and SN adds that switch to it. SN also covers the backbone, and CORE brings the density scaler ρ. The rows that are named GEM-FI are not in the paper.';
  const normHelps = 'Spectral normalisation alone improves accuracy and detection.';
  const fullHelps = 'The full model improves on GEM-MIX in accuracy and detection.';
  return [
    {
      id: 'gem-3',
      title: 'Ablation: each row names the switches that are on',
      ...study.describe(['cifar'], rowsNote, `${SCORES_NOTE} ${study.auprNote()} ${RIGHT_NOTE}`),
      cells: gridCells(TABLE_3, [accuracy, right, ...detection], [OUR_DEFAULTS, ...Object.keys(DIFFERENCES)]),
      claims: [
        { ...rowsExceed(normHelps, ['SN'], ['None'], outcomes), untested },
        rowsExceed(fullHelps, [all], ['SN + CORE + MIX'], outcomes),
        { ...rowsExceed(NEEDS_NORM, [all], [withoutNorm], [accuracy]), untested },
      ],
    },
    {
      id: 'gem-12',
      title: "The number of GEM-FI's heads",
      ...study.describe(['cifar'], `${SCORES_NOTE} ${study.auprNote()}`),
      cells: gridCells(TABLE_12, outcomes),
      claims: [
        rowsExceed('Three heads do better than four or five.', ['K = 3'], ['K = 4', 'K = 5'], outcomes),
      ],
    },
  ];
}

/** Table 13. Only `quick` times another network than the paper's. */
export function overheadTable(study: Study): TableDeclaration {
  const isQuick = study.options.profile === 'quick';
  const protocol = isQuick ? study.protocols.cifar : PROTOCOLS.paper.cifar;
  const models = Object.keys(TABLE_13).map((name) => {
    const { model, spectralNorm } = findMethod(name, 'cifar', protocol);
    return { name, model, network: { ...protocol.network, spectralNorm } };
  });
  const job = timingJob({
    method: 'inference',
    dataset: 'noise',
    backbone: protocol.network.form,
    settings: { models, shape: isQuick ? [128, 28, 28, 1] : [128, 32, 32, 3], rounds: 9 },
    seed: study.options.seeds?.[0] ?? 0,
  });
  const columns: Column[] = Object.entries({
    'Parameters (M): Backbone': 'backbone',
    'Parameters (M): Additional': 'additional',
    'Inference: ms a batch': 'milliseconds',
    'Inference: × softmax': 'ratio',
  }).map(([name, metric]) => ({ name, cell: (row) => ({ measure: measureOf([job], `${row}/${metric}`) }) }));
  return {
    id: 'gem-13',
    title: 'Parameters and inference time at batch 128',
    protocol: protocol.kind,
    notes: [
      isQuick
        ? 'A CNN of two convolutions with narrow heads stands in for ResNet-18. So small a backbone makes the heads weigh more.'
        : "ResNet-18 at full width. GEM's parts have the widths of the authors' code, which are larger than the paper's counts.",
      'The models take turns in one run. A time is the median of 9 calls of predict, from bytes to every score, and a ratio is the median ' +
        "of each round's ratio to the softmax network. The paper's times are on an RTX 3090, so only ratios compare: its GEM-FI has 1.34.",
    ],
    cells: gridCells(TABLE_13, columns),
  };
}
