// Images a second from JPEG files to features, with the network loaded and no cache.
import { collectRows, embedItems, openImageEmbedder } from '@uq/embed';
import { imageItems } from '@uq/files/images';
import type { Peer } from '../support/python-peer.ts';
import { printTable, type Target } from '../support/report.ts';
import { interleave, timed } from '../support/timing.ts';
import { pathsOf, unpackPhotos } from './photos.ts';

const IMAGES = { resnet18: 96, 'dinov2-small': 16 };
const TARGETS: Record<string, number> = { resnet18: 1.2, 'dinov2-small': 0.8 };

/** Beside PyTorch on the same cores. For a ResNet the faster of its two memory layouts counts. */
export async function compareThroughput(peer: Peer): Promise<Target[]> {
  const rows = [['network', 'engine', 'images/s']];
  const targets: Target[] = [];
  for (const [model, count] of Object.entries(IMAGES)) {
    const { files } = unpackPhotos(count);
    const embedder = await openImageEmbedder({ model }, { backend: 'wasm' });
    const theirs = (channelsLast: boolean) => () =>
      peer.call<number>('seconds', { name: model, files: pathsOf(files), channels_last: channelsLast });
    const trials = {
      wasm: timed(() => collectRows(embedItems(embedder, imageItems(files)))),
      PyTorch: theirs(false),
      ...(model === 'resnet18' && { 'PyTorch, channels last': theirs(true) }),
    };
    const seconds = await interleave(trials as Record<string, () => Promise<number>>, { rounds: 3 });
    await embedder.release();
    for (const [engine, taken] of Object.entries(seconds))
      rows.push([model, engine, (count / taken).toFixed(1)]);
    const { wasm, ...others } = seconds;
    targets.push({
      name: `${model} on wasm`,
      measured: Math.min(...Object.values(others)) / wasm,
      atLeast: TARGETS[model],
      unit: '× PyTorch',
    });
  }
  printTable(rows);
  return targets;
}
