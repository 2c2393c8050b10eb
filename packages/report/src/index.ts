/**
 * What the `uq` command shows: pages that need no other file, their charts, and text and progress for a terminal.
 *
 * @packageDocumentation
 */

export { BY_NAME, REFERENCE_LINE } from './charts/chart-parts.ts';
export { detectionAreas, pooled } from './charts/detection-areas.ts';
export { curvesSpec, histogramsSpec, reliabilitySpec } from './charts/detection-charts.ts';
export {
  type Curve,
  type Histogram,
  type Reliability,
  roundBins,
  rounded,
  summarizeCurve,
  summarizeReliability,
  summarizeScores,
} from './charts/detection-summaries.ts';
export { figureHtml, figureSvg } from './page/figure.ts';
export { type Content, Html, html } from './page/html.ts';
export { htmlPage } from './page/page.ts';
export { type Section, sectionHtml, sectionText } from './page/section.ts';
export { aligned, tableHtml } from './page/text-table.ts';
export type { Correction, Doubt, Review, ShownRow } from './review/review.ts';
export { reviewPage } from './review/review-page.ts';
export { embeddingProgress } from './terminal/embedding-progress.ts';
export { printable } from './terminal/printable.ts';
export { clock, type ProgressStream, progressLine } from './terminal/progress-line.ts';
export { counted, formatDuration, percent, targetOf } from './terminal/wording.ts';
