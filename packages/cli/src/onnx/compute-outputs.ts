import { decodeImage, describeFile, type TreeFile } from '@uq/files/internal';
import { checkProbabilityRow, UqError } from '@uq/tensor-utils';
import type { OnnxClassifier } from './classifier.ts';
import { openOutputCache } from './output-cache.ts';

/** A classifier's outputs, as `[rows, classes]`. */
export interface ModelOutputs {
  kind: 'logits' | 'probabilities';
  outputs: { data: Float32Array | Float64Array; shape: [number, number] };
}

/** Options of {@link computeOutputs}. */
export interface ComputeOptions {
  /** Without it, nothing is cached. */
  cacheDir?: string;
  onProgress?(done: number, total: number): void;
}

/** Images to a cache entry, and so the most work that an interruption loses. */
const SHARD_SIZE = 512;

/** The next batch is decoded on the thread pool while the model runs. */
async function runShard(
  classifier: OnnxClassifier,
  files: readonly TreeFile[],
  report: (done: number) => void,
) {
  const { batchSize, classes, preprocessing } = classifier;
  const decodeFrom = (first: number) =>
    Promise.all(
      files
        .slice(first, first + batchSize)
        .map((file) => decodeImage(file, { channels: preprocessing.channels })),
    );
  const data = new Float32Array(files.length * classes);
  let images = await decodeFrom(0);
  for (let first = 0; first < files.length; first += batchSize) {
    const [next, outputs] = await Promise.all([decodeFrom(first + batchSize), classifier.run(images)]);
    data.set(outputs, first * classes);
    report(first + images.length);
    images = next;
  }
  const broken = data.findIndex((value) => !(value < Infinity));
  if (broken < 0) return data;
  const file = describeFile(files[Math.floor(broken / classes)]);
  throw new UqError(
    'NON_FINITE',
    `The model gives ${data[broken]} for ${file}. Check its export, mean and std.`,
  );
}

/** Some models end in a softmax. */
function kindOf(data: Float32Array, classes: number): ModelOutputs['kind'] {
  try {
    for (let at = 0; at < data.length; at += classes)
      checkProbabilityRow(data.subarray(at, at + classes), 0, 'outputs');
    return 'probabilities';
  } catch {
    return 'logits';
  }
}

/** Runs a classifier over image files. With a cache, a run that was interrupted continues where it stopped. */
export async function computeOutputs(
  classifier: OnnxClassifier,
  files: readonly TreeFile[],
  { cacheDir, onProgress }: ComputeOptions = {},
): Promise<ModelOutputs> {
  const { classes } = classifier;
  const cached = cacheDir === undefined ? undefined : await openOutputCache(classifier, cacheDir);
  const data = new Float32Array(files.length * classes);
  for (let first = 0; first < files.length; first += SHARD_SIZE) {
    const shard = files.slice(first, first + SHARD_SIZE);
    const compute = () => runShard(classifier, shard, (done) => onProgress?.(first + done, files.length));
    data.set(await (cached ? cached(shard, compute) : compute()), first * classes);
  }
  return { kind: kindOf(data, classes), outputs: { data, shape: [files.length, classes] } };
}
