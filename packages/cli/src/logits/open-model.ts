import { existsSync } from 'node:fs';
import { statPath, type TreeFile } from '@uq/files/internal';
import { UqError } from '@uq/tensor-utils';
import type { EmbedOptions } from '../embed/embedder.ts';
import { embedImages } from '../embed/images.ts';
import { IMAGE_MODELS } from '../flags/image-models.ts';
import { openClassifier } from '../onnx/classifier.ts';
import { computeOutputs, type ModelOutputs } from '../onnx/compute-outputs.ts';
import type { PreprocessingOptions } from '../onnx/preprocess.ts';

/** How to run a model. */
export interface ModelOptions extends PreprocessingOptions, EmbedOptions {
  /** A file that stands in for a named network's published weights. */
  weights?: string;
}

/** A classifier of image files. Release it after use. */
export interface Model {
  classes: number;
  run(files: readonly TreeFile[]): Promise<ModelOutputs>;
  release?(): Promise<void>;
}

function namedModel(model: string, options: ModelOptions): Model {
  const { size, weights, resize, mean, std } = options;
  if (resize ?? mean ?? std)
    throw new UqError(
      'INVALID_OPTION',
      `${model} has its own preprocessing. Leave out --resize, --mean and --std.`,
    );
  const run = async (files: readonly TreeFile[]): Promise<ModelOutputs> => ({
    kind: 'logits',
    outputs: await embedImages(files, { model, size, weights, logits: true }, options),
  });
  return { classes: 1000, run };
}

/** Opens an ONNX file or, where there is no such file, the pretrained network of that name. */
export async function openModel(model: string, options: ModelOptions): Promise<Model> {
  if (!statPath(model)?.isFile() && IMAGE_MODELS.includes(model)) return namedModel(model, options);
  if (!existsSync(model))
    throw new UqError(
      'DATA_MISSING',
      `${model} does not exist. Give an ONNX file, or resnet18, resnet50 or vit-b-16.`,
    );
  if (options.weights !== undefined)
    throw new UqError('INVALID_OPTION', 'An ONNX file has its own weights. Leave out --weights.');
  const classifier = await openClassifier(model, options);
  const { classes, release } = classifier;
  return { classes, release, run: (files) => computeOutputs(classifier, files, options) };
}
