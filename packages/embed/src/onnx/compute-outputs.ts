import type { ImagePixels } from '@uq/backbones';
import { areProbabilities } from '@uq/tensor-utils';
import { collectRows, embedItems } from '../rows/embed-items.ts';
import type { Embedder, Embeddings, EmbedOptions, Items } from '../rows/embedder.ts';

/** A classifier's outputs. */
export interface ModelOutputs {
  /** What the numbers are. Some models end in a softmax. */
  kind: 'logits' | 'probabilities';
  /** `[rows, classes]`. */
  outputs: Pick<Embeddings, 'shape'> & Record<'data', Float32Array | Float64Array>;
}

/** Runs a classifier over pictures. With a cache, an interrupted run continues where it stopped. */
export async function computeOutputs(
  classifier: Embedder<ImagePixels>,
  images: Items<ImagePixels>,
  options: EmbedOptions = {},
): Promise<ModelOutputs> {
  const outputs = await collectRows(embedItems(classifier, images, options));
  const { width } = classifier;
  for (let at = 0; at < outputs.data.length; at += width)
    if (!areProbabilities(outputs.data.subarray(at, at + width))) return { kind: 'logits', outputs };
  return { kind: 'probabilities', outputs };
}
