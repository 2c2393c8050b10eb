// How the partition answers to the noise, and to the length of the recording.
import { REFERENCE_LINE } from '@uq/report';
import type { Job } from '../../../runs/experiment.ts';
import type { RunOutput } from '../../../runs/run.ts';
import type { ChartDeclaration } from '../../../tables/declaration.ts';
import type { Arena, Noise } from '../protocol/arenas.ts';
import { PARTITION, recordingOf } from '../protocol/methods.ts';
import { type PartitionDetails, partitionJob } from '../runs/partition-experiment.ts';
import { taskRun } from './cells.ts';

type Point = { x: number; job: Job<PartitionDetails> };

function pointsAt(x: number, arena: Arena, noise: Noise, epochs = arena.scale.recording.epochs): Point[] {
  const [seeds, recording] = [arena.seeds(PARTITION, noise), recordingOf(arena.scale)];
  const longer = { ...recording, training: { ...recording.training, epochs } };
  return (typeof seeds === 'string' ? [] : seeds).map((seed) => ({
    x,
    job: partitionJob(taskRun({ arena, heading: 'Photo', noise }, seed), longer),
  }));
}

function dots(
  points: Point[],
  [xTitle, yTitle]: string[],
  read: (output: RunOutput<PartitionDetails>) => number | null,
  ideal: { x: number; y: number }[] = [],
): Pick<ChartDeclaration, 'jobs' | 'spec'> {
  const encoding = {
    x: { field: 'x', type: 'quantitative', title: xTitle },
    y: { field: 'y', type: 'quantitative', title: yTitle, scale: { zero: false } },
  } as const;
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
      return values.length > 0 ? { layer } : undefined;
    },
  };
}

/** The paper's Figures 3c and 5. */
export function recordingCharts(arena: Arena): ChartDeclaration[] {
  const where = `${arena.name} with Photo held out. Each dot is a seed.`;
  const noises = (['No noise', '20% sym', '50% sym', '80% sym'] as const).flatMap((noise) =>
    pointsAt(Number.parseInt(noise, 10) || 0, arena, noise),
  );
  const flagged = ({ details: { suspect } }: RunOutput<PartitionDetails>): number =>
    (100 * suspect.replaceAll('0', '').length) / suspect.length;
  return [
    {
      title: "The epochs of recording (the paper's Figure 3c)",
      caption: `${where} The noise is 50%, symmetric.`,
      ...dots(
        [2, 5, 10, 20].flatMap((epochs) => pointsAt(epochs, arena, '50% sym', epochs)),
        ['Epochs', 'Accuracy of the partition (%)'],
        ({ metrics }) => metrics.used,
      ),
    },
    {
      title: "The noisy set against the noise (the paper's Figure 5)",
      caption: `${where} On the dashed line, as many rows are flagged as are wrong.`,
      ...dots(
        noises,
        ['Wrong labels (%)', 'Flagged (%)'],
        flagged,
        [0, 80].map((x) => ({ x, y: x })),
      ),
    },
  ];
}
