import type { CellDeclaration, TableDeclaration } from '../../tables/declaration.ts';
import { rowsExceed } from '../shared/claims.ts';
import {
  areaColumns,
  BASELINES,
  type Column,
  detectionColumns,
  gridCells,
  methodRows,
  type Row,
} from './cells.ts';
import { attackChart, featureChart, histogramChart, pairChart } from './charts.ts';
import { BASELINES_NOTE, DENSITY_NOTE, LOSS_NOTE, MNIST_NOTE } from './notes.ts';
import { TABLE_3, TABLE_4 } from './paper.ts';
import { DATA, HELD_OUT, KNOWN_CLASSES, NOISE, oodPairs, type Protocol } from './protocols.ts';
import { attackTask, type Setup } from './settings.ts';

const TRAINED_MIXTURE: Row = {
  name: 'DS-UI, trained mixture',
  estimator: { method: 'ds-ui', readout: 'mixture' },
};

/** The columns that the baselines have too. */
const inCommon = (columns: Column[]): Column[] => columns.filter(({ name }) => !name.endsWith('Density'));

/** The paper's two groups of columns, after any that stands in for them. */
function splitColumns({ splits }: Protocol): Column[] {
  const names = (['CIFAR-10', 'TIM'] as const).map(
    (data) => `${data} (${KNOWN_CLASSES[data]} + ${DATA[data].classes - KNOWN_CLASSES[data]} classes)`,
  );
  return [...new Set([...splits.map(({ data }) => data), ...names])].flatMap((name) => {
    const setup = splits.find(({ data }) => data === name);
    const firstQuoted = names.includes(name) ? 4 * names.indexOf(name) : undefined;
    const columns = detectionColumns(setup, HELD_OUT, { firstQuoted, density: setup !== undefined });
    return columns.map((column) => ({ ...column, name: `${name}, ${column.name}` }));
  });
}

/** The paper's Table 3, with one of Figure 5's four metrics as further columns. */
export function splitTable(protocol: Protocol): TableDeclaration {
  const rows = [...methodRows(TABLE_3), TRAINED_MIXTURE];
  const quotedOnly = (['G-OpenMax', 'C2AE', 'GDOSR'] as const).map((name) => ({
    name,
    estimator: 'The paper itself quotes this row, from Perera et al. (2020).',
    quoted: TABLE_3[name],
  }));
  const columns = splitColumns(protocol);
  const pairs = oodPairs(protocol).map(({ name, setup, task }) => ({
    name: `Figure 5, AUROC (%) by Max.P.: ${name}`,
    setup,
    metric: `${task}/maxProbability/auroc`,
  }));
  // The paper's Table 3 has no DPN, and only that row would cost more runs.
  const splitRows = rows.filter(({ name }) => name !== 'DPN');
  const cells = [
    ...gridCells(protocol, splitRows, columns),
    ...gridCells(protocol, rows, pairs),
    ...gridCells(protocol, quotedOnly, columns),
  ];
  return {
    id: 'dsui-3',
    title: 'Open-set out-of-domain detection',
    notes: [
      protocol.note,
      `${LOSS_NOTE} ${DENSITY_NOTE} The known classes are one fixed draw, and the test images of the others are OOD.`,
      BASELINES_NOTE,
    ],
    cells,
    claims: [
      rowsExceed(
        'DS-UI detects held-out classes best.',
        ['DS-UI'],
        ['MC dropout', 'RKL', 'SDE-Net'],
        inCommon(columns),
      ),
      rowsExceed('DS-UI detects images of other data sets best.', ['DS-UI'], BASELINES, pairs),
    ],
    charts: [histogramChart(protocol), pairChart(protocol), featureChart(protocol)],
  };
}

function mnistCells(protocol: Protocol, setup: Setup): CellDeclaration[] {
  return Object.keys(setup.settings.data.ood ?? {}).flatMap((task) => {
    const rows = [...methodRows(), TRAINED_MIXTURE]
      .filter(({ name }) => name === 'Baseline' || name.startsWith('DS-UI'))
      .map((row) => ({ ...row, name: `MNIST → ${task}, ${row.name}` }));
    const columns = [
      ...detectionColumns(setup, task, { density: true }),
      ...areaColumns(setup, task, 'AUPR, ID positive (%)', ['Max.P.', 'Density']),
    ];
    return gridCells(protocol, rows, columns);
  });
}

/** The paper's Table 4, with three points of Figure 6 as further columns. */
export function noiseTable(protocol: Protocol): TableDeclaration {
  const { noise, featured, mnist } = protocol;
  const columns = detectionColumns(noise, NOISE, { firstQuoted: 0, density: true });
  const attacks = [0.1, 0.5, 1].map((epsilon) => ({
    name: `Figure 6, AUROC (%) by Max.P.: ε = ${epsilon}`,
    setup: featured,
    metric: `${attackTask(epsilon)}/maxProbability/auroc`,
  }));
  const cells = [
    ...gridCells(protocol, [...methodRows(TABLE_4), TRAINED_MIXTURE], [...columns, ...attacks]),
    ...(mnist ? mnistCells(protocol, mnist) : []),
  ];
  return {
    id: 'dsui-4',
    title: `Open-set out-of-distribution detection (${noise.data} against uniform noise)`,
    notes: [
      protocol.note,
      `${LOSS_NOTE} ${DENSITY_NOTE} The paper's values are for CIFAR-100. Figure 6's columns are ${featured.data} against its own images under attack.`,
      BASELINES_NOTE,
      ...(mnist ? [MNIST_NOTE] : []),
    ],
    cells,
    claims: [
      rowsExceed(
        'DS-UI detects uniform noise better than every method but SDE-Net.',
        ['DS-UI'],
        BASELINES.filter((name) => name !== 'SDE-Net'),
        inCommon(columns),
      ),
      rowsExceed('DS-UI detects the smallest attack best.', ['DS-UI'], BASELINES, attacks.slice(0, 1)),
    ],
    charts: [attackChart(protocol)],
  };
}
