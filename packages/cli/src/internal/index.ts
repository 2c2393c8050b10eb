// What the packages above this one share with it. It is no API: they depend on this very version.
export { BY_NAME, REFERENCE_LINE } from '../charts/chart-parts.ts';
export { detectionAreas, pooled } from '../charts/detection-areas.ts';
export { curvesSpec, histogramsSpec, reliabilitySpec } from '../charts/detection-charts.ts';
export {
  type Curve,
  type Histogram,
  type Reliability,
  rounded,
  summarizeCurve,
  summarizeReliability,
  summarizeScores,
} from '../charts/detection-summaries.ts';
export { collectRows, embedItems } from '../embed/embed-items.ts';
export type { Embedder, EmbedderDescription, Embeddings, EmbedOptions, Items } from '../embed/embedder.ts';
export { embedImages, imageItems, openImageEmbedder } from '../embed/images.ts';
export { embeddingProgress } from '../embed/progress.ts';
export { describeEmbedder, embedSource, readSource, type Source } from '../embed/source.ts';
export { DEFAULT_TEXT_MODEL, embedTexts } from '../embed/texts.ts';
export { BACKEND_CHOICES } from '../flags/backend-choices.ts';
export { backendOption } from '../flags/backend-option.ts';
export { cacheDirOf, defaultCacheDir, withCacheOptions } from '../flags/cache-options.ts';
export { listOf, wholeNumber } from '../flags/parsers.ts';
export { modelLabels } from '../logits/model-labels.ts';
export { modelFiles, openClassifier } from '../onnx/classifier.ts';
export { computeOutputs, type ModelOutputs } from '../onnx/compute-outputs.ts';
export { figureHtml, figureSvg } from '../page/figure.ts';
export { type Content, Html, html } from '../page/html.ts';
export { htmlPage } from '../page/page.ts';
export { createProgram } from '../program/create-program.ts';
export { runProgram } from '../program/run-program.ts';
export { printable } from '../terminal/printable.ts';
export { clock, type ProgressLine, type ProgressStream, progressLine } from '../terminal/progress-line.ts';
export { counted, formatDuration } from '../terminal/wording.ts';
