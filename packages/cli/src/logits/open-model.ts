import { existsSync } from 'node:fs';
import type { ImagePixels } from '@uq/backbones';
import {
  type Embedder,
  type EmbedOptions,
  IMAGE_MODELS,
  type OnnxClassifierOptions,
  openImageEmbedder,
  openOnnxClassifier,
} from '@uq/embed';
import { statPath } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';

/** How to run a model. */
export interface ModelOptions extends OnnxClassifierOptions, EmbedOptions {
  /** A file that stands in for a named network's published weights. */
  weights?: string;
}

/** Opens an ONNX file or, where there is no such file, the pretrained network of that name. */
export async function openModel(model: string, options: ModelOptions): Promise<Embedder<ImagePixels>> {
  const { size, weights, resize, mean, std, output } = options;
  if (!statPath(model)?.isFile() && IMAGE_MODELS.includes(model)) {
    if (resize ?? mean ?? std ?? output)
      throw new UqError(
        'INVALID_OPTION',
        `${model} has its own preprocessing and one output. Leave out --resize, --mean, --std and --output.`,
      );
    return openImageEmbedder({ model, size, weights, logits: true }, options);
  }
  if (!existsSync(model))
    throw new UqError(
      'DATA_MISSING',
      `${model} does not exist. Give an ONNX file, or resnet18, resnet50 or vit-b-16.`,
    );
  if (weights !== undefined)
    throw new UqError('INVALID_OPTION', 'An ONNX file has its own weights. Leave out --weights.');
  return openOnnxClassifier(model, options);
}
