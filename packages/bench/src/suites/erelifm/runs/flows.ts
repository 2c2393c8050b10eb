import * as tf from '@tensorflow/tfjs-core';
import { dit, poolingCodec, ResidualFlow, type Transfer } from '@uq/flow-matching';
import { type Inputs, readRows } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import type { Phase, RunContext } from '../../../runs/experiment.ts';
import { countParameters } from '../../shared/count-parameters.ts';
import { fitOptions } from './networks.ts';
import { cleanPlaces } from './partition-experiment.ts';
import type { Flow, TaskRun } from './settings.ts';
import type { TaskData } from './task-data.ts';

const POOLED_AT_ONCE = 64;

async function onEngine(
  images: Float32Array,
  shape: number[],
  change: (x: tf.Tensor) => tf.Tensor,
): Promise<Float32Array> {
  const result = tf.tidy(() => change(tf.tensor(images, shape)));
  return result.data<'float32'>().finally(() => result.dispose());
}

/** The difference of two images' averages is the average of their difference, so each is decoded and pooled only once. */
async function pooled(inputs: Inputs, pooling: number): Promise<Inputs> {
  const { rows, rowShape, read } = await readRows(inputs);
  const shape = [rows, rowShape[0] / pooling, rowShape[1] / pooling, rowShape[2]];
  const data = new Float32Array(tf.util.sizeFromShape(shape));
  for (let start = 0; start < rows; start += POOLED_AT_ONCE) {
    const places = Int32Array.from({ length: Math.min(POOLED_AT_ONCE, rows - start) }, (_, i) => start + i);
    const averages = await onEngine(
      await read(places),
      [places.length, ...rowShape],
      poolingCodec(pooling).encode,
    );
    data.set(averages, start * (data.length / rows));
  }
  return { data, shape };
}

/** Trains DC-CRFM, or DirectFM, on pooled images or on features. The caller disposes it. */
export async function trainFlow(
  { settings, seed }: TaskRun,
  { dit: size, pooling, target, allRows, training }: Flow,
  { train, sources }: TaskData,
  suspect: boolean[],
  context: RunContext,
  phase?: Phase,
): Promise<ResidualFlow> {
  const places = allRows ? [...suspect.keys()] : cleanPlaces(suspect);
  const [labels, domains] = [valuesAt(train.given, places), valuesAt(train.domains, places)];
  const rows = await train.inputs(places);
  const flow = new ResidualFlow({
    classes: settings.task.known,
    domains: sources.length,
    field: size ? { type: 'dit', ...size } : { type: 'mlp' },
    target,
    seed,
  });
  try {
    await flow.fit(
      { inputs: size ? await pooled(rows, pooling) : rows, labels, domains },
      await context.training(fitOptions(training), phase),
    );
    return flow;
  } catch (error) {
    flow.dispose();
    throw error;
  }
}

/** How many weights the flow's DiT trains. */
export function flowSize({ classes, domains }: ResidualFlow, settings: Flow, { rowShape }: TaskData): number {
  const side = rowShape[0] / settings.pooling;
  const field = dit({
    ...settings.dit,
    rowShape: [side, side, rowShape[2]],
    conditions: [classes, classes, domains, domains],
  });
  return countParameters(field);
}

/** Each change of the class alone, and each of the domain alone. */
export function everyTransfer({ classes, domains }: ResidualFlow): Transfer[] {
  const cells = Array.from({ length: classes * domains }, (_, i) => [i % classes, Math.floor(i / classes)]);
  return cells.flatMap(([sourceClass, sourceDomain]) =>
    cells
      .filter(
        ([targetClass, targetDomain]) => (targetClass === sourceClass) !== (targetDomain === sourceDomain),
      )
      .map(([targetClass, targetDomain]) => ({ sourceClass, targetClass, sourceDomain, targetDomain })),
  );
}

/** One flat residual for each transfer, by the settings' Euler steps, at the images' size. */
export async function generate(
  flow: ResidualFlow,
  settings: Flow,
  transfers: Transfer[],
  seed: number,
): Promise<Float32Array> {
  const { data, shape } = await flow.sample(transfers, { solver: 'euler', steps: settings.eulerSteps, seed });
  return settings.dit ? onEngine(data, shape, poolingCodec(settings.pooling).decode) : data;
}
