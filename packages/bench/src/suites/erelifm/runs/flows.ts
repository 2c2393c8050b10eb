import { dit, poolingCodec, ResidualFlow, type Transfer } from '@uq/flow-matching';
import type { Phase, RunContext } from '../../../runs/experiment.ts';
import { countParameters } from '../../shared/count-parameters.ts';
import { valuesAt } from '../../shared/values-at.ts';
import { fitOptions } from './networks.ts';
import { cleanPlaces } from './partition-experiment.ts';
import type { Flow, TaskRun } from './settings.ts';
import type { TaskData } from './task-data.ts';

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

/** One flat residual for each transfer, by the settings' Euler steps. */
export async function generate(
  flow: ResidualFlow,
  settings: Flow,
  transfers: Transfer[],
  seed: number,
): Promise<Float32Array> {
  return (await flow.sample(transfers, { solver: 'euler', steps: settings.eulerSteps, seed })).data;
}
