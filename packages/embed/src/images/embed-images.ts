import type { ImagePixels, PretrainedName } from '@uq/backbones';
import { isNode } from '@uq/tensor-utils';
import { changedModel } from '../rows/description.ts';
import { collectRows, embedItems } from '../rows/embed-items.ts';
import type { Embedder, EmbedderDescription, Embeddings, EmbedOptions, Items } from '../rows/embedder.ts';
import { absolutePath, readFile } from '../rows/read-file.ts';

const BATCH_PIXELS = 16 * 224 * 224;
/** A batch of photographs may wait in memory at their full size. */
const MOST_IMAGES = 32;

/** Loads a pretrained network. One that is not that of the description's `hash` is refused. */
export async function openImageEmbedder(
  description: Omit<EmbedderDescription, 'input'>,
  { backend, precision }: EmbedOptions = {},
): Promise<Embedder<ImagePixels>> {
  const { model, weights, logits = false } = description;
  const [tf, { openPretrained }, { createRecorder, useBackend }] = await Promise.all([
    import('@tensorflow/tfjs-core'),
    import('@uq/backbones'),
    import('@uq/tensor-utils/backend'),
  ]);
  if (backend) await useBackend(backend);
  // A stored description has settled the preprocessing, so no file beside the weights is asked.
  const settled = description.preprocessing ?? (description.version && {});
  const file = weights && !isNode() ? ((await readFile(weights)) ?? weights) : weights;
  const options = { size: description.size, weights: file, logits, preprocessing: settled };
  const { network, hash, revision, preprocessing } = await openPretrained(model as PretrainedName, options);
  if (description.hash ? description.hash !== hash : description.revision && !revision) {
    network.dispose();
    throw changedModel(weights ?? model);
  }
  const { size, width } = network;
  const length = size * size * 3;
  const batchSize = Math.min(MOST_IMAGES, Math.ceil(BATCH_PIXELS / size ** 2));
  const pixels = new Float32Array(batchSize * length);
  const recorder = createRecorder({ precision });
  return {
    width,
    batchSize,
    identity: JSON.stringify([model, hash, size, logits, preprocessing ?? {}, recorder.precision]),
    description: {
      ...description,
      input: 'images',
      size,
      weights: weights && absolutePath(weights),
      preprocessing,
      revision,
      hash,
      version: 2,
    },
    prepare: (image) => ({ data: network.prepare(image), width: size, height: size }),
    async run(images) {
      for (const [i, { data }] of images.entries()) pixels.set(data, i * length);
      const batch = () =>
        tf.tensor4d(pixels.subarray(0, images.length * length), [images.length, size, size, 3]);
      const rows = recorder.run(() => network.forward(tf.div(batch(), 255), {}));
      try {
        return await rows.data<'float32'>();
      } finally {
        rows.dispose();
      }
    },
    release() {
      recorder.dispose();
      network.dispose();
    },
  };
}

/** The features of grey or colour pictures, each with the network's own preprocessing. */
export async function embedImages(
  images: Items<ImagePixels>,
  description: Omit<EmbedderDescription, 'input'>,
  options: EmbedOptions = {},
): Promise<Embeddings> {
  const embedder = await openImageEmbedder(description, options);
  return collectRows(embedItems(embedder, images, options)).finally(embedder.release);
}
