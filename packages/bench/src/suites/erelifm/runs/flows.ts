// Where EReLiFM's augmentation gets its residuals: a flow, or mixup in its place.

import * as tf from '@tensorflow/tfjs-core';
import { dit, poolingCodec, ResidualFlow, type Transfer } from '@uq/flow-matching';
import type { ResidualSampler } from '@uq/osdg-nl';
import { deriveSeed } from '@uq/tensor-utils';
import { passOver, readRows } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import type { ExperimentContext, Phase } from '../../../runs/experiment.ts';
import { countParameters } from '../../shared/count-parameters.ts';
import { joinRows } from './join-rows.ts';
import { fitOptions } from './networks.ts';
import { cleanPlaces } from './partition-experiment.ts';
import type { Flow, TaskRun } from './settings.ts';
import { channelsOf, type TaskData } from './task-data.ts';

/** A generated residual for a chart: its mean over the channels, in hundredths, row by row. */
export type Preview = { title: string; values: number[] };

/** Trains DC-CRFM, or DirectFM, on pooled images or on features. A DiT also gives samples, and its millions of weights. */
export async function trainFlow(
  run: TaskRun,
  settings: Flow,
  data: TaskData,
  suspect: boolean[],
  context: ExperimentContext,
  phase: Phase,
) {
  const { train, sources } = data;
  const { dit: size, pooling, target, allRows, training } = settings;
  const places = allRows ? [...suspect.keys()] : cleanPlaces(suspect);
  const [classes, domains] = [run.settings.task.known, sources.length];
  const field = size ? ({ type: 'dit', ...size } as const) : ({ type: 'mlp' } as const);
  const flow = context.own(new ResidualFlow({ classes, domains, field, target, seed: run.seed }));
  const side = run.settings.task.size / pooling;
  const rowShape = [side, side, channelsOf(run)];
  const whole = await train.inputs(places);
  // The difference of two images' averages is the average of their difference, so each is pooled only once.
  const inputs = size ? joinRows(await passOver(whole, poolingCodec(pooling).encode, 64), rowShape) : whole;
  const rows = { inputs, labels: valuesAt(train.given, places), domains: valuesAt(train.domains, places) };
  await flow.fit(rows, await context.training(fitOptions(training), phase));
  const sampler = await flowSampler(flow, settings);
  if (!size) return { sampler };
  const conditions = [classes, classes, domains, domains];
  const millions = countParameters(dit({ ...size, rowShape, conditions })) / 1e6;
  return { sampler, samples: await previews(flow, settings, data), millions };
}

/** Each change of the class alone, and each of the domain alone. */
function everyTransfer({ classes, domains }: ResidualFlow): Transfer[] {
  const cells = Array.from({ length: classes * domains }, (_, i) => [i % classes, Math.floor(i / classes)]);
  return cells
    .flatMap(([sourceClass, sourceDomain]) =>
      cells.map(([targetClass, targetDomain]) => ({ sourceClass, targetClass, sourceDomain, targetDomain })),
    )
    .filter((t) => (t.targetClass === t.sourceClass) !== (t.targetDomain === t.sourceDomain));
}

/** One residual for each transfer, by the settings' Euler steps, at the size that the flow runs on. */
function generate(flow: ResidualFlow, { eulerSteps }: Flow, transfers: Transfer[], purpose: string) {
  return flow.sample(transfers, { solver: 'euler', steps: eulerSteps, seed: deriveSeed(flow.seed, purpose) });
}

/** Residuals from the first class of the first source domain: to each other domain, and to two other classes. */
async function previews(flow: ResidualFlow, settings: Flow, { sources, classNames }: TaskData) {
  const transfers = everyTransfer(flow).filter(
    (t) => t.sourceClass === 0 && t.sourceDomain === 0 && t.targetClass < 3,
  );
  const { data: values, shape } = await generate(flow, settings, transfers, 'preview');
  const [, side, , channels] = shape;
  return transfers.map(({ targetClass, targetDomain }, i) => ({
    title: `${classNames[0]}, ${sources[0]} → ${classNames[targetClass]}, ${sources[targetDomain]}`,
    values: Array.from({ length: side * side }, (_, pixel) => {
      const start = (i * side * side + pixel) * channels;
      return Math.round((100 * values.subarray(start, start + channels).reduce((a, b) => a + b)) / channels);
    }),
  }));
}

/**
 * Residuals from the flow. One does not depend on the row that it is added to, so a few for each transfer serve every
 * step. DirectFM's image replaces the row, so its residual is the difference.
 */
async function flowSampler(flow: ResidualFlow, settings: Flow): Promise<ResidualSampler> {
  const { bank: count, pooling, target } = settings;
  const keyOf = (t: Transfer): string =>
    [t.sourceClass, t.targetClass, t.sourceDomain, t.targetDomain].join();
  const all = everyTransfer(flow);
  const starts = new Map(all.map((transfer, i) => [keyOf(transfer), i * count]));
  const repeated = all.flatMap((transfer) => new Array<Transfer>(count).fill(transfer));
  const bank = await readRows(await generate(flow, settings, repeated, 'bank'));
  // At the images' own size the bank would take gigabytes, so only what is drawn is enlarged.
  const enlarge = (drawn: Float32Array) => {
    const large = tf.tidy(() => poolingCodec(pooling).decode(tf.reshape(drawn, [-1, ...bank.rowShape])));
    return large.data<'float32'>().finally(() => large.dispose());
  };
  return async (transfers, random, rows) => {
    const places = transfers.map((t) => (starts.get(keyOf(t)) as number) + random.integer(count));
    const drawn = await bank.read(Int32Array.from(places));
    const values = pooling > 1 ? await enlarge(drawn) : drawn;
    return target === 'residual' ? values : rows.map((value, i) => values[i] - value);
  };
}

/** Table 7's MixUp: half the way to a clean row of the target class and domain, or to any clean row if there is none. */
export async function mixupSampler({ train }: TaskData, suspect: boolean[]): Promise<ResidualSampler> {
  const inputs = await readRows(await train.inputs());
  const clean = cleanPlaces(suspect);
  return async (transfers, random, rows) => {
    const partners = Int32Array.from(transfers, ({ targetClass, targetDomain }) => {
      const alike = clean.filter((i) => train.given[i] === targetClass && train.domains[i] === targetDomain);
      const places = alike.length > 0 ? alike : clean;
      return places[random.integer(places.length)];
    });
    return (await inputs.read(partners)).map((value, i) => (value - rows[i]) / 2);
  };
}
