import type { Load } from '../../runs/load.ts';
import type { JsonObject, Run } from '../../runs/run.ts';

type Network = [megaWeights: number, gigaOperations: number, rowMegabytes: number];

/**
 * The networks of the paper profile with their largest heads, as `benchmarks/paper-steps` counts them: the operations
 * of a row's forward and backward pass, and the tensors that the row holds meanwhile.
 */
const NETWORKS: Record<string, Network | undefined> = {
  'three-block-cnn at 28': [4, 0.17, 1.2],
  'resnet-18 at 32': [15, 3.3, 18],
  'resnet18 at 32': [18, 3.4, 17.5],
  'resnet18 at 64': [25, 13.4, 70],
  'vgg16 at 32': [22, 1.9, 7],
  'vgg16 at 64': [28, 7.5, 27],
  'sde-net at 32': [0.3, 0.4, 9.2],
  'sde-net at 64': [0.3, 1.6, 37],
  'conv-net at 32': [0.2, 0.081, 2.4],
  'resnet18 at 224': [11.2, 10.6, 72],
  'vit-b-16 at 224': [86, 105, 880],
  'dit-S at 32': [33, 36, 590],
  'dit-B at 32': [130, 138, 1120],
  'dit-L at 32': [458, 484, 2990],
};

/** The weights, two moments, a part's gradients, their sum, and two more while that is formed or a graph is checked. */
const COPIES = 7;

/** `passes` is the rows that go through a network for each row of a batch, and `width` its first stage's channels. */
type Training = Pick<Load, 'batchSize' | 'rows'> & { passes?: number; networks?: number; width?: number };

/** One training of a network on images of this side. One that is not listed is small, and its memory does not count. */
export function networkLoad(name: string, side: number, training: Training): Load {
  const { batchSize, rows, passes = 1, networks = 1, width = 64 } = training;
  const listed = NETWORKS[`${name} at ${side}`];
  const [weights, operations, bytes] = listed ?? [0, /frozen|perceptron/.test(name) ? 0.002 : 0.012, 0];
  const rowOperations = 1e9 * operations * passes * (listed ? (width / 64) ** 2 : 1);
  const fixedBytes = COPIES * 4e6 * weights * networks;
  return { batchSize, rows, rowOperations, rowBytes: 1e6 * bytes * passes, fixedBytes };
}

/** Roughly a training's seconds on two cores, which a small network does not keep busy. */
function secondsOf({ rows, rowOperations }: Load): number {
  return (rows * rowOperations) / (rowOperations < 1e9 ? 55e9 : 140e9);
}

/** An experiment's `seconds` and `loads`, from its trainings in their order. */
export function costsOf<Settings extends JsonObject>(trainings: (run: Run<Settings>) => Load[]) {
  const ifListed = (loads: Load[]) => (loads.every(({ rowBytes }) => rowBytes > 0) ? loads : []);
  return {
    seconds: (run: Run<Settings>) => trainings(run).reduce((sum, load) => sum + secondsOf(load), 1),
    loads: (run: Run<Settings>) => ifListed(trainings(run)),
  };
}
