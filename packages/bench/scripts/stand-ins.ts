// A small data folder on which every run of the paper profile can start: a few images of each class, real ones
// where the user has them and noise where not.

import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { writeWhole } from '../../files/src/disk/write-whole.ts';
import { uniformNoise } from '../src/data/corruptions/corrupt.ts';
import { pickImages } from '../src/data/images/batches.ts';
import { type ImageSet, loadSet, storedSet, subset } from '../src/data/images/image-set.ts';
import { describeDataset } from '../src/data/sets/catalog.ts';
import type { Split } from '../src/data/sets/dataset.ts';
import { openDomains } from '../src/data/sets/domains.ts';

type Form = [classes: number, side: number, channels: number];

const IMAGE_SETS: Record<string, Form> = {
  mnist: [10, 28, 1],
  'fashion-mnist': [10, 28, 1],
  kmnist: [10, 28, 1],
  'cifar-10': [10, 32, 3],
  'cifar-100': [100, 32, 3],
  svhn: [10, 32, 3],
  'tiny-imagenet': [200, 64, 3],
};

const ANY_DOMAINS = ['a', 'b', 'c', 'd'];
const DOMAIN_SETS: Record<string, [classes: number, domains: string[]]> = {
  pacs: [7, ['art_painting', 'cartoon', 'photo', 'sketch']],
  'digits-dg': [10, ['mnist', 'mnist_m', 'svhn', 'syn']],
  'terra-incognita': [10, ANY_DOMAINS],
  'office-home': [65, ANY_DOMAINS],
  vlcs: [5, ANY_DOMAINS],
};

/** How many images each class of a set gets, or of each of its domains, by how many there are. */
type PerClass = (classes: number) => number;

function noiseSet([classes, side, channels]: Form, seed: number, perClass: number): ImageSet {
  const rows = classes * perClass;
  const labels = Array.from({ length: rows }, (_, row) => row % classes);
  const names = Array.from({ length: classes }, (_, label) => String(label));
  return storedSet(uniformNoise([rows, side, side, channels], seed), labels, names, 'noise');
}

/** Makes this process read a few rows in place of a whole set. That spares writing each set's own file format. */
function shrinkImageSet(name: string, marker: string, dataDir: string | undefined, count: PerClass): void {
  const perClass = count(IMAGE_SETS[name][0]);
  const dataset = describeDataset(name);
  const { locate, open } = dataset;
  const opened = new Map<Split, ImageSet>();
  async function few(split: Split): Promise<ImageSet> {
    const files = dataDir && locate(dataDir, split);
    if (!files || !open) return noiseSet(IMAGE_SETS[name], Number(split === 'test'), perClass);
    const { inputs, labels, classNames } = await loadSet(await open(files, split), { perClass });
    return storedSet(inputs, labels, classNames, name);
  }
  dataset.locate = () => [marker];
  dataset.open = async (_, split) => {
    const set = opened.get(split) ?? (await few(split));
    opened.set(split, set);
    return set;
  };
}

async function writeDomains(
  name: string,
  target: string,
  dataDir: string | undefined,
  count: PerClass,
): Promise<void> {
  const [classes, domains] = DOMAIN_SETS[name];
  const perClass = count(classes * domains.length);
  const real = dataDir && describeDataset(name).locate(dataDir, 'train') && openDomains(name, dataDir);
  const rowsOf = (all: string[], domain: string) => [...all.keys()].filter((row) => all[row] === domain);
  const sets: [string, ImageSet][] = real
    ? [...new Set(real.domains)].map((domain) => [domain, subset(real, rowsOf(real.domains, domain))])
    : domains.map((domain, seed) => [domain, noiseSet([classes, 32, 3], seed, perClass)]);
  const draft = `${target}.partial`;
  await rm(draft, { recursive: true, force: true });
  for (const [domain, set] of sets) {
    const { inputs, labels, classNames } = await loadSet(set, { size: 32, channels: 3, perClass });
    for (const [row, label] of labels.entries()) {
      const image = sharp(pickImages(inputs, [row]).data, { raw: { width: 32, height: 32, channels: 3 } });
      await writeWhole(join(draft, domain, classNames[label], `${row}.png`), await image.png().toBuffer());
    }
  }
  await rename(draft, target);
}

/** Fills `folder` with whatever it still lacks.  */
export async function prepareStandIns(
  folder: string,
  dataDir: string | undefined,
  count: PerClass = () => 4,
): Promise<void> {
  const marker = join(folder, 'stand-ins.txt');
  await writeWhole(marker, 'A few images of each class\n');
  for (const name of Object.keys(IMAGE_SETS)) shrinkImageSet(name, marker, dataDir, count);
  for (const name of Object.keys(DOMAIN_SETS)) {
    if (!existsSync(join(folder, name))) await writeDomains(name, join(folder, name), dataDir, count);
  }
}
