import type { ImagePixels, PretrainedName } from '@uq/backbones';
import {
  decodeImage,
  describeFile,
  hashFile,
  type Images,
  imageAt,
  readTreeFile,
  type TreeFile,
} from '@uq/files/internal';
import { collectRows, embedItems } from './embed-items.ts';
import type { Embedder, EmbedderDescription, Embeddings, EmbedOptions, Items } from './embedder.ts';

const BATCH_PIXELS = 16 * 224 * 224;
/** A batch of photographs may wait in memory at their full size. */
const MOST_IMAGES = 32;

/** Loads a pretrained network. */
export async function openImageEmbedder(
  description: Omit<EmbedderDescription, 'input'>,
  { backend, precision }: EmbedOptions,
): Promise<Embedder<ImagePixels>> {
  const { model, weights, logits = false } = description;
  const [tf, { pretrained }, { createRecorder, useBackend }] = await Promise.all([
    import('@tensorflow/tfjs-core'),
    import('@uq/backbones'),
    import('@uq/tensor-utils/backend'),
  ]);
  if (backend) await useBackend(backend);
  const network = await pretrained(model as PretrainedName, { size: description.size, weights, logits });
  const { size, width } = network;
  const length = size * size * 3;
  const batchSize = Math.min(MOST_IMAGES, Math.ceil(BATCH_PIXELS / size ** 2));
  const pixels = new Float32Array(batchSize * length);
  const recorder = createRecorder({ precision, fuse: true });
  return {
    width,
    batchSize,
    identity: JSON.stringify([
      model,
      size,
      logits,
      weights && (await hashFile(weights, 'sha256')),
      ...(recorder.precision === 'float32' ? [] : [recorder.precision]),
    ]),
    prepare: (image) => ({ data: network.prepare(image), width: size, height: size }),
    async run(images) {
      for (const [i, { data }] of images.entries()) pixels.set(data, i * length);
      const batch = () =>
        tf.tensor4d(pixels.subarray(0, images.length * length), [images.length, size, size, 3]);
      const rows = recorder.run(() => network.forward(tf.div(batch(), 255), {}));
      try {
        await recorder.finish();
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

const pixelsOf = (images: Images, row: number): ImagePixels => ({
  data: imageAt(images, row),
  height: images.shape[1],
  width: images.shape[2],
});

/** Image files, or images in memory, as items to embed. */
export function imageItems(images: Images | readonly TreeFile[]): Items<ImagePixels> {
  if ('shape' in images) {
    const at = (row: number) => ({
      name: `image ${row}`,
      content: () => [`${images.shape.slice(1)}:`, imageAt(images, row)],
      decode: () => pixelsOf(images, row),
    });
    return { length: images.shape[0], at };
  }
  const at = (row: number) => ({
    name: describeFile(images[row]),
    content: () => [readTreeFile(images[row])],
    decode: async () => pixelsOf(await decodeImage(images[row]), 0),
  });
  return { length: images.length, at };
}

/** The features of image files, or of grey or colour images in memory, each with the network's own preprocessing. */
export async function embedImages(
  images: Images | readonly TreeFile[],
  description: Omit<EmbedderDescription, 'input'>,
  options: EmbedOptions = {},
): Promise<Embeddings> {
  return collectRows(embedItems(await openImageEmbedder(description, options), imageItems(images), options));
}
