// Charts of the scores of single images. The first records of format version 1 lack `rows` and `confidence`, and get none.

import { BY_NAME } from '@uq/report';
import type { Job } from '../../runs/experiment.ts';
import type { Results } from '../../runs/results.ts';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { numberAxis } from '../shared/axes.ts';
import { finished, firstJobs, SCORE_TITLES, setName } from './charts.ts';
import type { ClassifierDetails } from './evaluate.ts';
import { GEM_VARIANTS } from './methods.ts';
import type { Study } from './study.ts';

const axis = (field: keyof typeof SCORE_TITLES) => numberAxis(field, SCORE_TITLES[field]);

function rowsOf(study: Study, jobs: Job<ClassifierDetails>[], results: Results): object[] {
  return finished(jobs, results).flatMap(({ details: { rows = {} } }) =>
    ['test', 'cifar100', 'svhn'].flatMap((set) =>
      (rows[set] ?? []).map((row) => ({ ...row, name: setName(study, set) })),
    ),
  );
}

/** The paper's Figure 10. */
export function confidenceChart(study: Study): ChartDeclaration {
  const jobs = firstJobs(study, GEM_VARIANTS);
  return {
    title: "Confidence in right and wrong answers (the paper's Figure 10)",
    caption: 'The mean largest probability on the test images, at the first seed.',
    jobs,
    spec(results) {
      const values = finished(jobs, results).flatMap(({ name: method, details: { confidence = {} } }) =>
        Object.entries(confidence).map(([name, mean]) => ({ method, name, mean })),
      );
      if (values.length === 0) return undefined;
      const encoding = {
        x: { ...numberAxis('mean', 'Confidence'), scale: { domain: [0, 1] as number[] } },
        y: { ...BY_NAME, field: 'method' },
        yOffset: BY_NAME,
        color: BY_NAME,
      } as const;
      return { data: { values }, mark: 'bar', encoding };
    },
  };
}

/** The paper's Figures 12 and 13. */
export function rowCharts(study: Study): ChartDeclaration[] {
  const jobs = firstJobs(study, ['GEM-FI']);
  const caption = 'GEM-FI at the first seed, on up to 200 images of each set.';
  return [
    {
      title: "Entropy against mutual information (the paper's Figure 12)",
      caption,
      jobs,
      spec(results) {
        const values = rowsOf(study, jobs, results);
        const encoding = { x: axis('entropy'), y: axis('mutualInformation'), color: BY_NAME };
        return values.length > 0
          ? { data: { values }, mark: { type: 'circle', aria: false }, encoding }
          : undefined;
      },
    },
    {
      title: "Each score on familiar, near and far images (the paper's Figure 13)",
      caption,
      jobs,
      spec(results) {
        const values = rowsOf(study, jobs, results);
        const concat = (['maxProbability', 'entropy', 'mutualInformation', 'vacuity'] as const).map(
          (score) => ({
            mark: 'boxplot' as const,
            encoding: { x: axis(score), y: BY_NAME },
          }),
        );
        return values.length > 0 ? { data: { values }, columns: 2, concat } : undefined;
      },
    },
  ];
}
