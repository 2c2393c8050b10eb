import { UqError } from '@uq/tensor-utils';
import type { Images } from '../../../packages/files/src/images/labelled-images.ts';

export const PICTURE_MODEL = 'resnet18';
export const TEXT_MODEL = 'all-MiniLM-L6-v2';
/** The side at which pictures go through the model. */
export const IMAGE_SIZE = 96;

/** The features of each image, one row after another. */
export async function embedImages(_images: Images): Promise<Float32Array> {
  throw new UqError('DATA_MISSING', `The embeddings by ${PICTURE_MODEL} are not in the cache.`);
}

/** The features of each text, one row after another. */
export async function embedTexts(_texts: string[]): Promise<Float32Array> {
  throw new UqError('DATA_MISSING', `The embeddings by ${TEXT_MODEL} are not in the cache.`);
}
