import { type Images, imageItems } from '@uq/files/images';
import type { Inputs } from '@uq/tensor-utils/train';
import { type Corruption, corrupt, uniformNoise } from '../../data/corruptions/corrupt.ts';
import { columnStatistics, embedFrozen, type Frozen } from '../../data/features.ts';
import type { LabelledImages } from '../../data/images/batches.ts';
import { keepClasses, loadSet } from '../../data/images/image-set.ts';
import { datasetFiles, openImages } from '../../data/sets/catalog.ts';
import type { Split } from '../../data/sets/dataset.ts';
import { allFiles } from '../../runs/all-files.ts';
import { mapValues } from './map-values.ts';
import { rememberLast } from './remember-last.ts';

/** Out-of-distribution test images: part of a set's test split, corrupted if asked, or so many images of noise. */
export type OodSource =
  | {
      dataset: string;
      classes?: readonly number[];
      perClass?: number;
      corruption?: { name: Corruption; severity: number };
    }
  | { uniformNoise: number };

/** What a run reads besides the name of its in-distribution set. It is plain data, for a run's settings. */
export type DataSettings = {
  /** The form of the in-distribution images. Default: as stored. Every OOD set is brought to it. */
  size?: number;
  channels?: 1 | 3;
  /** Only these classes are known. `classes[i]` gets the label `i`. */
  classes?: readonly number[];
  /** At most this many rows of each class, the same in every run. */
  trainPerClass?: number;
  testPerClass?: number;
  /** The OOD test sets, by name. */
  ood?: Readonly<Record<string, OodSource>>;
  /** Models get this network's features in place of pixels. */
  frozen?: Frozen;
};

/** An in-distribution set with its OOD test sets, all as bytes of one size. */
export interface DetectionData {
  train: LabelledImages;
  test: LabelledImages;
  ood: Record<string, Images>;
  /** What a model is given for some images: they themselves, or a frozen network's features. */
  inputsOf(images: Images): Promise<Inputs>;
  /** Of each feature of the training rows, or each channel of their pixels, from 0 to 1. Open the backbone with `standardize(mean, deviation)`. */
  mean: number[];
  deviation: number[];
}

type Part = Pick<DataSettings, 'size' | 'channels' | 'classes'> & { perClass?: number };

/** The files that {@link loadDetectionData} reads. Throws `DATA_MISSING` if one is absent. */
export function detectionFiles(dataset: string, { ood = {} }: DataSettings, dataDir?: string): string[] {
  const tested = [
    dataset,
    ...Object.values(ood).flatMap((source) => ('dataset' in source ? source.dataset : [])),
  ];
  const tests = tested.map((name) => () => datasetFiles(name, dataDir, 'test'));
  return [...new Set(allFiles(() => datasetFiles(dataset, dataDir, 'train'), ...tests))];
}

async function loadPart(name: string, split: Split, part: Part, dataDir?: string): Promise<LabelledImages> {
  const set = await openImages(name, split, dataDir);
  return loadSet(part.classes ? keepClasses(set, part.classes) : set, part);
}

async function loadOod(source: OodSource, like: Images, dataDir?: string): Promise<Images> {
  const [, size, width, channels] = like.shape;
  if ('uniformNoise' in source) return uniformNoise([source.uniformNoise, size, width, channels], 0);
  const { dataset, corruption, ...part } = source;
  const { inputs } = await loadPart(dataset, 'test', { ...part, size, channels: channels as 1 | 3 }, dataDir);
  return corruption ? corrupt(inputs, corruption.name, corruption.severity, 0) : inputs;
}

function pixelStatistics({ data, shape }: Images): Pick<DetectionData, 'mean' | 'deviation'> {
  const { mean, deviation } = columnStatistics({ data, shape: [data.length / shape[3], shape[3]] });
  return { mean: mean.map((value) => value / 255), deviation: deviation.map((value) => value / 255) };
}

async function load(dataset: string, settings: DataSettings, dataDir?: string): Promise<DetectionData> {
  const { trainPerClass, testPerClass, ood: sources = {}, frozen, ...part } = settings;
  const train = await loadPart(dataset, 'train', { ...part, perClass: trainPerClass }, dataDir);
  const test = await loadPart(dataset, 'test', { ...part, perClass: testPerClass }, dataDir);
  const ood = await mapValues(sources, (source) => loadOod(source, train.inputs, dataDir));
  if (!frozen)
    return { train, test, ood, inputsOf: async (images) => images, ...pixelStatistics(train.inputs) };
  const inputsOf = (images: Images) => embedFrozen(imageItems(images), frozen);
  return { train, test, ood, inputsOf, ...columnStatistics(await inputsOf(train.inputs)) };
}

/** Loads a set's two splits and its OOD test sets. No seed enters: every run sees the same rows. */
export const loadDetectionData = rememberLast(load);
