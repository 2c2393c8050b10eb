import type { TableDeclaration } from '../../tables/declaration.ts';
import { rowsExceed } from '../shared/claims.ts';
import { SMALL_RESNET } from '../shared/small-resnet.ts';
import { TRAINING_OUTLIERS } from '../shared/training-outliers.ts';
import {
  aurocColumns,
  BASELINES,
  DENSITY,
  DS_UI,
  detectionColumns,
  FORMS,
  gridCells,
  OUR_DEFAULT,
  PRINTED,
  type Row,
} from './cells.ts';
import { comparisonChart, featureChart, histogramChart } from './charts.ts';
import { TABLE_1, TABLE_2, TABLE_3, TABLE_4 } from './paper.ts';
import { HELD_OUT, NOISE, oodPairs, type Protocol, protocolFor } from './protocols.ts';
import { attackTask, EPSILONS, type Setup } from './settings.ts';

/** What the rows of DS-UI are. */
const FORMS_NOTE =
  "DS-UI has the loss of its authors' code, since the printed one has no lower bound, and is scored by the mixture's class probabilities. Our default, that of @uq/mogmm, adds a pull on the true class and is scored by its classifier.";

/** What the rows of the baselines are. */
const BASELINES_NOTE =
  `DPN and RKL also train on outliers, which are ${TRAINING_OUTLIERS}: no OOD test set is among them. ` +
  'SDE-Net trains on images with Gaussian noise, which favours it on noise and attacks. MC dropout is the baseline network with dropout left on. ' +
  "Marks (✓, ×) are from Student's unpaired t-test at 5% against DS-UI.";

/** How the columns of OOD detection are read. */
const OOD_NOTE =
  'OOD images are the positive class. Our density is that of a mixture that our default refits after training. It is one score, which stands under both Max.P. and Ent.';

/** The paper's claims of DS-UI against other methods. Tables that test the same one share its words. */
const CLAIMS = {
  accuracy: 'DS-UI is the most accurate method on every data set and network.',
  mistakes: 'DS-UI finds its mistakes best on every data set and network.',
  otherSets: 'DS-UI detects images of other data sets best.',
  noise: 'DS-UI detects uniform noise better than every method but SDE-Net.',
  attack: 'DS-UI detects the smallest attack best.',
};

const FULL = 'K = 8';

/** The full method has no variant, so that it shares its runs with Table 2. */
const ABLATIONS: Record<keyof typeof TABLE_1, Row> = {
  'K = 1': { ...DS_UI, variant: { components: 1 } },
  'K = 2': { ...DS_UI, variant: { components: 2 } },
  'K = 4': { ...DS_UI, variant: { components: 4 } },
  [FULL]: DS_UI,
  'K = 8, plain KL for Reg': { ...DS_UI, variant: { regularizer: 'kl' } },
  'K = 8, no Reg': { ...DS_UI, variant: { regularizerWeight: 0 } },
  'K = 8, no negative term': { ...PRINTED, variant: { negativeWeight: 0 } },
  'K = 8, neither': { ...PRINTED, variant: { regularizerWeight: 0, negativeWeight: 0 } },
};

/** The paper's Table 1, and three rows of ours. */
export function ablationTable(protocol: Protocol): TableDeclaration {
  const { ablation: setup } = protocol;
  const rows: Row[] = [
    ...Object.entries(ABLATIONS).map(([name, row]) => ({ ...row, name })),
    { ...DS_UI, name: 'K = 8, by its classifier', readout: 'own' },
    { ...PRINTED, name: 'K = 8, as printed' },
    { ...OUR_DEFAULT, name: 'K = 8, our default' },
  ];
  const areas = detectionColumns(setup, 'mistakes', '', 1);
  const accuracy = { name: 'Accuracy (%)', setup, metric: 'accuracy', quoted: 0 };
  const named = (pattern: RegExp): Row[] => rows.filter(({ name }) => pattern.test(name));
  const claim = (statement: string, lower: RegExp) => rowsExceed(statement, [FULL], named(lower), areas);
  return {
    id: 'dsui-1',
    title: `Ablations of misclassification detection (${setup.data}, ${setup.network})`,
    notes: [
      `${FORMS_NOTE} Mistakes are the positive class. The paper's values are for CIFAR-10 and VGG16, and which part each of its last three rows lacks is our reading. The rows with no negative term have the printed loss's positive one.`,
    ],
    cells: gridCells(protocol, rows, [accuracy, ...areas], TABLE_1),
    claims: [
      claim('Eight components find mistakes better than one, two or four.', /K = [124]/),
      claim('The generalised regulariser beats the plain KL divergence.', /plain KL/),
      claim('The negative term and the regulariser are both needed.', /, no |neither/),
    ],
  };
}

/** The headings of the paper's setups, after any that stand in for them. Each has this profile's setup, if there is one. */
function headings(protocol: Protocol, kind: 'closed' | 'splits', nameOf: (setup: Setup) => string) {
  const printed = protocolFor({ profile: 'paper' })[kind].map(nameOf);
  return [...new Set([...protocol[kind].map(nameOf), ...printed])].map((name) => ({
    name,
    setup: protocol[kind].find((setup) => nameOf(setup) === name),
    quoted: printed.includes(name) ? printed.indexOf(name) : undefined,
  }));
}

/** The paper's Table 2, with one of Figure 3's four metrics as further rows. */
export function accuracyTable(protocol: Protocol): TableDeclaration {
  const rows = [...BASELINES, ...FORMS];
  const detector = (row: Row): Row => ({ ...row, name: `${row.name}, AUROC of mistakes` });
  const setups = headings(protocol, 'closed', ({ data, network }) => `${data}: ${network}`);
  const columns = setups.map((heading) => ({ ...heading, metric: 'accuracy' }));
  const cases = columns.flatMap(({ name, setup }) => (setup ? { name, setup, task: 'mistakes' } : []));
  const aurocs = aurocColumns('', cases);
  return {
    id: 'dsui-2',
    title: 'Accuracy (%), and misclassification detection',
    notes: [
      `${FORMS_NOTE} The lower rows are the AUROC (%) by Max.P. of the paper's Figure 3, which prints no values.`,
      BASELINES_NOTE,
    ],
    cells: [
      ...gridCells(protocol, rows, columns, TABLE_2),
      ...gridCells(protocol, rows.map(detector), aurocs),
    ],
    claims: [
      rowsExceed(CLAIMS.accuracy, [DS_UI], BASELINES, columns),
      rowsExceed(CLAIMS.mistakes, [detector(DS_UI)], BASELINES.map(detector), aurocs),
    ],
    charts: [
      comparisonChart(protocol, rows, cases, {
        title: "Misclassification detection (the paper's Figure 3)",
        axis: 'Data set and network',
        caption: 'AUPR rises with the share of mistakes, so it flatters a less accurate method.',
      }),
    ],
  };
}

const ROWS = [...BASELINES, ...FORMS, DENSITY];
const OPEN_SET_ROWS: Row[] = [
  { name: 'G-OpenMax', method: 'g-openmax', readout: 'own' },
  { name: 'C2AE', method: 'c2ae', readout: 'own' },
  { name: 'GDOSR', method: 'gdosr', readout: 'own' },
];

/** The paper's Table 3, with one of Figure 5's four metrics as further columns. */
export function splitTable(protocol: Protocol): TableDeclaration {
  const columns = headings(protocol, 'splits', ({ data }) => data).flatMap(({ name, setup, quoted }) =>
    detectionColumns(setup, HELD_OUT, `${name}, `, quoted && 4 * quoted),
  );
  const cases = oodPairs(protocol);
  const pairs = aurocColumns('Figure 5, AUROC (%) by Max.P.: ', cases);
  // The paper's Table 3 has no DPN, and only that row would cost more runs.
  const splitRows = [...ROWS.filter(({ name }) => name !== 'DPN'), ...OPEN_SET_ROWS];
  const rivals = [...BASELINES, ...OPEN_SET_ROWS].filter(({ name }) => name in TABLE_3);
  return {
    id: 'dsui-3',
    title: 'Open-set out-of-domain detection',
    notes: [
      `${FORMS_NOTE} ${OOD_NOTE} The known classes are one fixed draw, and the test images of the others are OOD.`,
      BASELINES_NOTE,
      'G-OpenMax, C2AE and GDOSR each have one score of their own. The paper quotes their values from Perera et al. (2020), who use another network.',
    ],
    cells: [...gridCells(protocol, splitRows, columns, TABLE_3), ...gridCells(protocol, ROWS, pairs)],
    claims: [
      rowsExceed('DS-UI detects held-out classes best.', ['DS-UI'], rivals, columns),
      rowsExceed(CLAIMS.otherSets, ['DS-UI'], BASELINES, pairs),
    ],
    charts: [
      histogramChart(protocol),
      comparisonChart(protocol, ROWS, cases, {
        title: "Out-of-domain detection (the paper's Figure 5)",
        axis: 'In-domain → out-of-domain',
        caption: 'No method trains on the other set.',
      }),
      featureChart(protocol),
    ],
  };
}

/** The paper's Table 4, with three points of Figure 6 as further columns. */
export function noiseTable(protocol: Protocol): TableDeclaration {
  const { noise, featured } = protocol;
  const columns = detectionColumns(noise, NOISE, '', 0);
  const cases = EPSILONS.map((step) => ({ name: `${step}`, setup: featured, task: attackTask(step) }));
  const attacks = aurocColumns('Figure 6, AUROC (%) by Max.P.: ε = ', [cases[0], cases[4], cases[9]]);
  const rivals = BASELINES.filter(({ name }) => name !== 'SDE-Net');
  return {
    id: 'dsui-4',
    title: `Open-set out-of-distribution detection (${noise.data} against uniform noise)`,
    notes: [
      `${FORMS_NOTE} ${OOD_NOTE} The paper's values are for CIFAR-100. Figure 6's columns are ${featured.data} against its own images under attack.`,
      BASELINES_NOTE,
    ],
    cells: gridCells(protocol, ROWS, [...columns, ...attacks], TABLE_4),
    claims: [
      rowsExceed(CLAIMS.noise, ['DS-UI'], rivals, columns),
      rowsExceed(CLAIMS.attack, ['DS-UI'], BASELINES, attacks.slice(0, 1)),
    ],
    charts: [
      comparisonChart(protocol, ROWS, cases, {
        title: "Detection of FGSM attacks (the paper's Figure 6)",
        axis: 'ε, for pixels from 0 to 1',
        caption: `${featured.data}, ${featured.network}: test images against the same images attacked.`,
      }),
    ],
  };
}

/** The paper's claims against the plain network and MC dropout, on a network that is trained whole. */
export function wholeNetworkTable(protocol: Protocol, setup: Setup): TableDeclaration {
  const rivals = BASELINES.filter(({ method }) => method === 'softmax');
  const columns = {
    accuracy: [{ name: 'Accuracy (%)', setup, metric: 'accuracy' }],
    mistakes: detectionColumns(setup, 'mistakes', 'Mistakes, '),
    otherSets: ['SVHN', 'TIM'].flatMap((task) => detectionColumns(setup, task, `${task}, `)),
    noise: detectionColumns(setup, NOISE, `${NOISE}, `),
    attack: detectionColumns(setup, attackTask(0.1), 'FGSM at ε = 0.1, ').slice(0, 1),
  };
  const topics = Object.keys(columns) as (keyof typeof columns)[];
  const question = (statement: string, row: string, topic: keyof typeof columns) => ({
    ...rowsExceed(statement, [row], rivals, columns[topic]),
    own: true as const,
  });
  return {
    id: 'dsui-cifar',
    title: 'CIFAR-10 on a small residual network, trained whole',
    protocol: 'smaller network',
    decisive: true,
    notes: [
      `${SMALL_RESNET.note} Two hidden layers of 256 units follow it. DPN, RKL and SDE-Net are not run here.`,
      `${FORMS_NOTE} ${OOD_NOTE}`,
    ],
    cells: gridCells(protocol, [...rivals, ...FORMS, DENSITY, PRINTED], Object.values(columns).flat()),
    claims: [
      ...topics.map((topic) => rowsExceed(CLAIMS[topic], ['DS-UI'], rivals, columns[topic])),
      question('The printed loss is more accurate than plain training.', PRINTED.name, 'accuracy'),
      question('Our default finds mistakes better than plain training.', 'DS-UI, our default', 'mistakes'),
      question('Our density detects other data sets better than plain training.', DENSITY.name, 'otherSets'),
    ],
  };
}
