import { histogramsSpec } from '@uq/report';
import type { ChartDeclaration } from '../../../tables/declaration.ts';
import { firstJob, type Planned } from '../../shared/planned.ts';
import { CLEAN_ONLY, OURS, PLAIN } from '../protocol/methods.ts';
import type { PartitionDetails } from '../runs/partition-experiment.ts';
import { planDomain, type Setting } from './cells.ts';

/** The paper's Figure 2. */
export function confidenceChart(setting: Setting): ChartDeclaration {
  const panels = [PLAIN, 'MLDG', 'MEDIC-cls', 'HyProMeta', CLEAN_ONLY, OURS].flatMap((row) => {
    const planned = planDomain(row, setting);
    return typeof planned === 'string' ? [] : [{ row, job: planned.jobs[0], score: planned.score }];
  });
  return {
    title: "Confidence on known and unknown classes (the paper's Figure 2)",
    caption: `Held out: ${setting.heading}. The first seed. Each panel has its own range.`,
    jobs: panels.map(({ job }) => job),
    spec: (results) =>
      histogramsSpec(
        panels.flatMap(({ row, job, score }) =>
          results
            .outputs([job])
            .map(({ details }) => ({ title: `Confidence: ${row}`, histogram: details.confidence[score] })),
        ),
      ),
  };
}

/** In place of the t-SNE plots of the paper's Figure 3. */
export function partitionChart(
  where: string,
  panels: { noise: string; jobs: Planned<PartitionDetails> }[],
): ChartDeclaration {
  const firsts = panels.flatMap(({ noise, jobs }) => firstJob(jobs).map((job) => ({ noise, job })));
  return {
    title: 'The losses of right and wrong labels',
    caption: `${where}. The first seed. The partition can be right only where the two do not overlap.`,
    jobs: firsts.map(({ job }) => job),
    spec: (results) =>
      histogramsSpec(
        firsts.flatMap(({ noise, job }) =>
          results
            .outputs([job])
            .map(({ details }) => ({ title: `Mean loss: ${noise}`, histogram: details.losses })),
        ),
      ),
  };
}

/** The paper's Figure 4. */
export function residualChart(setting: Setting): ChartDeclaration {
  const planned = planDomain(OURS, setting);
  const jobs = typeof planned === 'string' ? [] : planned.jobs.slice(0, 1);
  const axis = (field: string) => ({ field, type: 'ordinal', axis: null }) as const;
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
          encoding: {
            x: axis('x'),
            y: axis('y'),
            color: {
              field: 'residual',
              type: 'quantitative',
              title: 'Residual',
              scale: { scheme: 'blueorange', domainMid: 0 },
            },
          },
        },
      };
    },
  };
}
