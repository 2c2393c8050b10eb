import {
  type Content,
  curvesSpec,
  figureHtml,
  type Html,
  html,
  htmlPage,
  percent,
  reliabilitySpec,
  tableHtml,
} from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import {
  advice,
  calibrationTable,
  detectionTable,
  type Findings,
  methodTable,
  overview,
  protocolText,
} from './findings.ts';

const CLASSES_SHOWN = 15;

const figure = async (spec: TopLevelSpec | undefined, title: string, caption: string) =>
  spec && figureHtml(spec, title, caption);

function methodsSpec({ methods, alpha }: Findings): TopLevelSpec {
  const y = { field: 'name', type: 'nominal', sort: null, title: null } as const;
  const values = methods.map(({ name, meanSize, coverage: { mean, std } }) => ({
    name,
    size: meanSize.mean,
    mean,
    low: mean - std,
    high: mean + std,
  }));
  const x = {
    type: 'quantitative',
    title: 'Coverage',
    scale: { zero: false },
    axis: { format: '.1~%', tickCount: 5 },
  } as const;
  return {
    data: { values },
    hconcat: [
      { mark: 'bar', encoding: { y, x: { field: 'size', type: 'quantitative', title: 'Classes in a set' } } },
      {
        layer: [
          { mark: 'rule', encoding: { y, x: { ...x, field: 'low' }, x2: { field: 'high' } } },
          { mark: { type: 'circle', size: 60, opacity: 1 }, encoding: { y, x: { ...x, field: 'mean' } } },
          {
            data: { values: [{ target: 1 - alpha }] },
            mark: { type: 'rule', strokeDash: [4, 4] },
            encoding: { x: { ...x, field: 'target' } },
          },
        ],
      },
    ],
  };
}

async function methodsHtml(findings: Findings): Promise<Html> {
  return html`<h2>Prediction sets</h2>
<p>${protocolText(findings)} The best row of a table tends to look better than it will on new rows.</p>
${tableHtml(methodTable(findings))}
<p class="small">Coverage is the share of sets that hold the true class. SSCV is its largest distance from the target among sets of like size.
The class gap is a class's mean distance from the target. An empty set counts as size 0; --no-empty forbids them.
${findings.input !== 'logits' && `ECP is left out: it needs raw logits, and these are ${findings.input}.`}</p>
${await figure(methodsSpec(findings), 'Size and coverage', 'Lines span one standard deviation over the splits. The dashed line is the target.')}`;
}

function classesHtml({ byClass, recommendation }: Findings): Html {
  const tested = byClass.flatMap(({ coverage, meanSize, ...rest }) =>
    coverage === null || meanSize === null ? [] : [{ ...rest, coverage, meanSize }],
  );
  const shown = tested.sort((a, b) => a.coverage - b.coverage).slice(0, CLASSES_SHOWN);
  const rows = shown.map(({ label, rows, coverage, meanSize }) => [
    label,
    String(rows),
    percent(coverage),
    meanSize.toFixed(2),
  ]);
  return html`<h2>Classes</h2>
<p>${shown.length < tested.length ? `The ${shown.length} least covered of ${tested.length} classes` : 'Each class, the least covered first'},
under ${recommendation.measuredAs}, over all test halves.</p>
${tableHtml([['Class', 'Rows', 'Coverage', 'Set size'], ...rows])}`;
}

async function calibrationHtml(findings: Findings): Promise<Html> {
  const series = [
    { name: 'As given', reliability: findings.calibration.reliability },
    { name: 'With a temperature', reliability: findings.scaled.reliability },
  ];
  return html`<h2>Calibration</h2>
<p>Lower is better. The temperature shown is fitted on all rows; for the figures, each half of the rows was scaled by the other half's.</p>
${tableHtml(calibrationTable(findings))}
${await figure(reliabilitySpec(series), 'Reliability', "Below the diagonal the model is too sure. A point's area is its share of the rows.")}`;
}

async function detectionHtml({ ood, rows }: Findings): Promise<Content> {
  if (!ood) return undefined;
  const series = ood.scores.map(({ score, curve }) => ({ name: score, curve }));
  return html`<h2>Unfamiliar input</h2>
<p>How well each score tells the ${ood.rows} rows of ${ood.file}, the positive class, from the ${rows} familiar ones.
Other unfamiliar input may be harder to tell.</p>
${tableHtml(detectionTable(ood.scores))}
${await figure(curvesSpec(series), 'Detection', 'The precision–recall and ROC curves.')}`;
}

/** The findings as a page that needs no other file. */
export async function findingsPage(findings: Findings): Promise<string> {
  return htmlPage(`Evaluation of ${findings.file}`, [
    html`<p>${overview(findings)}</p>
<h2>Recommended: ${findings.recommendation.method}</h2>
<pre class="scroll">${findings.command}</pre>
<ul>${advice(findings).map((line) => html`<li>${line}</li>`)}</ul>\n`,
    await methodsHtml(findings),
    classesHtml(findings),
    await calibrationHtml(findings),
    await detectionHtml(findings),
  ]);
}
