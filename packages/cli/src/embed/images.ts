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

/** Loads a pretrained network. */
export async function openImageEmbedder(
  description: Omit<EmbedderDescription, 'input'>,
  { backend }: EmbedOptions,
): Promise<Embedder<ImagePixels>> {
  const { model, weights, logits = false } = description;
  const [tf, { pretrained }] = await Promise.all([import('@tensorflow/tfjs-core'), import('@uq/backbones')]);
  if (backend) await (await import('@uq/tensor-utils/backend')).useBackend(backend);
  const network = await pretrained(model as PretrainedName, { size: description.size, weights, logits });
  const { size, width } = network;
  const length = size * size * 3;
  return {
    width,
    batchSize: Math.min(256, Math.ceil(BATCH_PIXELS / size ** 2)),
    identity: JSON.stringify([model, size, logits, weights && (await hashFile(weights, 'sha256'))]),
    async run(images) {
      const pixels = new Float32Array(images.length * length);
      for (const [i, image] of images.entries()) pixels.set(network.prepare(image), i * length);
      const rows = tf.tidy(() =>
        network.forward(tf.div(tf.tensor4d(pixels, [images.length, size, size, 3]), 255), {}),
      );
      return rows.data<'float32'>().finally(() => rows.dispose());
    },
    release: () => network.dispose(),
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
