import { addLabelNoise, leaveOneDomainOut, type SplitPart } from '@uq/osdg-nl/labels';
import type { Inputs } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import { type Corruption, corrupt } from '../../../data/corruptions/corrupt.ts';
import { columnStatistics } from '../../../data/features.ts';
import { concatImages, pickLabelledImages } from '../../../data/images/batches.ts';
import { storedSet, subset } from '../../../data/images/image-set.ts';
import { loadImages } from '../../../data/sets/catalog.ts';
import { type DomainSet, openDomains } from '../../../data/sets/domains.ts';
import { decodedOnce, streamImages } from '../../../data/stream-images.ts';
import { rememberLast } from '../../shared/remember-last.ts';
import { viewFeatures } from './frozen-views.ts';
import { joinRows } from './join-rows.ts';
import { frozenOf, type TaskRun } from './settings.ts';

/** The bundled sample's domains: each is a quarter of its training images under one transform. */
const SAMPLE_DOMAINS: Record<string, [Corruption, severity: number]> = {
  rotated: ['rotate', 2],
  noisy: ['gaussian-noise', 3],
  shrunk: ['shrink', 2],
  sheared: ['shear', 2],
};

/** Some rows of a task. `labels` are the true ones, with −1 for an unknown class. */
export interface Part extends SplitPart {
  /** The labels after the noise. */
  given: number[];
  /** The images at these places of the part, or all of them. Behind a frozen network, the features of one view. */
  inputs(places?: number[], view?: number): Promise<Inputs>;
}

/** The images' channels. */
export function channelsOf({ dataset }: TaskRun): 1 | 3 {
  return dataset === 'fashion-sample' ? 1 : 3;
}

async function sampleDomains(): Promise<DomainSet> {
  const sample = await loadImages('fashion-sample', 'train', undefined);
  const parts = Object.entries(SAMPLE_DOMAINS).map(([name, [corruption, severity]], i) => {
    const rows = [...sample.labels.keys()].filter((row) => row % 4 === i);
    const { inputs, labels } = pickLabelledImages(sample, rows);
    return { name, images: corrupt(inputs, corruption, severity, 0), labels: [...labels] };
  });
  const images = concatImages(parts.map((part) => part.images));
  const allLabels = parts.flatMap(({ labels }) => labels);
  const set = storedSet(images, allLabels, sample.classNames, 'labels');
  return { ...set, domains: parts.flatMap(({ name, labels }) => labels.map(() => name)) };
}

// Images cost more to decode than a GPU takes to train on them, and run after run reads the same ones.
const openDecoded = rememberLast(
  async (dataset: string, size: number, channels: 1 | 3, dataDir?: string): Promise<DomainSet> => {
    const set = dataset === 'fashion-sample' ? await sampleDomains() : openDomains(dataset, dataDir);
    return { ...set, ...decodedOnce(set, size, channels) };
  },
);

/** The places of a part's rows of known classes. */
export function knownPlaces({ labels }: SplitPart): number[] {
  return [...labels.keys()].filter((place) => labels[place] >= 0);
}

function noisyLabels(part: SplitPart, { settings: { task }, seed }: TaskRun): number[] {
  const places = knownPlaces(part);
  const { rate, map, distances } = task.noise;
  const transitions = distances?.map((row, label) => {
    const total = row.reduce((sum, distance) => sum + distance);
    return row.map((distance, other) => (other === label ? 1 - rate : (rate * distance) / total));
  });
  const kind = transitions ? { transitions } : { rate, map };
  const options = { ...kind, classes: task.known, domains: valuesAt(part.domains, places), seed };
  const noisy = addLabelNoise(valuesAt(part.labels, places), options);
  const given = [...part.labels];
  for (const [i, place] of places.entries()) given[place] = noisy[i];
  return given;
}

/** Reads rows' features, with each column standardised by the training rows. */
async function featureReader(run: TaskRun, training: number[], dataDir?: string) {
  const pick = async (rows: number[], view = 0) => valuesAt(await viewFeatures(run, view, dataDir), rows);
  const { mean, deviation } = columnStatistics(joinRows(await pick(training)));
  return async (rows: number[], view?: number) =>
    (await pick(rows, view)).map((row) => row.map((value, k) => (value - mean[k]) / deviation[k]));
}

/** Splits a data set and makes some labels wrong. Both depend on the task and the seed alone. */
export async function loadTask(run: TaskRun, dataDir: string | undefined) {
  const { dataset, seed } = run;
  const { task } = run.settings;
  const { size, validationShare } = task;
  const format = { size, channels: channelsOf(run) };
  const { domains, ...set } = await openDecoded(dataset, size, format.channels, dataDir);
  const target = typeof task.target === 'number' ? [...new Set(domains)][task.target] : task.target;
  const knownClasses = [...Array(task.known).keys()];
  const options = { target, knownClasses, validationShare, seed };
  const split = leaveOneDomainOut({ labels: set.labels, domains }, options);
  const features = frozenOf(run) && (await featureReader(run, split.train.rows, dataDir));
  const complete = (part: SplitPart): Part => ({
    ...part,
    given: noisyLabels(part, run),
    async inputs(places, view) {
      const picked = places ? valuesAt(part.rows, places) : part.rows;
      return features ? features(picked, view) : streamImages(subset(set, picked), format);
    },
  });
  const [train, validation, test] = [split.train, split.validation, split.test].map(complete);
  return { train, validation, test, sources: split.sources.map(String), classNames: set.classNames };
}

/** A task's rows. */
export type TaskData = Awaited<ReturnType<typeof loadTask>>;
