// Compares non-randomised sets with TorchCP's on stored logits, for every score and predictor that both have.
// Usage: tsx benchmarks/conformal/agreement.ts DATA_FOLDER. It fails at a difference that has no known cause.
import { calibrate, type Method } from '@uq/conformal';
import { readMatrix } from '@uq/tensor-utils';
import { type LogitSet, loadLogits } from '../../packages/bench/src/data/logit-sets.ts';
import { type Peer, startPeer } from '../support/python-peer.ts';
import { checkTargets, printTable } from '../support/report.ts';
import { breakTies } from './break-ties.ts';

const MODELS = [
  'cifar10-resnet20',
  'cifar10-repvgg-a2',
  'cifar10-wrn16-4',
  'cifar100-resnet20',
  'cifar100-repvgg-a2',
  'imagenet-nips17-mobilenetv2',
  'imagenet-sample-mobilenetv2',
];
const METHODS = ['lac', 'aps', 'raps', 'saps', 'margin', 'topk'] as const;
const PREDICTORS = ['split', 'class', 'cluster', 'weighted'] as const;
/** Our softmax has float32 precision, so a score this near its threshold may fall on either side. */
const ROUNDING = 2e-7;

interface Case {
  method: Method;
  predictor: (typeof PREDICTORS)[number];
  /** Whether the known causes are removed: TorchCP's float32, its order of ties, its SAPS and its rare classes. */
  controlled: boolean;
}

interface TheirSets {
  mask: string;
  clusters?: number[];
  setAside?: boolean[];
}

function rowsOf({ outputs }: LogitSet): Float64Array[] {
  const { rows, row } = readMatrix(outputs, 'outputs');
  return Array.from({ length: rows }, (_, i) => Float64Array.from(row(i)));
}

/** How many rows' sets differ, and how many of those by more than a class on its threshold. */
async function differences(
  peer: Peer,
  model: LogitSet,
  rows: Float64Array[],
  setup: Case,
): Promise<number[]> {
  const { kind } = model;
  const labels = Array.from(model.labels);
  const outputs = Buffer.concat(rows.map((row) => new Uint8Array(row.buffer))).toString('base64');
  const { mask, clusters, setAside } = await peer.call<TheirSets>('sets', {
    outputs,
    labels,
    kind,
    ...setup,
  });
  const calibrates = (_: unknown, i: number): boolean => i % 2 === 0 && !setAside?.[i / 2];
  const weightsOf = (list: unknown[]) => (setup.predictor === 'weighted' ? list.map(() => 1) : undefined);
  const [known, fresh] = [rows.filter(calibrates), rows.filter((_, i) => i % 2 === 1)];
  const data = { labels: labels.filter(calibrates), weights: weightsOf(known) };
  const predictor = calibrate(
    kind === 'logits' ? { logits: known, ...data } : { probabilities: known, ...data },
    {
      method: setup.method,
      randomized: false,
      conditionOn: setup.predictor === 'class' || setup.predictor === 'cluster' ? setup.predictor : undefined,
      clusters,
    },
  );
  const theirs = Buffer.from(mask, 'base64');
  // TorchCP puts a class that is too rare to cluster into every set.
  const compared = [...fresh[0].keys()].filter((k) => !setup.controlled || clusters?.[k] !== -1);
  const counts = [0, 0];
  for (const [i, set] of predictor.predict(fresh, { weights: weightsOf(fresh) }).entries()) {
    const ours = new Set(set);
    const width = fresh[i].length;
    const disputed = compared.filter((k) => ours.has(k) !== (theirs[i * width + k] === 1));
    if (disputed.length === 0) continue;
    const [scores] = predictor.scores([fresh[i]]);
    const thresholdOf = (k: number): number =>
      predictor.strata.find(({ classes }) => classes?.includes(k) ?? true)?.threshold ?? Number.NaN;
    counts[0]++;
    if (disputed.some((k) => !(Math.abs(scores[k] - thresholdOf(k)) <= ROUNDING))) counts[1]++;
  }
  return counts;
}

const peer = await startPeer('TorchCP', new URL('torchcp_sets.py', import.meta.url));
if (peer) {
  const models = await Promise.all(MODELS.map((name) => loadLogits(name, process.argv[2])));
  const prepared = models.map((model) => ({
    model,
    given: rowsOf(model),
    untied: rowsOf(model).map((row) => breakTies(row, model.kind)),
  }));
  const table = [
    ['predictor', 'score', 'sets that differ', 'with the causes removed', 'of those, not by rounding'],
  ];
  let unexplained = 0;
  for (const predictor of PREDICTORS) {
    for (const method of METHODS) {
      const counts = [0, 0, 0];
      for (const { model, given, untied } of prepared) {
        counts[0] += (await differences(peer, model, given, { method, predictor, controlled: false }))[0];
        const [left, beyond] = await differences(peer, model, untied, {
          method,
          predictor,
          controlled: true,
        });
        counts[1] += left;
        counts[2] += beyond;
      }
      unexplained += counts[2];
      table.push([predictor, method, ...counts.map(String)]);
    }
  }
  peer.close();
  console.log(
    `${peer.version}, ${models.reduce((sum, { labels }) => sum + labels.length / 2, 0)} sets a line\n`,
  );
  printTable(table);
  checkTargets([{ name: 'Sets that differ for no known cause', measured: unexplained, atMost: 0, unit: '' }]);
}
