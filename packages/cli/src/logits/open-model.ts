import { existsSync } from 'node:fs';
import type { ImagePixels } from '@uq/backbones';
import { type Embedder, IMAGE_MODELS, openImageEmbedder, openOnnxClassifier } from '@uq/embed';
import { statPath } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';
import type { Flags } from '../flags/flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';

/** Opens an ONNX file or, where there is no such file, the pretrained network of that name. */
export async function openModel(model: string, options: Flags): Promise<Embedder<ImagePixels>> {
  const { size, weights } = options;
  if (!statPath(model)?.isFile() && IMAGE_MODELS.includes(model)) {
    refuseFlags(
      options,
      ['resize', 'mean', 'std', 'output'],
      `${model} has its own preprocessing and one output.`,
    );
    return openImageEmbedder({ model, size, weights, logits: true }, options);
  }
  if (!existsSync(model))
    throw new UqError(
      'DATA_MISSING',
      `${model} does not exist. Give an ONNX file, or resnet18, resnet50 or vit-b-16.`,
    );
  refuseFlags(options, ['weights'], 'An ONNX file has its own weights.');
  return openOnnxClassifier(model, options);
}
