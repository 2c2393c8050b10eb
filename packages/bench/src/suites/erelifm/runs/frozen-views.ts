// The features of a set's images under a frozen network: as they are, which is view 0, and in some strong views.
import type { ImagePixels } from '@uq/backbones';
import { type Images, imageItems } from '@uq/files/images';
import { createRandom, deriveSeed } from '@uq/tensor-utils';
import { embedFrozen, type Frozen } from '../../../data/features.ts';
import { convertImages } from '../../../data/images/convert-images.ts';
import { datasetFiles } from '../../../data/sets/catalog.ts';
import { openDomains } from '../../../data/sets/domains.ts';
import { defineExperiment, type Job } from '../../../runs/experiment.ts';
import { NEEDS_VIEWS } from '../baselines/index.ts';
import { randomViews } from './random-views.ts';
import { frozenOf, type TaskRun } from './settings.ts';

/** The numbers of the strong views that a run reads from the cache. */
export function strongViewsOf(run: TaskRun & { method: string }): number[] {
  return frozenOf(run) && NEEDS_VIEWS.includes(run.method) ? [1, 2] : [];
}

/** Strong views are made of the known classes alone, as no other row is trained on. */
type View = Frozen & { view: number; known?: number };

/** A crop of half of the area or more, a flip, at times greyscale, and then the baselines' own strong view. */
async function distort({ data, width, height }: ImagePixels, size: number, seed: number) {
  const { strongView } = await import('../baselines/shared/views.ts');
  const stored: Images['shape'] = [1, height, width, data.length / (height * width)];
  const image = { data: data as Uint8Array, shape: stored };
  const values = new Float32Array(convertImages(image, { size, channels: 3 }).data).map((byte) => byte / 255);
  const [shape, random] = [[size, size, 3], createRandom(seed)];
  const cropped = randomViews({ leastArea: 0.5, grey: 0.1 })(values, shape, random);
  const distorted = strongView(cropped, shape, random);
  return { data: new Uint8ClampedArray(distorted.map((value) => 255 * value)), width: size, height: size };
}

/** The features of a view, by each row's number in the set. */
async function embedView(
  dataset: string,
  settings: View,
  dataDir?: string,
  progress?: (done: number) => void,
) {
  const { view, known = Infinity, ...frozen } = settings;
  const { files, labels } = openDomains(dataset, dataDir);
  const rows = [...labels.keys()].filter((row) => labels[row] < known);
  const plain = imageItems(files);
  const at = (place: number) => {
    const item = plain.at(rows[place]);
    if (view === 0) return item;
    const seed = deriveSeed(view, 'strong view', rows[place]);
    const content = () => [...item.content(), `strong view ${seed}`];
    return { ...item, content, decode: async () => distort(await item.decode(), frozen.size, seed) };
  };
  const { data, shape } = await embedFrozen({ length: rows.length, at }, frozen, progress);
  const features: Float32Array[] = [];
  for (const [i, row] of rows.entries()) features[row] = data.subarray(i * shape[1], (i + 1) * shape[1]);
  return features;
}

function viewOf(run: TaskRun, view: number): View {
  return { ...(frozenOf(run) as Frozen), view, known: view > 0 ? run.settings.task.known : undefined };
}

const kept = new Map<string, Promise<Float32Array[]>>();

/** A view of every row of a run's data set. A process reads each once. */
export function viewFeatures(run: TaskRun, view: number, dataDir?: string) {
  const wanted = viewOf(run, view);
  const key = JSON.stringify([dataDir, run.dataset, wanted]);
  const features = kept.get(key) ?? embedView(run.dataset, wanted, dataDir);
  kept.set(key, features);
  return features;
}

const declare = defineExperiment<View>({
  name: 'frozen-view',
  revision: 1,
  trains: true,
  files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
  weights: ({ settings }) => settings.network,
  seconds: ({ settings }) => (settings.network === 'resnet18' ? 100 : 800),
  async execute({ dataset, settings }, { dataDir, progress }) {
    await embedView(dataset, settings, dataDir, progress);
    return { metrics: {}, details: null };
  },
});

/** The jobs that put these views in the cache, so that processes share the work. None for a run on pixels. */
export function viewJobs(run: TaskRun, views: readonly number[] = [0]): Job[] {
  const common = { method: 'features', dataset: run.dataset, backbone: run.backbone, seed: 0 };
  return frozenOf(run) ? views.map((view) => declare({ ...common, settings: viewOf(run, view) })) : [];
}
