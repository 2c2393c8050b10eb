import { type Histogram, histogramsSpec } from '@uq/report';
import type { Job } from '../../../runs/experiment.ts';
import type { Json } from '../../../runs/run.ts';
import type { ChartDeclaration } from '../../../tables/declaration.ts';
import { firstJob } from '../../shared/planned.ts';
import { CLEAN_ONLY, OURS, PLAIN } from '../protocol/methods.ts';
import type { OpenSetDetails } from '../runs/open-set-experiment.ts';
import type { PartitionDetails } from '../runs/partition-experiment.ts';
import { planDomain, planPartition, type Setting } from './cells.ts';

type Panel<Details extends Json> = { title: string; jobs: Job<Details>[]; read(details: Details): Histogram };

function histograms<Details extends Json>(panels: Panel<Details>[]): Pick<ChartDeclaration, 'jobs' | 'spec'> {
  return {
    jobs: panels.flatMap(({ jobs }) => jobs),
    spec: (results) =>
      histogramsSpec(
        panels.flatMap(({ title, jobs, read }) =>
          results.outputs(jobs).map(({ details }) => ({ title, histogram: read(details) })),
        ),
      ),
  };
}

/** The paper's Figure 2. */
export function confidenceChart(setting: Setting): ChartDeclaration {
  const panels = [PLAIN, 'MLDG', 'MEDIC-cls', 'HyProMeta', CLEAN_ONLY, OURS].flatMap((row) => {
    const planned = planDomain(row, setting);
    if (typeof planned === 'string') return [];
    const read = ({ confidence }: OpenSetDetails) => confidence[planned.score];
    return { title: `Confidence: ${row}`, jobs: firstJob(planned.jobs), read };
  });
  return {
    title: "Confidence on known and unknown classes (the paper's Figure 2)",
    caption: `Held out: ${setting.heading}. The first seed. Each panel has its own range.`,
    ...histograms(panels),
  };
}

/** In place of the t-SNE plots of the paper's Figure 3. */
export function partitionChart(where: string, setting: Omit<Setting, 'noise'>): ChartDeclaration {
  return {
    title: 'The losses of right and wrong labels',
    caption: `${where}. The first seed. The partition can be right only where the two do not overlap.`,
    ...histograms<PartitionDetails>(
      (['No noise', '20% sym', '50% sym'] as const).map((noise) => ({
        title: `Mean loss: ${noise}`,
        jobs: firstJob(planPartition({ ...setting, noise })),
        read: ({ losses }) => losses,
      })),
    ),
  };
}

/** The paper's Figure 4. */
export function residualChart(setting: Setting): ChartDeclaration {
  const planned = planDomain(OURS, setting);
  const jobs = typeof planned === 'string' ? [] : planned.jobs.slice(0, 1);
  const axis = (field: string) => ({ field, type: 'ordinal', axis: null }) as const;
  const scale = { scheme: 'blueorange', domainMid: 0 } as const;
  const color = { field: 'residual', type: 'quantitative', title: 'Residual', scale } as const;
  return {
    title: "Generated residuals (the paper's Figure 4)",
    caption:
      'One sample for each change of class or domain, as the mean over the channels. Pixels run from 0 to 1.',
    jobs,
    spec(results) {
      const values = results.outputs(jobs).flatMap(({ details }) =>
        details.residuals.flatMap(({ title, values }) => {
          const side = Math.sqrt(values.length);
          return values.map((value, i) => ({
            title,
            x: i % side,
            y: Math.floor(i / side),
            residual: value / 100,
          }));
        }),
      );
      return {
        data: { values },
        facet: { column: { field: 'title', type: 'nominal', sort: null, title: null } },
        spec: {
          width: 192,
          height: 192,
          mark: { type: 'rect', aria: false },
          encoding: { x: axis('x'), y: axis('y'), color },
        },
      };
    },
  };
}
