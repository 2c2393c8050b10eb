import type { ImagePixels } from '@uq/backbones';
import { UqError } from '@uq/tensor-utils';
import type { InferenceSession } from 'onnxruntime-web';
import type { Embedder } from '../rows/embedder.ts';
import { chooseOutput, classScores } from './class-scores.ts';
import { lastOperation } from './graph.ts';
import { normalize, type PreprocessingOptions, planPreprocessing, toGrey } from './preprocess.ts';
import { hashOnnxFiles, openOnnxEmbedder, readOnnxFiles } from './runtime.ts';

/** Options of {@link openOnnxClassifier}. */
export interface OnnxClassifierOptions extends PreprocessingOptions {
  /** Which of several outputs to take. Default: the one whose name says that it holds logits or probabilities. */
  output?: string;
}

const FREE_BATCH_SIZE = 8;

function inputShape({ inputMetadata }: InferenceSession, path: string): readonly (number | string)[] {
  const [input, ...others] = inputMetadata;
  if (others.length === 0 && input?.isTensor && input.type === 'float32' && input.shape.length === 4)
    return input.shape;
  const taken = inputMetadata.map((each) => (each.isTensor ? `${each.type} [${each.shape}]` : each.name));
  const message = `${path} takes ${taken.join(' and ')}. Export it with one float32 input, a batch of images.`;
  throw new UqError('INVALID_FILE', message);
}

/** Loads a classifier of square images onto the CPU, with its channels first or last. Release it after use. */
export async function openOnnxClassifier(
  path: string,
  options: OnnxClassifierOptions = {},
): Promise<Embedder<ImagePixels>> {
  const { resample } = await import('@uq/backbones');
  const bytes = await readOnnxFiles(path);
  return openOnnxEmbedder<ImagePixels>(path, bytes, async (session, Tensor) => {
    const shape = inputShape(session, path);
    const plan = planPreprocessing(shape, options);
    const { size, resize, channels, channelsLast } = plan;
    const output = chooseOutput(session.outputNames, path, options.output);
    const operation = lastOperation(bytes.model, output);
    const fixedBatch = typeof shape[0] === 'number' ? shape[0] : undefined;
    const length = size * size * channels;

    /** A model with a fixed batch gets zeros for the images that are lacking. */
    async function infer(images: readonly ImagePixels[]) {
      const rows = fixedBatch ?? Math.max(1, images.length);
      const values = new Float32Array(rows * length);
      for (const [i, image] of images.entries()) normalize(image, plan, values.subarray(i * length));
      const dims = channelsLast ? [rows, size, size, channels] : [rows, channels, size, size];
      const feeds = { [session.inputNames[0]]: new Tensor('float32', values, dims) };
      const { data, dims: outputDims, type } = (await session.run(feeds, [output]))[output];
      const classes = outputDims[1] ?? 1;
      if (type !== 'float32' || outputDims[0] !== rows || data.length !== rows * classes) {
        const message = `${path} gives ${type} [${outputDims}]. Export it with float32 [images, classes] as its output ${output}.`;
        throw new UqError('INVALID_FILE', message);
      }
      return classScores((data as Float32Array).subarray(0, images.length * classes), classes, operation);
    }

    return {
      width: (await infer([])).classes,
      logits: true,
      identity: JSON.stringify([await hashOnnxFiles(bytes), output, plan]),
      batchSize: fixedBatch ?? FREE_BATCH_SIZE,
      prepare(image) {
        const pixels = channels === 1 ? toGrey(image) : image.data;
        const stored = [image.height, image.width, pixels.length / (image.height * image.width)];
        const data = resample(pixels, stored, { size, resize, filter: 'bilinear' });
        return { data, height: size, width: size };
      },
      run: async (images) => (await infer(images)).data,
    };
  });
}
