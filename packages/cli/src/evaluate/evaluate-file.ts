// What `uq evaluate` found, in words, tables and charts.

import { curvesSpec, percent, type Section, targetOf } from '@uq/report';
import { guarantee } from '../sets/guarantee.ts';
import type { MethodResult } from './compare-methods.ts';
import { judgeConfidence, reliabilityChart } from './judge-confidence.ts';
import { type Findings, measureFile } from './measure-file.ts';
import { methodsChart } from './methods-chart.ts';
import { type EvaluateFlags, writeFindings } from './write-findings.ts';

/** The recommendation: what it is, what was measured, and what is guaranteed. */
function advice(findings: Findings): Section {
  const { recommendation, methods, alpha, command, meanConfidence, accuracy, rows } = findings;
  const { method, temperature, pickedOnRows, measuredAs } = recommendation;
  const { coverage, meanSize, leastCovered, picks } = methods.find(
    ({ name }) => name === measuredAs,
  ) as MethodResult;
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
  const { miscalibrated, sentence } = judgeConfidence(meanConfidence, accuracy, rows);
  const remedy = ` The command above mends that with a temperature of ${Number(temperature.toPrecision(3))}, and uq predict then gives the corrected probabilities.`;
  return {
    title: `Recommended: ${method}`,
    command,
    text: [
      miscalibrated ? sentence + remedy : sentence,
      ...choice,
      `The least covered class had ${percent(leastCovered)}, though a class with few rows can be that low by chance.`,
    ],
    promise: `${guarantee({ alpha }, 'sets hold the true class')} --condition-on class promises that for each class.`,
  };
}

function sets({ methods, alpha, splits, rows, input, recommendation }: Findings): Section {
  const scaled = recommendation.temperature === 1 ? '' : ", at the command's temperature";
  return {
    title: 'Prediction sets',
    text: [
      `The target is ${targetOf(alpha)} coverage. Each method was calibrated on ${rows >> 1} rows and tested on the other ${rows - (rows >> 1)}, in ${splits} random splits${scaled}. Figures are measured means ± standard deviations over the splits, which share their rows.`,
      `The best row of a table tends to look better than it will on new rows.${input === 'logits' ? '' : ` ECP is left out: it needs raw logits, and these are ${input}.`}`,
    ],
    table: [
      ['Method', 'Coverage', 'Set size', 'Empty sets', 'SSCV', 'Class gap', 'Worst class'],
      ...methods.map(({ name, guaranteed, coverage, meanSize, ...rest }) => [
        guaranteed ? name : `${name} (no guarantee)`,
        `${percent(coverage.mean)} ± ${(100 * coverage.std).toFixed(1)}`,
        `${meanSize.mean.toFixed(2)} ± ${meanSize.std.toFixed(2)}`,
        ...[rest.emptyRate, rest.sscv, rest.classCoverageGap].map(({ mean }) => percent(mean)),
        percent(rest.leastCovered),
      ]),
    ],
    legend:
      "Coverage is the share of sets that hold the true class. SSCV is its largest distance from the target among sets of like size. The class gap is a class's mean distance from the target. An empty set counts as size 0; --no-empty forbids them.",
    chart: [
      methodsChart(methods, alpha),
      'Size and coverage',
      'Lines span one standard deviation. The dashed line is the target.',
    ],
  };
}

function classes({ byClass, recommendation }: Findings): Section {
  const rows = byClass
    .toSorted((a, b) => (a.coverage ?? 1) - (b.coverage ?? 1))
    .map(({ label, rows, coverage, meanSize }) => [
      label,
      String(rows),
      coverage === null ? '' : percent(coverage),
      meanSize?.toFixed(2) ?? '',
    ]);
  return {
    title: 'Classes',
    text: [`The least covered first, measured under ${recommendation.measuredAs} over all test halves.`],
    table: [['Class', 'Rows', 'Coverage', 'Set size'], ...rows],
  };
}

function model({ file, rows, input, classes, accuracy, calibration, scaled }: Findings): Section {
  const cells = ({ ece, brier, negativeLogLikelihood }: typeof calibration) => [
    percent(ece, 2),
    brier.toFixed(4),
    negativeLogLikelihood?.toFixed(4) ?? 'infinite',
  ];
  return {
    title: 'Accuracy and calibration',
    text: [
      `${file} has ${rows} rows of ${input} for ${classes} classes. The most likely class is right in ${percent(accuracy)} of them.`,
    ],
    table: [
      ['Probabilities', 'ECE', 'Brier score', 'Log loss'],
      ['As given', ...cells(calibration)],
      ['With a temperature', ...cells(scaled)],
    ],
    legend:
      'Lower is better. For the second row, each half of the rows was scaled by a temperature that was fitted on the other half.',
    chart: reliabilityChart({ name: 'As given', ...calibration }, { name: 'With a temperature', ...scaled }),
  };
}

function detection({ file, rows, scores }: NonNullable<Findings['ood']>): Section {
  const spec = curvesSpec(scores.map(({ score, curve }) => ({ name: score, curve })));
  return {
    title: 'Unfamiliar input',
    text: [
      `How well each score tells the ${rows} rows of ${file}, the positive class, from the familiar ones. Other unfamiliar input may be harder to tell.`,
    ],
    table: [
      ['Score', 'AUROC', 'AUPR', 'False alarms at 95% caught'],
      ...scores.map(({ score, auroc, averagePrecision, fprAt95Tpr }) => [
        score,
        ...[auroc, averagePrecision, fprAt95Tpr].map((value) => percent(value)),
      ]),
    ],
    chart: [spec, 'Detection', 'The precision–recall and ROC curves.'],
  };
}

/** `uq evaluate`: prints the findings, and writes them as a page that starts with the recommendation. */
export async function evaluateFile(path: string, flags: EvaluateFlags): Promise<void> {
  const findings = await measureFile(path, flags);
  const sections = [advice, model, sets, classes].map((section) => section(findings));
  if (findings.ood) sections.push(detection(findings.ood));
  await writeFindings(findings, sections, flags);
}
