import { deriveSeed } from '@uq/tensor-utils';
import { pacs, pictures, queries } from './embedded.ts';
import { draw, type Labelled } from './rows.ts';
import { loadTable } from './tabular.ts';

/** Rows that are held out, and rows of no known class to tell them from. */
export interface HeldOut<Row = Float32Array> extends Labelled<Row> {
  /** By name, such as `near` and `far`. The tables have none. */
  unfamiliar: Record<string, Row[]>;
}

/** One set of the benchmark. Choose on `validation`; `test` is for the figures that are reported. */
export interface QualitySet<Row = Float32Array> {
  classes: number;
  train: Labelled<Row>;
  validation: HeldOut<Row>;
  test: HeldOut<Row>;
}

type Parts<Row = Float32Array> = Omit<QualitySet<Row>, 'classes'>;

const share = (part: number) => (available: number) => Math.round(part * available);

/** Half of each class to train on, a fifth to choose on, and the rest to test on. The test rows ignore the seed. */
export function split<Row>(set: Labelled<Row>, seed: number): Parts<Row> {
  const [test, rest] = draw(set, share(0.3), 0);
  const [validation, train] = draw(rest, share(2 / 7), seed);
  return { train, validation: { ...validation, unfamiliar: {} }, test: { ...test, unfamiliar: {} } };
}

/** Adds unfamiliar sets, half of each to validation and half to test. The halves are the same for every seed. */
function withUnfamiliar(parts: Parts, sets: Record<string, Labelled>): Parts {
  for (const [name, set] of Object.entries(sets)) {
    const [first, second] = draw(set, share(0.5), 0);
    parts.validation.unfamiliar[name] = first.inputs;
    parts.test.unfamiliar[name] = second.inputs;
  }
  return parts;
}

const svhn = () => pictures('svhn', 'test', 200);
const cifarTest = (name: string) => pictures(name, 'test', 400);

async function cifar(name: string, other: string, seed: number): Promise<Parts> {
  const [validation, train] = draw(await pictures(name, 'train', 750), share(0.2), seed);
  const test = await cifarTest(name);
  const parts = { train, validation: { ...validation, unfamiliar: {} }, test: { ...test, unfamiliar: {} } };
  return withUnfamiliar(parts, { near: await cifarTest(other), far: await svhn() });
}

async function clinc(): Promise<Parts> {
  const heldOut = async (part: string, outOfScope: string[]): Promise<HeldOut> => {
    const near: Float32Array[] = [];
    for (const name of outOfScope) near.push(...(await queries(name)).inputs);
    return { ...(await queries(part)), unfamiliar: { near } };
  };
  return {
    train: await queries('train'),
    validation: await heldOut('val', ['oos_train', 'oos_val']),
    test: await heldOut('test', ['oos_test']),
  };
}

/** CIFAR-10 with one class, which the seed picks, 50 times rarer than the others in every part. */
async function rare(seed: number): Promise<Parts> {
  const { train, validation, test } = await cifar('cifar-10', 'cifar-100', seed);
  const thin = <Part extends Labelled>(part: Part): Part => ({
    ...part,
    ...draw(part, (available, label) => (label === seed % 10 ? available / 50 : available), seed)[0],
  });
  return { train: thin(train), validation: thin(validation), test: thin(test) };
}

const SETS = {
  wine: async (seed) => split(await loadTable('wine'), seed),
  'breast-cancer': async (seed) => split(await loadTable('breast_cancer'), seed),
  digits: async (seed) => split(await loadTable('digits'), seed),
  'cifar10-few': async (seed) => {
    const parts = await cifar('cifar-10', 'cifar-100', seed);
    return { ...parts, train: draw(parts.train, () => 10, seed)[0] };
  },
  'cifar10-rare': rare,
  cifar10: (seed) => cifar('cifar-10', 'cifar-100', seed),
  cifar100: (seed) => cifar('cifar-100', 'cifar-10', seed),
  pacs: async (seed) => withUnfamiliar(split(await pacs(), seed), { far: await svhn() }),
  clinc150: clinc,
} satisfies Record<string, (seed: number) => Promise<Parts>>;

export type SetName = keyof typeof SETS;
/** Every set, the small ones first. */
export const SET_NAMES = Object.keys(SETS) as SetName[];
export const SEEDS = [0, 1, 2];

/** A set's rows. The seed draws the cuts, and the parts where the set does not fix them. */
export async function loadSet(name: SetName, seed: number): Promise<QualitySet> {
  const parts = await SETS[name](deriveSeed(seed, 'quality'));
  return { classes: Math.max(...parts.train.labels) + 1, ...parts };
}
