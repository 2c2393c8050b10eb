import { appearanceOf } from '@uq/tensor-utils';
import { checkValues } from '../engine/row.ts';
import type { Calibration } from '../predictor/calibration.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import { assemble } from './assemble.ts';
import { clusterClasses } from './cluster-classes.ts';
import { needsTuning, type Plan } from './plan.ts';
import { pickAnnotations, type Sample } from './sample.ts';
import { setAside } from './set-aside.ts';
import { tuneScore } from './tune.ts';

/** Calibrates on rows that are all at hand, after tuning on some of them if the plan asks for it. */
export function calibrateSample(sample: Sample, plan: Plan): Calibration {
  const { outputs, labels } = sample;
  const source = { format: outputs, appearance: appearanceOf(outputs), tuningRows: 0 };
  if (!needsTuning(plan)) {
    return assemble(plan, { ...sample, scores: scoreLabels(outputs, labels, plan.score) }, source);
  }
  // Checked first, so that an error names the row as the caller counts it.
  checkValues(outputs);
  const { tuning, rest } = setAside(outputs.rows, plan);
  const aside = {
    outputs: { ...outputs, rows: tuning.length, row: (i: number) => outputs.row(tuning[i]) },
    labels: tuning.map((i) => labels[i]),
  };
  const score = tuneScore(aside, plan, source.appearance);
  const clusters = plan.fit.clusters
    ? clusterClasses(scoreLabels(outputs, labels, score, tuning), aside.labels, {
        classCount: outputs.classCount,
        calibrationRows: rest.length,
        clusters: plan.clusters as number | undefined,
        seed: score.seed,
      })
    : plan.clusters;
  return assemble(
    { ...plan, score, clusters },
    { ...pickAnnotations(sample, rest), scores: scoreLabels(outputs, labels, score, rest) },
    { ...source, tuningRows: tuning.length },
  );
}
