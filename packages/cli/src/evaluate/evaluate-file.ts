// What `uq evaluate` found, in words, tables and charts.

import { curvesSpec, percent, reliabilitySpec, targetOf } from '@uq/report';
import type { MethodResult } from './compare-methods.ts';
import { type EvaluateFlags, type Findings, measureFile } from './measure-file.ts';
import { methodsChart } from './methods-chart.ts';
import { type Section, writeFindings } from './write-findings.ts';

const CLASSES_SHOWN = 15;

/** The recommendation: what it is, what was measured, and what is guaranteed. */
function advice({ recommendation, methods, alpha, command }: Findings): Section {
  const { method, pickedOnRows, measuredAs } = recommendation;
  const { coverage, meanSize, worstClassCoverage, picks } = methods.find(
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
  const text = [
    ...choice,
    `Guaranteed: at least ${targetOf(alpha)} coverage on average, if new rows are like these and the model trained on none of them. Set sizes are not guaranteed.`,
    `Nor is each class's coverage: the worst class had ${percent(worstClassCoverage.mean)}, though a class with few rows can be that low by chance. --condition-on class gives every class the guarantee.`,
  ];
  return { title: `Recommended: ${method}`, command, text };
}

function sets({ methods, alpha, splits, rows, input }: Findings): Section {
  return {
    title: 'Prediction sets',
    text: [
      `The target is ${targetOf(alpha)} coverage. Each method was calibrated on ${rows >> 1} rows and tested on the other ${rows - (rows >> 1)}, in ${splits} random splits. Figures are means ± standard deviations over the splits, which share their rows.`,
      `The best row of a table tends to look better than it will on new rows.${input === 'logits' ? '' : ` ECP is left out: it needs raw logits, and these are ${input}.`}`,
    ],
    table: [
      ['Method', 'Coverage', 'Set size', 'Empty sets', 'SSCV', 'Class gap', 'Worst class'],
      ...methods.map(({ name, guaranteed, coverage, meanSize, ...rest }) => [
        guaranteed ? name : `${name} (no guarantee)`,
        `${percent(coverage.mean)} ± ${(100 * coverage.std).toFixed(1)}`,
        `${meanSize.mean.toFixed(3)} ± ${meanSize.std.toFixed(3)}`,
        ...[rest.emptyRate, rest.sscv, rest.classCoverageGap, rest.worstClassCoverage].map(({ mean }) =>
          percent(mean),
        ),
      ]),
    ],
    legend:
      "Coverage is the share of sets that hold the true class. SSCV is its largest distance from the target among sets of like size. The class gap is a class's mean distance from the target. An empty set counts as size 0; --no-empty forbids them.",
    chart: [
      methodsChart(methods, alpha),
      'Size and coverage',
      'Lines span one standard deviation over the splits. The dashed line is the target.',
    ],
  };
}

function classes({ byClass, recommendation }: Findings): Section {
  const tested = byClass.flatMap(({ coverage, meanSize, ...rest }) =>
    coverage === null || meanSize === null ? [] : [{ ...rest, coverage, meanSize }],
  );
  const shown = tested.sort((a, b) => a.coverage - b.coverage).slice(0, CLASSES_SHOWN);
  const which =
    shown.length < tested.length
      ? `The ${shown.length} least covered of ${tested.length} classes`
      : 'Each class, the least covered first';
  return {
    title: 'Classes',
    text: [`${which}, under ${recommendation.measuredAs}, over all test halves.`],
    table: [
      ['Class', 'Rows', 'Coverage', 'Set size'],
      ...shown.map((one) => [one.label, String(one.rows), percent(one.coverage), one.meanSize.toFixed(2)]),
    ],
  };
}

function model({ file, rows, input, classes, accuracy, calibration, scaled }: Findings): Section {
  const cells = ({ ece, brier, negativeLogLikelihood }: typeof calibration) => [
    percent(ece, 2),
    brier.toFixed(4),
    negativeLogLikelihood?.toFixed(4) ?? 'infinite',
  ];
  const spec = reliabilitySpec([
    { name: 'As given', reliability: calibration.reliability },
    { name: 'With a temperature', reliability: scaled.reliability },
  ]);
  return {
    title: 'Accuracy and calibration',
    text: [
      `${file} has ${rows} rows of ${input} for ${classes} classes. The most likely class is right in ${percent(accuracy, 2)} of them.`,
    ],
    table: [
      ['Probabilities', 'ECE', 'Brier score', 'Log loss'],
      ['As given', ...cells(calibration)],
      [`At temperature ${Number(scaled.temperature.toPrecision(3))}`, ...cells(scaled)],
    ],
    legend:
      "Lower is better. The temperature shown is fitted on all rows; for the figures, each half of the rows was scaled by the other half's.",
    chart: [
      spec,
      'Reliability',
      "Below the diagonal the model is too sure. A point's area is its share of the rows.",
    ],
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
