import type { TableDeclaration } from '../../tables/declaration.ts';
import { rowsExceed } from '../shared/claims.ts';
import {
  BASELINES,
  type Column,
  detectionColumns,
  ESTIMATORS,
  gridCells,
  methodRows,
  type Row,
} from './cells.ts';
import { mistakeChart } from './charts.ts';
import { BASELINES_NOTE, LOSS_NOTE, MNIST_NOTE } from './notes.ts';
import { type QuotedRow, TABLE_1, TABLE_2 } from './paper.ts';
import { DATA, NETWORKS, type Protocol } from './protocols.ts';
import type { Setup, Variant } from './settings.ts';

const FULL = 'K = 8';

/** The full method has no variant, so that it shares its runs with Table 2. The last two rows are ours. */
const ABLATIONS: Record<string, Variant | undefined> = {
  'K = 1': { components: 1 },
  'K = 2': { components: 2 },
  'K = 4': { components: 4 },
  [FULL]: undefined,
  'K = 8, plain KL for Reg': { regularizer: 'kl' },
  'K = 8, no Reg': { regularizerWeight: 0 },
  'K = 8, no negative term': { negativeWeight: 0 },
  'K = 8, neither': { regularizerWeight: 0, negativeWeight: 0 },
  'K = 8, the loss as printed (ρ = 4)': { loss: 'printed' },
  "K = 8, the authors' code's term": { positiveWeight: 0 },
};

function mistakeColumns(setup: Setup): Column[] {
  return [
    { name: 'Accuracy (%)', setup, metric: 'accuracy', quoted: 0 },
    ...detectionColumns(setup, 'mistakes', { firstQuoted: 1 }),
  ];
}

/** The paper's Table 1. */
export function ablationTable(protocol: Protocol): TableDeclaration {
  const { ablation, mnist, leavesOut } = protocol;
  const quoted: Record<string, QuotedRow | undefined> = TABLE_1;
  const rows = Object.entries(ABLATIONS).map(
    ([name, variant]): Row => ({
      name,
      estimator: leavesOut?.ablations?.test(name) ? leavesOut.reason : { ...ESTIMATORS['DS-UI'], variant },
      quoted: quoted[name],
    }),
  );
  rows.push({
    name: 'K = 8, scored by the trained mixture',
    estimator: { method: 'ds-ui', readout: 'mixture' },
  });
  const columns = mistakeColumns(ablation);
  const mnistRows = (['Baseline', 'DS-UI'] as const).map((name) => ({
    name: `MNIST, ${name}`,
    estimator: ESTIMATORS[name],
  }));
  const cells = [
    ...gridCells(protocol, rows, columns),
    ...(mnist ? gridCells(protocol, mnistRows, mistakeColumns(mnist)) : []),
  ];
  const claim = (statement: string, lower: string[]) =>
    rowsExceed(statement, [FULL], lower, columns.slice(1));
  return {
    id: 'dsui-1',
    title: `Ablations of misclassification detection (${ablation.data}, ${ablation.network})`,
    notes: [
      protocol.note,
      `${LOSS_NOTE} Mistakes are the positive class. The paper's values are for CIFAR-10 and VGG16, and which part each of its last three rows lacks is our reading.`,
      ...(mnist ? [MNIST_NOTE] : []),
    ],
    cells,
    claims: [
      claim('Eight components find mistakes better than one, two or four.', ['K = 1', 'K = 2', 'K = 4']),
      claim('The generalised regulariser beats the plain KL divergence.', ['K = 8, plain KL for Reg']),
      claim('The negative term and the regulariser are both needed.', [
        'K = 8, no Reg',
        'K = 8, no negative term',
        'K = 8, neither',
      ]),
    ],
  };
}

/** The paper's eight columns, after any that stand in for them. */
function accuracyColumns({ closed }: Protocol): Column[] {
  const names = Object.keys(DATA).flatMap((data) =>
    Object.keys(NETWORKS).map((network) => `${data}: ${network}`),
  );
  const own = new Map(closed.map((setup) => [`${setup.data}: ${setup.network}`, setup]));
  return [...new Set([...own.keys(), ...names])].map((name) => ({
    name,
    setup: own.get(name),
    metric: 'accuracy',
    quoted: names.indexOf(name),
  }));
}

/** The paper's Table 2, with one of Figure 3's four metrics as further rows. */
export function accuracyTable(protocol: Protocol): TableDeclaration {
  const detector = (name: string): string => `${name}, AUROC of mistakes`;
  const columns = accuracyColumns(protocol);
  const aurocColumns = columns.flatMap((column) =>
    column.setup ? { ...column, metric: 'mistakes/maxProbability/auroc' } : [],
  );
  const aurocRows = methodRows().map((row) => ({ ...row, name: detector(row.name) }));
  const cells = [
    ...gridCells(protocol, methodRows(TABLE_2), columns),
    ...gridCells(protocol, aurocRows, aurocColumns),
  ];
  return {
    id: 'dsui-2',
    title: 'Accuracy (%), and misclassification detection',
    notes: [
      protocol.note,
      `${LOSS_NOTE} The lower rows are the AUROC (%) by Max.P. of the paper's Figure 3, which prints no values.`,
      BASELINES_NOTE,
    ],
    cells,
    claims: [
      rowsExceed(
        'DS-UI is the most accurate method on every data set and network.',
        ['DS-UI'],
        BASELINES,
        columns,
      ),
      rowsExceed(
        'DS-UI finds its mistakes best on every data set and network.',
        [detector('DS-UI')],
        BASELINES.map(detector),
        aurocColumns,
      ),
    ],
    charts: [mistakeChart(protocol)],
  };
}
