// `uq evaluate MODEL TEST`: what the library's `evaluate` finds, in words, tables and a chart.
import type {
  ClassifierEvaluation,
  Comparison,
  Estimate,
  Figures,
  FitSummary,
  TrustedClassifier,
} from '@uq/auto';
import { readInputs } from '@uq/files';
import { counted, percent, roundBins, type Section } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { readModel } from '../classifier/read-model.ts';
import { withClassifier } from '../classifier/with-classifier.ts';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { inputsOf, readNewRows, recipeOf } from '../rows/new-rows.ts';
import { labelledRows } from '../rows/read-source.ts';
import { pickRows } from '../rows/user-rows.ts';
import { judgeConfidence, reliabilityChart } from './judge-confidence.ts';
import { type EvaluateFlags, writeFindings } from './write-findings.ts';

const CONFUSIONS_SHOWN = 10;

const points = (share: number): string => (100 * share).toFixed(1);
const interval = ({ low, high }: Estimate): string => `(${points(low)} to ${points(high)})`;
const withInterval = (share: Estimate | null) =>
  share ? `${percent(share.value)} ${interval(share)}` : 'none';

const MEASURES = [
  ['Accuracy', 'accuracy'],
  ['Coverage', 'coverage'],
  ['Answered', 'answered'],
  ['Wrong answers', 'errorRate'],
] as const;

/** The measured figures, with a column for each model. */
function figuresTable(names: string[], models: Figures[]): string[][] {
  return [
    ['Measured', ...names],
    ...MEASURES.map(([name, key]) => [name, ...models.map((figures) => withInterval(figures[key]))]),
    ['Unfamiliar', ...models.map(({ unfamiliar }) => withInterval(unfamiliar))],
    ['Calibration error', ...models.map(({ ece }) => percent(ece))],
    ['Classes in a set', ...models.map(({ meanSetSize }) => meanSetSize.toFixed(2))],
  ];
}

/** A sentence on the promised rates that lie outside their measured intervals, if there are any. */
function brokenPromises({ coverage, errorRate, unfamiliar }: Figures, summary: FitSummary): string[] {
  const { alpha, falseAlarmRate, limit } = summary;
  const broken = [
    coverage.high < 1 - alpha && 'the coverage',
    (errorRate?.low ?? 0) > (limit?.maxErrorRate ?? 1) && 'the share of wrong answers',
    unfamiliar.low > falseAlarmRate && 'the share of unfamiliar rows',
  ].filter(Boolean);
  const sentence = `Clearly worse than promised: ${broken.join(', ')}. One fit can miss a rate narrowly. If the gap is wide, fit again with rows like these.`;
  return broken.length > 0 ? [sentence] : [];
}

function overall(found: ClassifierEvaluation, summary: FitSummary, names: string[]): Section {
  const { rows, accuracy, overconfidence, against } = found;
  const answered = Math.round(rows * found.answered.value);
  const wrong = Math.round(answered * (found.errorRate?.value ?? 0));
  return {
    title: 'Answers',
    text: [
      `Of ${counted(rows, 'row')}, ${answered - wrong} are answered rightly, ${wrong} wrongly, and ${rows - answered} are handed over.`,
      judgeConfidence(accuracy.value + overconfidence.value, accuracy.value, rows).sentence,
      ...brokenPromises(found, summary),
    ],
    promise: `Promised by the fit: ${summary.guarantee}`,
    table: figuresTable(names, against ? [found, against] : [found]),
    legend:
      'Brackets hold 95% intervals. Accuracy is of all rows, and wrong answers are a share of the answered ones. Coverage is the share of sets that hold the label.',
    chart: reliabilityChart({ name: names[0], reliability: roundBins(found.reliability, rows) }),
  };
}

function comparison({ fixed, broken, difference, pValue }: Comparison, [name, other]: string[]): Section {
  const verdict =
    pValue >= 0.05
      ? 'These rows do not show which is more accurate'
      : `${difference.value > 0 ? name : other} is more accurate`;
  return {
    title: `Against ${other}`,
    text: [
      `${name} fixes ${counted(fixed.length, 'row')} that ${other} gets wrong, and breaks ${broken.length} that it gets right. --json lists them.`,
      `${verdict}: the difference in accuracy is ${points(difference.value)} points ${interval(difference)}, with p = ${pValue.toPrecision(2)} by McNemar's test.`,
    ],
  };
}

function classes({ byClass, confusions }: ClassifierEvaluation): Section[] {
  const rows = byClass
    .toSorted((a, b) => a.accuracy.value - b.accuracy.value)
    .map((one) => [
      `${one.label}${one.known ? '' : ' (not a class of the model)'}`,
      String(one.rows),
      ...MEASURES.map(([, key]) => withInterval(one[key])),
    ]);
  const commonest = confusions
    .slice(0, CONFUSIONS_SHOWN)
    .map(({ label, predicted, rows }) => [label, predicted, rows].map(String));
  return [
    {
      title: 'Classes',
      text: ['The least accurate first. Rates are promised over all rows, not for each class.'],
      table: [['Class', 'Rows', ...MEASURES.map(([name]) => name)], ...rows],
    },
    ...(commonest.length > 0
      ? [{ title: 'Commonest confusions', table: [['Label', 'Predicted', 'Rows'], ...commonest] }]
      : []),
  ];
}

/** The rows of a file that have a label. */
async function readTest(model: TrustedClassifier, path: string, flags: Flags) {
  const all = await readNewRows(model, path, flags);
  if (model.encoder) return labelledRows(all);
  // The labels are read as the fit read its own, and the features as `uq predict` reads them.
  const read = await readInputs(path, { ...readOptions(flags), records: true, heldOut: true });
  return { ...pickRows(all, read.rows), labels: Array.from(read.labels, (k) => read.classes[k]) };
}

/** Evaluates a classifier on labelled rows, prints the findings, and writes them as a page. */
export async function evaluateClassifier(
  modelPath: string,
  path: string,
  flags: EvaluateFlags,
): Promise<void> {
  if (path === '-')
    throw new UqError('INVALID_OPTION', 'The test rows are read more than once. Give a file, not -.');
  const stored = await readModel(modelPath);
  const other = flags.against === undefined ? undefined : await readModel(flags.against);
  await withClassifier(stored, flags, async (model) => {
    const reading = { labelColumn: recipeOf(model).labelColumn, ...flags, labelled: true };
    const test = await readTest(model, path, reading);
    // The other may take other columns of the same rows.
    const answersOf = async (rival: TrustedClassifier) =>
      rival.predict(inputsOf(pickRows(await readNewRows(rival, path, reading), test.rows)));
    const against = other && (await withClassifier(other, { cache: flags.cache }, answersOf));
    const found = await model.evaluate({ inputs: inputsOf(test), labels: test.labels }, { against });
    const names = flags.against === undefined ? [stored.name] : [modelPath, flags.against];
    const sections = [
      overall(found, model.summary, names),
      ...(found.against ? [comparison(found.against, names)] : []),
      ...classes(found),
    ];
    // Rows with no label were left out, so these are numbered anew as the file has them.
    for (const list of ['fixed', 'broken'] as const)
      if (found.against) found.against[list] = found.against[list].map((row) => test.rows[row]);
    const { alpha, falseAlarmRate, limit } = model.summary;
    const promised = { alpha, falseAlarmRate, maxErrorRate: limit?.maxErrorRate };
    const about = { format: '@uq/cli/classifier-evaluation', version: 1, file: test.name };
    await writeFindings({ ...about, model: stored.name, promised, ...found }, sections, flags);
  });
}
