// What `uq fit` found, in sentences and as a page.
import type { FitSummary, TrustedClassifier } from '@uq/auto';
import { counted, html, percent, roundBins, type Section, sectionHtml } from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import { reliabilityChart } from '../evaluate/judge-confidence.ts';
import { describeFindings } from '../review/describe-findings.ts';
import { findingsPage } from '../review/findings-page.ts';
import type { CorrectedRows } from '../rows/apply-corrections.ts';
import { keysOfRow } from '../rows/user-rows.ts';

type Model = TrustedClassifier<string>;

const HEADS: Record<string, string> = { softmax: 'a linear head', mlp: 'a head with a hidden layer' };

/** What became of each row, and what was measured. */
function describeFit({ classes, summary }: Model): string[] {
  const { rows, head, heldOut, accuracy, ece, meanSetSize, limit } = summary;
  const aside =
    heldOut === 'split' ? `Set aside ${rows.calibration} rows. Of the others, trained` : 'Trained';
  const leftOut = ` That leaves out ${counted(rows.outliers, 'outlier')} and ${counted(rows.dropped, 'suspect')}.`;
  const figures = [
    `accuracy ${percent(accuracy)}`,
    `calibration error ${percent(ece)}`,
    `${meanSetSize?.toFixed(2)} classes in a set`,
    ...(limit ? [`${percent(limit.answered)} answered`] : []),
  ];
  return [
    `${aside} ${HEADS[head]} for ${classes.length} classes on ${rows.training} rows.${rows.outliers + rows.dropped > 0 ? leftOut : ''}`,
    `Measured on ${rows.calibration} rows ${heldOut === 'folds' ? 'each held out in turn' : 'that were set aside'}, against their labels: ${figures.join(', ')}.`,
  ];
}

function sizesSpec({ setSizes }: FitSummary): TopLevelSpec {
  return {
    width: 280,
    data: { values: setSizes.map((rows, size) => ({ size, rows })) },
    mark: 'bar',
    encoding: {
      x: {
        field: 'size',
        type: 'ordinal',
        title: 'Classes in a set',
        axis: { labelAngle: 0, labelOverlap: true },
      },
      y: { field: 'rows', type: 'quantitative', title: 'Rows' },
    },
  };
}

/** The report. */
export async function fitPage(model: Model, training: CorrectedRows): Promise<string> {
  const { summary } = model;
  const reliability = roundBins(summary.reliability, summary.rows.calibration);
  const details: Section[] = [
    { title: 'Calibration', chart: reliabilityChart({ name: summary.head, reliability }) },
    {
      title: 'Sets',
      chart: [sizesSpec(summary), 'Set sizes', 'An empty set means that no class was likely enough.'],
    },
  ];
  return findingsPage(`Classifier of ${training.name}`, training, model, {
    summary: html`${describeFit(model).map((line) => html`<p>${line}</p>`)}
<p class="promise"><b>Promised, not measured:</b> ${summary.guarantee}</p>
${summary.warnings.map((line) => html`<p><b>${line}</b></p>`)}`,
    details: await Promise.all(details.map(sectionHtml)),
  });
}

/** All the findings, for `--json`. */
export function fitJson(model: Model, training: CorrectedRows): string {
  const { classes, summary, suspects, outliers, duplicates } = model;
  const { test } = training;
  const named = (found: { row: number }) => ({ ...found, ...keysOfRow(training, found.row) });
  return JSON.stringify({
    classes,
    summary,
    suspects: suspects.map(named),
    outliers: outliers.map(named),
    duplicates: duplicates.map((group) => group.map((row) => keysOfRow(training, row))),
    shared: test?.shared.map(({ row, trainingRow }) => ({
      ...keysOfRow(test, row),
      training: keysOfRow(training, trainingRow),
    })),
  });
}

/** What the report opens with, for a terminal. */
export function fitText(model: Model, training: CorrectedRows): string {
  const { guarantee, warnings } = model.summary;
  const promised = `Promised, not measured: ${guarantee}`;
  return [...describeFindings(training, model), ...describeFit(model), promised, ...warnings].join('\n');
}
