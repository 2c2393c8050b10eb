import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hubFile } from '@uq/backbones';
import { embedImages, openImageEmbedder, restoreDescription } from '@uq/embed';
import { describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { hasNetwork } from '#test-support/models';
import { folderWith } from '#test-support/scratch';
import { CATALOGUE } from '../../backbones/src/pretrained/catalogue.ts';
import { preprocessingBeside } from '../../backbones/src/pretrained/preprocessing.ts';

const { repo, revision, sha256, mean, deviation } = CATALOGUE.resnet18;

describe('the preprocessing beside weights', () => {
  const beside = (name: string, config: object) =>
    preprocessingBeside(join(folderWith({ [name]: JSON.stringify(config) }), 'w'), CATALOGUE['vit-b-16']);
  const processor = { image_mean: mean, image_std: deviation, resample: 3 };
  const cropped = {
    do_center_crop: true,
    crop_size: { height: 224, width: 224 },
    size: { shortest_edge: 256 },
  };

  it.each([
    [{ size: { height: 384, width: 384 } }, { size: 384, crop: 0 }],
    [cropped, { size: 224, crop: expect.closeTo(0.875) }],
  ])("is read from transformers' %j", (config, expected) => {
    const found = beside('preprocessor_config.json', { ...processor, ...config });
    expect(found).toEqual({ mean, deviation, filter: 'bicubic', ...expected });
  });

  it.each([
    ['preprocessor_config.json', { ...processor, size: { shortest_edge: 224 } }],
    ['preprocessor_config.json', { ...processor, size: 224, resample: 1 }],
    ['config.json', { pretrained_cfg: { mean, std: deviation, crop_mode: 'border' } }],
  ])('is refused where it cannot be followed (%#)', (name, config) => {
    expect(() => beside(name, config)).toThrow(uqError('INVALID_FILE', /cannot be followed/));
  });
});

it.skipIf(!hasNetwork('resnet18'))(
  'other weights need their preprocessing, and are told from those of a stored description',
  async () => {
    const grey = (value: number) => ({
      length: 1,
      at: () => ({
        name: 'grey',
        content: () => [],
        decode: () => ({ data: Uint8Array.of(value), width: 1, height: 1 }),
      }),
    });
    const embed = async (value: number, description) =>
      (await embedImages(grey(value), description, { backend: 'wasm' })).data;
    const network = { input: 'images', model: 'resnet18', size: 32 } as const;
    // The file ends in a weight of the last stage, whose lowest bit changes the hash but hardly the features.
    const bytes = await hubFile({ repo, revision, sha256, name: 'model.safetensors' });
    bytes[bytes.length - 4] ^= 1;
    const folder = folderWith({ w: bytes });
    const weights = join(folder, 'w');
    await expect(embed(0, { ...network, weights })).rejects.toThrow(
      uqError('DATA_MISSING', /preprocessing is unknown/),
    );

    // With a mean that is 0.2 higher, a grey of 51 is what black was.
    const config = { pretrained_cfg: { mean: mean.map((value) => value + 0.2), std: deviation } };
    writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
    const black = await embed(0, network);
    expectClose(await embed(51, { ...network, weights }), black, 1e-4);
    expectClose(await embed(0, restoreDescription({ ...network, weights })), black, 1e-4);

    const published = await openImageEmbedder(network);
    published.release();
    expect(published.description).toMatchObject({ revision, hash: sha256 });
    for (const stored of [published.description, network])
      await expect(embed(0, restoreDescription(stored, weights))).rejects.toThrow(
        uqError('CHECKPOINT_MISMATCH', /has changed/),
      );
  },
);
