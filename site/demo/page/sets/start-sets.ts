import { calibrate, type Evaluation, type Method } from '@uq/conformal';
import { byId } from '../dom.ts';
import { count, percent } from '../format.ts';
import { type CoveragePoint, drawCoverageChart } from './coverage-chart.ts';
import { FASHION_FILES, type Fashion, IMAGE_SIDE } from './fashion.ts';
import { createCard } from './gallery.ts';
import { predictSets } from './predict-sets.ts';

const CARDS = 12;

async function load(file: string): Promise<Response> {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file} did not load: the server answered ${response.status}.`);
  return response;
}

/** The coverage at each stop of the slider. */
function coverageCurve(fashion: Fashion, method: Method, slider: HTMLInputElement): CoveragePoint[] {
  const { calibration, test, classes } = fashion;
  const predictor = calibrate(calibration, { method, classes });
  const step = Number(slider.step);
  return Array.from({ length: Math.round(Number(slider.max) / step) }, (_, stop) => {
    const alpha = (stop + 1) * step;
    return { alpha, coverage: predictor.withAlpha(alpha).evaluate(test.logits, test.labels).coverage };
  });
}

function showFigures(fashion: Fashion, alpha: number, evaluation: Evaluation<string>): void {
  const { coverage, meanSize, emptyRate, accuracy, rows } = evaluation;
  const texts = {
    'alpha-value': alpha.toFixed(2),
    coverage: percent(coverage),
    target: percent(1 - alpha, 0),
    'mean-size': meanSize.toFixed(2),
    'empty-rate': percent(emptyRate),
    'sets-status':
      `The network trained on ${count(fashion.trainingRows)} images. The sets are calibrated on ` +
      `${count(fashion.calibration.labels.length)} others, and measured on ${count(rows)} more, ` +
      `where its first guess is right ${percent(accuracy)} of the time.`,
  };
  for (const [id, text] of Object.entries(texts)) {
    // Writing the same words again would make a screen reader repeat them.
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }
}

/** Starts the prediction-set half of the page, which needs no TensorFlow.js. */
export async function startSets(): Promise<void> {
  const [fashion, pixels] = await Promise.all([
    load(FASHION_FILES.outputs).then((response): Promise<Fashion> => response.json()),
    load(FASHION_FILES.pixels).then(async (response) => new Uint8Array(await response.arrayBuffer())),
  ]);
  const [slider, choice] = [byId<HTMLInputElement>('alpha'), byId<HTMLSelectElement>('method')];
  const curves: Partial<Record<Method, CoveragePoint[]>> = {};
  let firstRow = 0;
  const show = (): void => {
    const [alpha, method] = [slider.valueAsNumber, choice.value as Method];
    const { sets, evaluation } = predictSets(fashion, alpha, method);
    const rows = Array.from({ length: CARDS }, (_, card) => firstRow + card);
    const cards = rows.map((row) => createCard(pixels, row, fashion.test.labels[row], sets[row]));
    byId('gallery').replaceChildren(...cards);
    showFigures(fashion, alpha, evaluation);
    curves[method] ??= coverageCurve(fashion, method, slider);
    drawCoverageChart(fashion, curves[method], { alpha, coverage: evaluation.coverage });
  };
  slider.addEventListener('input', show);
  choice.addEventListener('change', show);
  byId('next-images').addEventListener('click', () => {
    firstRow = (firstRow + CARDS) % (pixels.length / IMAGE_SIDE ** 2);
    show();
  });
  show();
  byId('sets-status').dataset.state = 'done';
}
