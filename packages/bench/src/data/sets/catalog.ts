import { checkChoice, UqError } from '@uq/tensor-utils';
import type { LabelledImages } from '../images/batches.ts';
import { type ImageSet, type LoadOptions, loadSet } from '../images/image-set.ts';
import { CIFAR } from './cifar.ts';
import { CORRUPTED_SETS } from './corrupted.ts';
import { type Dataset, dataMissing, type Split } from './dataset.ts';
import { DOMAIN_SETS } from './domain-sets.ts';
import { IMAGENET_FAMILY } from './imagenet-family.ts';
import { MNIST_FAMILY } from './mnist-family.ts';
import { SVHN } from './svhn.ts';

const DATASETS: Record<string, Dataset> = {
  ...MNIST_FAMILY,
  ...CIFAR,
  svhn: SVHN,
  ...IMAGENET_FAMILY,
  ...CORRUPTED_SETS,
  ...DOMAIN_SETS,
};

/** The name of every image set that can be read. */
export const DATASET_NAMES: readonly string[] = Object.keys(DATASETS);

/** What is known of a data set without its files. */
export function describeDataset(name: string): Dataset {
  return DATASETS[checkChoice('The data set', name, DATASET_NAMES)];
}

/**
 * The files or folders whose content decides a result. Throws `DATA_MISSING`, saying what to put where.
 *
 * @param split - Require this split and list only its files. Without it, any split that is present will do.
 */
export function datasetFiles(name: string, dataDir: string | undefined, split?: Split): string[] {
  const dataset = describeDataset(name);
  const root = dataset.bundledIn ?? dataDir;
  const filesOf = (part: Split) => (root === undefined ? [] : (dataset.locate(root, part) ?? []));
  const present = dataset.splits.flatMap(filesOf);
  const files = split ? filesOf(checkChoice(`The split of ${name}`, split, dataset.splits)) : present;
  if (files.length > 0) return [...new Set(files)];
  const what = present.length > 0 ? `The ${split} split of ${dataset.title}` : dataset.title;
  throw dataMissing(what, dataset.expects, dataDir);
}

/** Opens a split without decoding or resizing its images. */
export async function openImages(name: string, split: Split, dataDir: string | undefined): Promise<ImageSet> {
  const { open, title } = describeDataset(name);
  if (!open)
    throw new UqError('INVALID_OPTION', `${title} comes in parts. Use openDomains or loadCorrupted.`);
  return open(datasetFiles(name, dataDir, split), split);
}

/** Loads a split into memory. Throws `DATA_MISSING` if it is absent. */
export async function loadImages(
  name: string,
  split: Split,
  dataDir: string | undefined,
  options: LoadOptions = {},
): Promise<LabelledImages> {
  return loadSet(await openImages(name, split, dataDir), options);
}
