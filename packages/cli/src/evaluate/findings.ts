// What `uq evaluate` found, and the words and tables that the terminal and the page share.

import type { Appearance } from '@uq/files';
import { aligned, percent, type TextTable, targetOf } from '@uq/report';
import type { Comparison, MethodResult, Protocol } from './compare-methods.ts';
import type { CalibrationFigures, DetectionFigures, ModelFigures } from './measure-outputs.ts';

/** What `--json` prints. */
export interface Findings extends Protocol, ModelFigures, Comparison {
  format: '@uq/bench/evaluation';
  version: 1;
  file: string;
  rows: number;
  classes: number;
  input: Appearance;
  /** The `uq calibrate` command that gives the recommendation, quoted for a POSIX shell. */
  command: string;
  ood: { file: string; rows: number; scores: DetectionFigures[] } | null;
}

/** One sentence on the file. */
export function overview({ file, rows, input, classes, accuracy }: Findings): string {
  return `${file} has ${rows} rows of ${input} for ${classes} classes. The most likely class is right in ${percent(accuracy, 2)} of them.`;
}

/** How the methods were compared. */
export function protocolText({ alpha, splits, rows }: Findings): string {
  return `The target is ${targetOf(alpha)} coverage. Each method was calibrated on ${rows >> 1} rows and tested on the other ${rows - (rows >> 1)}, in ${splits} random splits. Figures are means ± standard deviations over the splits, which share their rows.`;
}

/** The entry of the comparison that stands for the recommendation. */
function recommended({ methods, recommendation }: Findings): MethodResult {
  return methods.find(({ name }) => name === recommendation.measuredAs) as MethodResult;
}

/** The recommendation: what it is, what was measured, and what is guaranteed. */
export function advice(findings: Findings): string[] {
  const { method, pickedOnRows } = findings.recommendation;
  const { coverage, meanSize, worstClassCoverage, picks } = recommended(findings);
  const measured = `${percent(coverage.mean)} coverage with ${meanSize.mean.toFixed(2)} classes in a set`;
  const tally = Object.entries(picks ?? {})
    .sort((a, b) => b[1] - a[1])
    .map(([name, count]) => `${name} ${count}`);
  const choice = picks
    ? [
        `${method} had the smallest sets on ${pickedOnRows} rows that were set aside. The command above makes that same choice, and sets its threshold on the other rows.`,
        `Measured, with the choice made anew in each split and tested on rows that it never saw: ${measured} (the row auto; its picks: ${tally.join(', ')}).`,
      ]
    : [
        `The rows are too few to pick a method on, so this is the default. Measured on the test halves: ${measured}.`,
      ];
  return [
    ...choice,
    `Guaranteed: at least ${targetOf(findings.alpha)} coverage on average, if new rows are like these and the model trained on none of them. Set sizes are not guaranteed.`,
    `Nor is each class's coverage: the worst class had ${percent(worstClassCoverage.mean)}, though a class with few rows can be that low by chance. --condition-on class gives every class the guarantee.`,
  ];
}

/** The conformal methods. */
export function methodTable({ methods }: Findings): TextTable {
  return [
    ['Method', 'Coverage', 'Set size', 'Empty sets', 'SSCV', 'Class gap', 'Worst class'],
    ...methods.map(
      ({ name, guaranteed, coverage, meanSize, emptyRate, sscv, classCoverageGap, worstClassCoverage }) => [
        guaranteed ? name : `${name} (no guarantee)`,
        `${percent(coverage.mean)} ± ${(100 * coverage.std).toFixed(1)}`,
        `${meanSize.mean.toFixed(3)} ± ${meanSize.std.toFixed(3)}`,
        ...[emptyRate, sscv, classCoverageGap, worstClassCoverage].map(({ mean }) => percent(mean)),
      ],
    ),
  ];
}

/** Calibration before and after temperature scaling. */
export function calibrationTable({ calibration, scaled }: Findings): TextTable {
  const cells = ({ ece, brier, negativeLogLikelihood }: CalibrationFigures) => [
    percent(ece, 2),
    brier.toFixed(4),
    negativeLogLikelihood?.toFixed(4) ?? 'infinite',
  ];
  return [
    ['Probabilities', 'ECE', 'Brier score', 'Log loss'],
    ['As given', ...cells(calibration)],
    [`At temperature ${Number(scaled.temperature.toPrecision(3))}`, ...cells(scaled)],
  ];
}

/** The detection of unfamiliar rows. */
export function detectionTable(scores: readonly DetectionFigures[]): TextTable {
  return [
    ['Score', 'AUROC', 'AUPR', 'False alarms at 95% caught'],
    ...scores.map(({ score, auroc, averagePrecision, fprAt95Tpr }) => [
      score,
      ...[auroc, averagePrecision, fprAt95Tpr].map((value) => percent(value)),
    ]),
  ];
}

/** The findings for a terminal. */
export function findingsText(findings: Findings): string {
  const { ood, recommendation } = findings;
  const parts = [
    overview(findings),
    aligned(calibrationTable(findings)),
    protocolText(findings),
    aligned(methodTable(findings)),
    ...(ood
      ? [`Telling the ${ood.rows} rows of ${ood.file} from these:`, aligned(detectionTable(ood.scores))]
      : []),
    [`Recommended: ${recommendation.method}`, `  ${findings.command}`, ...advice(findings)].join('\n'),
  ];
  return `${parts.join('\n\n')}\n`;
}
