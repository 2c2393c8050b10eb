import { dit, poolingCodec, ResidualFlow, type Transfer } from '@uq/flow-matching';
import type { ResidualSampler } from '@uq/osdg-nl';
import { deriveSeed } from '@uq/tensor-utils';
import { readRows } from '@uq/tensor-utils/train';
import { countParameters } from '../../../backbones/count-parameters.ts';
import type { Phase, RunContext } from '../../../runs/experiment.ts';
import { valuesAt } from '../../shared/values-at.ts';
import { fitOptions } from './networks.ts';
import { cleanPlaces } from './partition-run.ts';
import type { Flow, TaskRun } from './settings.ts';
import type { TaskData } from './task-data.ts';

/** A generated residual for a chart: its mean over the channels, in hundredths, row by row, at most 32 × 32. */
export type Preview = { title: string; values: number[] };

const PREVIEW_SIDE = 32;

/** Trains DC-CRFM, or DirectFM. The caller disposes it. */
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
  const flow = new ResidualFlow({
    classes: settings.task.known,
    domains: sources.length,
    field: { type: 'dit', ...size },
    codec: poolingCodec(pooling),
    target,
    seed,
  });
  try {
    await flow.fit(
      { inputs: await train.inputs(places), labels, domains },
      await context.training(fitOptions(training), phase),
    );
    return flow;
  } catch (error) {
    flow.dispose();
    throw error;
  }
}

/** Opens a flow from its run's record. */
export function loadFlow(base64: string, { pooling }: Flow): Promise<ResidualFlow> {
  return ResidualFlow.load(Buffer.from(base64, 'base64'), { codec: poolingCodec(pooling) });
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

function everyTransfer({ classes, domains }: ResidualFlow): Transfer[] {
  const cells = Array.from({ length: classes * domains }, (_, i) => [i % classes, Math.floor(i / classes)]);
  return cells.flatMap(([sourceClass, sourceDomain]) =>
    cells
      .filter(
        ([targetClass, targetDomain]) => (targetClass === sourceClass) !== (targetDomain === sourceDomain),
      )
      .map(([targetClass, targetDomain]) => ({ sourceClass, targetClass, sourceDomain, targetDomain })),
  );
}

async function generate(
  flow: ResidualFlow,
  settings: Flow,
  transfers: Transfer[],
  seed: number,
): Promise<Float32Array> {
  return (await flow.sample(transfers, { solver: 'euler', steps: settings.eulerSteps, seed })).data;
}

/** A residual does not depend on the row that it is added to, so a few for each transfer can serve every step. */
async function bankSampler(flow: ResidualFlow, settings: Flow, count: number): Promise<ResidualSampler> {
  const keyOf = (t: Transfer): string =>
    [t.sourceClass, t.targetClass, t.sourceDomain, t.targetDomain].join();
  const all = everyTransfer(flow);
  const starts = new Map(all.map((transfer, i) => [keyOf(transfer), i * count]));
  const repeated = all.flatMap((transfer) => new Array<Transfer>(count).fill(transfer));
  const bank = await generate(flow, settings, repeated, deriveSeed(flow.seed, 'bank'));
  const width = bank.length / repeated.length;
  return (transfers, random) => {
    const values = new Float32Array(transfers.length * width);
    for (const [i, transfer] of transfers.entries()) {
      const start = ((starts.get(keyOf(transfer)) as number) + random.integer(count)) * width;
      values.set(bank.subarray(start, start + width), i * width);
    }
    return values;
  };
}

/** Residuals from the flow. DirectFM's image replaces the row, so its residual is the difference. */
export async function flowSampler(flow: ResidualFlow, settings: Flow): Promise<ResidualSampler> {
  const draw: ResidualSampler = settings.bank
    ? await bankSampler(flow, settings, settings.bank)
    : (transfers, random) => generate(flow, settings, transfers, random.integer(2 ** 32));
  if (settings.target === 'residual') return draw;
  return async (transfers, random, rows) => {
    const images = await draw(transfers, random, rows);
    return rows.map((value, i) => images[i] - value);
  };
}

/** Table 7's MixUp: half the way to a clean row of the target class and domain, or to any clean row if there is none. */
export async function mixupSampler({ train }: TaskData, suspect: boolean[]): Promise<ResidualSampler> {
  const inputs = await readRows(await train.inputs());
  const clean = cleanPlaces(suspect);
  const cells = new Map<string, number[]>();
  for (const place of clean) {
    const key = `${train.given[place]},${train.domains[place]}`;
    if (!cells.get(key)?.push(place)) cells.set(key, [place]);
  }
  return async (transfers, random, rows) => {
    const partners = Int32Array.from(transfers, ({ targetClass, targetDomain }) => {
      const places = cells.get(`${targetClass},${targetDomain}`) ?? clean;
      return places[random.integer(places.length)];
    });
    return (await inputs.read(partners)).map((value, i) => (value - rows[i]) / 2);
  };
}

/** Residuals from the first class of the first source domain: to each other domain, and to two other classes. */
export async function previews(flow: ResidualFlow, settings: Flow, data: TaskData): Promise<Preview[]> {
  const {
    sources,
    classNames,
    rowShape: [size, , channels],
  } = data;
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
