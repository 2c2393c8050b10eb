import type { ResidualFlow } from '@uq/flow-matching';
import { deriveSeed } from '@uq/tensor-utils';
import { everyTransfer, generate } from './flows.ts';
import type { Flow } from './settings.ts';
import type { TaskData } from './task-data.ts';

/** A generated residual for a chart: its mean over the channels, in hundredths, row by row, at most 32 × 32. */
export type Preview = { title: string; values: number[] };

const PREVIEW_SIDE = 32;

/** Residuals from the first class of the first source domain: to each other domain, and to two other classes. */
export async function previews(flow: ResidualFlow, settings: Flow, data: TaskData): Promise<Preview[]> {
  const { sources, classNames } = data;
  const [size, , channels] = data.rowShape;
  const transfers = everyTransfer(flow).filter(
    (t) => t.sourceClass === 0 && t.sourceDomain === 0 && t.targetClass < 3,
  );
  const values = await generate(flow, settings, transfers, deriveSeed(flow.seed, 'preview'));
  const side = Math.min(size, PREVIEW_SIDE);
  const shrink = (at: number): number => Math.floor((at * size) / side);
  return transfers.map(({ targetClass, targetDomain }, i) => ({
    title: `${classNames[0]}, ${sources[0]} → ${classNames[targetClass]}, ${sources[targetDomain]}`,
    values: Array.from({ length: side * side }, (_, pixel) => {
      const start = ((i * size + shrink(Math.floor(pixel / side))) * size + shrink(pixel % side)) * channels;
      return Math.round((100 * values.subarray(start, start + channels).reduce((a, b) => a + b)) / channels);
    }),
  }));
}
