// Our numbers beside timm's and transformers', from the same JPEG files.
import { pretrainedNames } from '@uq/backbones';
import { defaultCacheDir, embedImages } from '@uq/embed';
import { imageItems } from '@uq/files/images';
import { argmax, readMatrix } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { cached } from '../quality/sets/cache.ts';
import type { Peer } from '../support/python-peer.ts';
import type { Target } from '../support/report.ts';
import { pathsOf, unpackPhotos } from './photos.ts';

const COMPARED_IMAGES = 8;
/** So many of the peer's answers are stored at a time, so that a stopped run resumes. */
const PART = 100;

/** The largest difference in any feature, on each engine. */
export async function compareFeatures(peer: Peer): Promise<Target[]> {
  const { files } = unpackPhotos(COMPARED_IMAGES);
  const targets: Target[] = [];
  const backends = await useBackend('native').then(
    () => ['native', 'wasm'] as const,
    () => ['wasm'] as const,
  );
  for (const model of pretrainedNames) {
    const theirs = await peer.call<number[]>('features', { name: model, files: pathsOf(files) });
    for (const backend of backends) {
      const { data } = await embedImages(imageItems(files), { model }, { backend });
      if (data.length !== theirs.length) throw new Error(`The two forms of ${model} differ in width.`);
      const gap = theirs.reduce((most, value, i) => Math.max(most, Math.abs(value - data[i])), 0);
      targets.push({
        name: `${model} on ${backend}: largest gap`,
        measured: gap * 1e6,
        atMost: 1000,
        unit: 'e-6',
      });
    }
  }
  return targets;
}

/** Top-1 on 1,000 images. Our logits come through the command's cache: set UQ_CACHE_DIR to an empty folder to redo them. */
export async function compareTop1(peer: Peer): Promise<Target[]> {
  const { files, labels } = unpackPhotos(1000);
  const percent = (given: number[], right: ArrayLike<number>) =>
    (100 * given.filter((label, row) => label === right[row]).length) / right.length;
  const targets: Target[] = [];
  for (const model of ['resnet18', 'resnet50', 'vit-b-16']) {
    const options = { backend: 'auto', cacheDir: defaultCacheDir() } as const;
    const logits = readMatrix(
      await embedImages(imageItems(files), { model, logits: true }, options),
      'logits',
    );
    const ours = files.map((_, row) => argmax(logits.row(row)));
    const theirs: number[] = [];
    for (let first = 0; first < files.length; first += PART) {
      const part = files.slice(first, first + PART);
      const key = [peer.version, part.map(({ path }) => path)];
      const predict = () => peer.call<number[]>('predicted', { name: model, files: pathsOf(part) });
      theirs.push(...(await cached(`top-1-${model}`, key, predict)));
    }
    const figures = [percent(ours, labels), percent(theirs, labels), percent(ours, theirs)];
    const [own, python, same] = figures.map((figure) => figure.toFixed(1));
    console.log(`${model}: ${own}%, and ${python}% in Python. The two give the same class to ${same}%.`);
    targets.push({
      name: `${model}: gap in top-1`,
      measured: Math.abs(figures[0] - figures[1]),
      atMost: 1,
      unit: ' points',
    });
  }
  return targets;
}
