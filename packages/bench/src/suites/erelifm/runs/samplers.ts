// Where EReLiFM's augmentation gets its residuals.
import type { ResidualFlow, Transfer } from '@uq/flow-matching';
import type { ResidualSampler } from '@uq/osdg-nl';
import { deriveSeed } from '@uq/tensor-utils';
import { readRows } from '@uq/tensor-utils/train';
import { gatherRows } from '../shared/gather-rows.ts';
import { everyTransfer, generate } from './flows.ts';
import { cleanPlaces } from './partition-experiment.ts';
import type { Flow } from './settings.ts';
import type { TaskData } from './task-data.ts';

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
    const rows = transfers.map((t) => (starts.get(keyOf(t)) as number) + random.integer(count));
    return gatherRows(bank, width, rows);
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
