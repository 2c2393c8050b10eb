// How the partition answers to the noise, and to the length of the recording.

import { REFERENCE_LINE } from '@uq/report';
import type { Job } from '../../../runs/experiment.ts';
import type { RunOutput } from '../../../runs/run.ts';
import type { ChartDeclaration } from '../../../tables/declaration.ts';
import { numberAxis } from '../../shared/axes.ts';
import { recordingOf } from '../protocol/methods.ts';
import type { Noise, Setup } from '../protocol/setups.ts';
import type { PartitionDetails } from '../runs/partition-experiment.ts';
import { planPartition } from './cells.ts';

type Point = { x: number; job: Job<PartitionDetails> };

function pointsAt(x: number, setup: Setup, noise: Noise, epochs = setup.scale.recording.epochs): Point[] {
  const recording = recordingOf(setup.scale);
  const longer = { ...recording, training: { ...recording.training, epochs } };
  const jobs = planPartition({ setup, heading: 'Photo', noise }, longer);
  return typeof jobs === 'string' ? [] : jobs.map((job) => ({ x, job }));
}

function dots(
  points: Point[],
  [xTitle, yTitle]: string[],
  read: (output: RunOutput<PartitionDetails>) => number | null,
  ideal: { x: number; y: number }[] = [],
): Pick<ChartDeclaration, 'jobs' | 'spec'> {
  const x = { field: 'x', type: 'quantitative', title: xTitle } as const;
  const encoding = { x, y: numberAxis('y', yTitle) };
  return {
    jobs: points.map(({ job }) => job),
    spec(results) {
      const values = points.flatMap(({ x, job }) =>
        results.outputs([job]).map((output) => ({ x, y: read(output) })),
      );
      const layer = [
        { data: { values: ideal }, mark: REFERENCE_LINE, encoding },
        { data: { values }, mark: 'circle' as const, encoding },
      ];
      return { layer };
    },
  };
}

/** The paper's Figures 3c and 5. */
export function recordingCharts(setup: Setup): ChartDeclaration[] {
  const where = `${setup.name} with Photo held out. Each dot is a seed.`;
  const noises = (['No noise', '20% sym', '50% sym', '80% sym'] as const).flatMap((noise) =>
    pointsAt(Number.parseInt(noise, 10) || 0, setup, noise),
  );
  const lengths = [2, 5, 10, 20].flatMap((epochs) => pointsAt(epochs, setup, '50% sym', epochs));
  const diagonal = [0, 80].map((x) => ({ x, y: x }));
  const flagged = ({ details: { suspect } }: RunOutput<PartitionDetails>): number =>
    (100 * suspect.replaceAll('0', '').length) / suspect.length;
  return [
    {
      title: "The epochs of recording (the paper's Figure 3c)",
      caption: `${where} The noise is 50%, symmetric.`,
      ...dots(lengths, ['Epochs', 'Accuracy of the partition (%)'], ({ metrics }) => metrics.used),
    },
    {
      title: "The noisy set against the noise (the paper's Figure 5)",
      caption: `${where} On the dashed line, as many rows are flagged as are wrong.`,
      ...dots(noises, ['Wrong labels (%)', 'Flagged (%)'], flagged, diagonal),
    },
  ];
}
