import { contextOf, paint } from '../dom.ts';
import type { LabelledPoints } from './messages.ts';
import { type Grid, spotOf } from './plane.ts';

/** From a score of 0 to one of 1, evenly spaced and ever darker. */
const SCALE = [
  [252, 251, 246],
  [208, 200, 236],
  [154, 135, 212],
  [99, 73, 170],
  [45, 27, 105],
];
const CLASS_COLOURS = ['#19b8c4', '#ff9d2e'];
const MARK_RADIUS = 4;

/** The colour scale as a CSS image, for its legend. */
export const SCALE_GRADIENT = `linear-gradient(to right, ${SCALE.map((colour) => `rgb(${colour})`)})`;

function colourOf(score: number): number[] {
  const place = Math.min(1, score) * (SCALE.length - 1);
  const [below, above] = [SCALE[Math.floor(place)], SCALE[Math.ceil(place)]];
  return below.map((channel, i) => channel + (above[i] - channel) * (place % 1));
}

/** Class 0 is a disc and class 1 a square, so that colour is not their only difference. */
function drawPoints(context: CanvasRenderingContext2D, { inputs, labels }: LabelledPoints): void {
  context.strokeStyle = '#1c1b29';
  context.lineWidth = 0.8;
  for (const [row, point] of inputs.entries()) {
    const [across, down] = spotOf(point);
    const [x, y] = [across * context.canvas.width, down * context.canvas.height];
    const side = 1.7 * MARK_RADIUS;
    context.beginPath();
    if (labels[row] === 0) context.arc(x, y, MARK_RADIUS, 0, 2 * Math.PI);
    else context.rect(x - side / 2, y - side / 2, side, side);
    context.fillStyle = CLASS_COLOURS[labels[row]];
    context.fill();
    context.stroke();
  }
}

/** Fills a canvas with a score for each cell of a grid, under the training points. */
export function drawMap(
  canvas: HTMLCanvasElement,
  grid: Grid,
  scores: Float32Array,
  train: LabelledPoints,
): void {
  const context = contextOf(canvas);
  const cells = paint(grid.columns, grid.rows, (cell) => colourOf(scores[cell]));
  context.imageSmoothingQuality = 'high';
  context.drawImage(cells, 0, 0, canvas.width, canvas.height);
  drawPoints(context, train);
}
