import { histogramsSpec, REFERENCE_LINE } from '@uq/report';
import type { ChartDeclaration } from '../../../tables/declaration.ts';
import { firstSeeds, numberAxis, panelsSpec, runsChart } from '../../shared/charts.ts';
import { CLEAN_ONLY, OURS, PLAIN, recordingOf, scoreOf } from '../protocol/methods.ts';
import type { Setup } from '../protocol/setups.ts';
import { planPartition, planRow, type Setting } from './cells.ts';

/** The paper's Figure 2. */
export function confidenceChart(setting: Setting): ChartDeclaration {
  const title = "Confidence on known and unknown classes (the paper's Figure 2)";
  const caption = `Held out: ${setting.heading}. The first seed. Each panel has its own range.`;
  const rows = [PLAIN, 'MLDG', 'MEDIC-cls', 'HyProMeta', CLEAN_ONLY, OURS];
  const series = firstSeeds(rows, (row) => planRow(row, setting));
  return runsChart(title, caption, series, (runs) =>
    histogramsSpec(
      runs.map(({ name, details }) => ({
        title: `Confidence: ${name}`,
        histogram: details.confidence[scoreOf(name)],
      })),
    ),
  );
}

/** In place of the t-SNE plots of the paper's Figure 3. */
export function partitionChart(where: string, setting: Omit<Setting, 'noise'>): ChartDeclaration {
  const caption = `${where}. The first seed. The partition can be right only where the two do not overlap.`;
  const series = firstSeeds(['No noise', '20% sym', '50% sym'], (noise) =>
    planPartition({ ...setting, noise }),
  );
  return runsChart('The losses of right and wrong labels', caption, series, (runs) =>
    histogramsSpec(
      runs.map(({ name, details }) => ({ title: `Mean loss: ${name}`, histogram: details.losses })),
    ),
  );
}

/** The paper's Figure 4. */
export function residualChart(setting: Setting): ChartDeclaration {
  const caption =
    'One sample for each change of class or domain, as the mean over the channels. Pixels run from 0 to 1.';
  const series = firstSeeds([OURS], (row) => planRow(row, setting));
  const [x, y] = ['x', 'y'].map((field) => ({ field, type: 'ordinal', axis: null }) as const);
  const color = {
    ...numberAxis('residual', 'Residual'),
    scale: { scheme: 'blueorange', domainMid: 0 },
  } as const;
  const mark = { type: 'rect', aria: false } as const;
  return runsChart("Generated residuals (the paper's Figure 4)", caption, series, ([{ details }]) => {
    const pixels = details.residuals.flatMap(({ title: panel, values }) => {
      const side = Math.sqrt(values.length);
      return values.map((one, i) => ({ panel, x: i % side, y: Math.floor(i / side), residual: one / 100 }));
    });
    return panelsSpec(pixels, { width: 192, height: 192, mark, encoding: { x, y, color } });
  });
}

/** The paper's Figure 3c: how the partition answers to the length of the recording. */
export function epochsChart(setup: Setup): ChartDeclaration {
  const caption = `${setup.name} with Photo held out. Each dot is a seed. The noise is 50%, symmetric.`;
  const series = [2, 5, 10, 20].map((x) => {
    const recording = { ...recordingOf(setup.scale), training: { ...setup.scale.recording, epochs: x } };
    return { x, jobs: planPartition({ setup, heading: 'Photo', noise: '50% sym' }, recording) };
  });
  return runsChart("The epochs of recording (the paper's Figure 3c)", caption, series, (runs) => ({
    data: { values: runs.map(({ x, metrics }) => ({ x, y: metrics.used })) },
    mark: 'circle',
    encoding: { x: numberAxis('x', 'Epochs'), y: numberAxis('y', 'Accuracy of the partition (%)') },
  }));
}

/** The paper's Figure 5: how the partition answers to the noise. */
export function flaggedChart(setup: Setup): ChartDeclaration {
  const caption = `${setup.name} with Photo held out. Each dot is a seed. On the dashed line, as many rows are flagged as are wrong.`;
  const series = (['No noise', '20% sym', '50% sym', '80% sym'] as const).map((noise) => ({
    x: Number.parseInt(noise, 10) || 0,
    jobs: planPartition({ setup, heading: 'Photo', noise }),
  }));
  const flagged = (suspect: string): number => (100 * suspect.replaceAll('0', '').length) / suspect.length;
  return runsChart("The noisy set against the noise (the paper's Figure 5)", caption, series, (runs) => ({
    data: { values: runs.map(({ x, details }) => ({ x, y: flagged(details.suspect) })) },
    encoding: { x: numberAxis('x', 'Wrong labels (%)'), y: numberAxis('y', 'Flagged (%)') },
    layer: [
      { data: { values: [0, 80].map((x) => ({ x, y: x })) }, mark: REFERENCE_LINE },
      { mark: 'circle' },
    ],
  }));
}
