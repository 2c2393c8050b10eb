import { type PretrainedBackbone, pretrained } from '@uq/backbones';
import { embedTexts } from '@uq/embed';
import { mapRows, readRows } from '@uq/tensor-utils/train';
import type { Images } from '../../../packages/files/src/images/labelled-images.ts';

export const PICTURE_MODEL = 'resnet18';
export const TEXT_MODEL = 'all-MiniLM-L6-v2';
/** The side at which pictures go through the model. */
export const IMAGE_SIZE = 96;

let network: PretrainedBackbone | undefined;

/** The features of each image, one row after another. The images have that side already, so none is cropped. */
export async function pictureFeatures(images: Images): Promise<Float32Array> {
  network ??= await pretrained(PICTURE_MODEL, { size: IMAGE_SIZE });
  const backbone = network;
  const values: number[] = [];
  for await (const rows of mapRows(await readRows(images), (batch) => ({ row: backbone.forward(batch, {}) })))
    for (const { row } of rows) values.push(...row);
  return Float32Array.from(values);
}

/** The features of each text, one row after another. */
export async function textFeatures(texts: string[]): Promise<Float32Array> {
  return (await embedTexts(texts)).data;
}
