// Training images a second, beside PyTorch on the same cores.
import { threadCount } from '@uq/tensor-utils';
import { type BackendName, type Precision, useBackend } from '@uq/tensor-utils/backend';
import { type Peer, startPeer } from '../support/python-peer.ts';
import { printTable, type Target } from '../support/report.ts';
import { interleave, type Trial } from '../support/timing.ts';
import { CNN, fitNetwork, type Network, RESNET } from './networks.ts';

/** Each trial trains a new model. Its first steps, which allocate and record, are not timed. */
const LENGTHS = { CNN: { warmUps: 8, steps: 25 }, 'ResNet-18': { warmUps: 2, steps: 3 } };
/** `native` replays a step only once it has seen it several times. */
const NATIVE_WARM_UPS = 5;

const CHANNELS_LAST = 'PyTorch, channels last';
const [AUTOCAST, MIXED] = [`${CHANNELS_LAST}, bfloat16`, 'native, bfloat16'];
const ONE_THREAD = 'wasm, one thread';
const THREADS = threadCount();

/** Seconds a step for each engine that is present. Every engine must have trained as many weights. */
async function measure(
  network: Network,
  backends: BackendName[],
  hasBfloat16: boolean,
  peer?: Peer,
): Promise<Record<string, number>> {
  const { name, shape, batchSize } = network;
  const sizes = new Set<number>();
  const ours =
    (backend: BackendName, precision: Precision = 'float32', threads = THREADS): Trial =>
    async () => {
      const { steps } = LENGTHS[name];
      const warmUps = Math.max(LENGTHS[name].warmUps, backend === 'native' ? NATIVE_WARM_UPS : 0);
      await useBackend(backend, { threads });
      const times: number[] = [];
      sizes.add(
        await fitNetwork(network, {
          steps: warmUps + steps,
          precision,
          onProgress: () => void times.push(performance.now()),
        }),
      );
      return (times[times.length - 1] - times[warmUps - 1]) / steps / 1000;
    };
  const theirs =
    (python: Peer, autocast = false): Trial =>
    async () => {
      const settings = { name, shape, batchSize, autocast, ...LENGTHS[name] };
      const { seconds, weights } = await python.call<{ seconds: number; weights: number }>('train', settings);
      sizes.add(weights);
      return seconds;
    };
  const trials = {
    ...(peer && { [CHANNELS_LAST]: theirs(peer) }),
    ...Object.fromEntries(backends.map((backend) => [backend, ours(backend)])),
    [ONE_THREAD]: ours('wasm', 'float32', 1),
    ...(peer && hasBfloat16 && { [AUTOCAST]: theirs(peer, true) }),
    ...(hasBfloat16 && { [MIXED]: ours('native', 'bfloat16') }),
  } as Record<string, Trial>;
  const seconds = await interleave(trials, { rounds: network === CNN ? 7 : 3, warmUps: 0 });
  if (sizes.size > 1)
    throw new Error(`The two forms of ${name} differ: they have ${[...sizes].join(' and ')} weights.`);
  return seconds;
}

/** Prints the table, and returns the targets with their figures. */
export async function compareThroughput(backends: BackendName[], hasBfloat16: boolean): Promise<Target[]> {
  const peer = await startPeer('PyTorch', new URL('torch_peer.py', import.meta.url));
  if (peer) console.log(`${peer.version}\n`);
  const cnn = await measure(CNN, backends, hasBfloat16, peer);
  const resnet = await measure(RESNET, backends, hasBfloat16, peer);
  peer?.close();

  // Against PyTorch at the same precision.
  const ratio = (seconds: Record<string, number>, engine: string): number | undefined =>
    seconds[engine.endsWith('bfloat16') ? AUTOCAST : CHANNELS_LAST] / seconds[engine] || undefined;
  const cells = ({ batchSize }: Network, seconds: Record<string, number>, engine: string): string[] => [
    (batchSize / seconds[engine]).toFixed(0),
    ratio(seconds, engine)?.toFixed(2) ?? '',
  ];
  printTable([
    ['engine', 'CNN, images/s', '× PyTorch', 'ResNet-18, images/s', '× PyTorch'],
    ...Object.keys(cnn).map((engine) => [
      engine,
      ...cells(CNN, cnn, engine),
      ...cells(RESNET, resnet, engine),
    ]),
  ]);
  return [
    { name: 'wasm, CNN', measured: ratio(cnn, 'wasm'), atLeast: 1.3, unit: '× PyTorch' },
    { name: 'wasm, ResNet-18', measured: ratio(resnet, 'wasm'), atLeast: 1.6, unit: '× PyTorch' },
    {
      name: `wasm, ResNet-18, ${THREADS} threads`,
      measured: resnet[ONE_THREAD] / resnet.wasm,
      atLeast: 1.8,
      unit: '× one',
    },
    { name: 'native, CNN', measured: ratio(cnn, 'native'), atLeast: 1.1, unit: '× PyTorch' },
    { name: 'native, ResNet-18', measured: ratio(resnet, 'native'), atLeast: 1.25, unit: '× PyTorch' },
    { name: `${MIXED}, CNN`, measured: ratio(cnn, MIXED), atLeast: 0.9, unit: '× PyTorch' },
    { name: `${MIXED}, ResNet-18`, measured: ratio(resnet, MIXED), atLeast: 0.9, unit: '× PyTorch' },
  ];
}
