import { checkChoice, checkKeys, checkNumber, errorMessage, UqError } from '@uq/tensor-utils';
import { nodeModules, readIfThere } from '../hub/download/node-modules.ts';
import type { Entry } from './catalogue.ts';

/** How weights other than the published ones expect their images. What is left out is as for the published ones. */
export interface ImagePreprocessing {
  /** The side of the square that they were trained on. */
  size?: number;
  /** The share of the short side that the centre crop keeps. 0 squashes the image whole. */
  crop?: number;
  /** Pillow's filter of that name. */
  filter?: 'bilinear' | 'bicubic';
  /** Subtracted from the red, green and blue values, which run from 0 to 1. */
  mean?: number[];
  /** What they are then divided by. */
  deviation?: number[];
}

/** A network of the catalogue with other preprocessing. */
export function withPreprocessing(entry: Entry, given: ImagePreprocessing): Entry {
  checkKeys('preprocessing', given, ['size', 'crop', 'filter', 'mean', 'deviation']);
  const perChannel = (name: 'mean' | 'deviation', limits = {}) =>
    [0, 1, 2].map((c) => checkNumber(`${name}[${c}]`, (given[name] ?? entry[name])[c], limits));
  return {
    ...entry,
    crop: checkNumber('crop', given.crop ?? entry.crop ?? 0, { min: 0, max: 1 }),
    filter: checkChoice('filter', given.filter ?? entry.filter, ['bilinear', 'bicubic']),
    mean: perChannel('mean'),
    deviation: perChannel('deviation', { above: 0 }),
  };
}

/** From the `config.json` of timm. */
function timmPreprocessing(json: string): ImagePreprocessing | undefined {
  const config = JSON.parse(json);
  const { input_size, crop_pct, crop_mode, interpolation, mean, std } = config.pretrained_cfg ?? config;
  if (!mean || !std) return undefined;
  checkChoice('crop_mode', crop_mode ?? 'center', ['center']);
  return { size: input_size?.[1], crop: crop_pct ?? 0.875, filter: interpolation, mean, deviation: std };
}

/** From the `preprocessor_config.json` of transformers, which gives Pillow's filters by their numbers. */
function transformersPreprocessing(json: string): ImagePreprocessing | undefined {
  const config = JSON.parse(json);
  const { size, crop_size, do_center_crop, do_rescale = true, rescale_factor = 1 / 255, resample } = config;
  const mean = config.do_normalize === false ? [0, 0, 0] : config.image_mean;
  const std = config.do_normalize === false ? [1, 1, 1] : config.image_std;
  if (!mean || !std) return undefined;
  const square = do_center_crop ? crop_size : size;
  const side = square?.height ?? square;
  const short = size?.shortest_edge ?? size;
  if (typeof side !== 'number' || side !== (square.width ?? side) || (do_center_crop && !(short >= side)))
    throw new Error(
      'it neither squashes an image to a square, nor resizes its short side and crops a square',
    );
  const scale = do_rescale ? 255 * rescale_factor : 255;
  return {
    size: side,
    // The nudge keeps `side / crop` from rounding down to one pixel less.
    crop: do_center_crop ? side / (short + 1e-9) : 0,
    filter: resample === 2 ? 'bilinear' : resample === 3 ? 'bicubic' : resample,
    mean: mean.map((value: number) => value / scale),
    deviation: std.map((value: number) => value / scale),
  };
}

const READERS = { 'preprocessor_config.json': transformersPreprocessing, 'config.json': timmPreprocessing };

/** The preprocessing that timm or transformers has saved beside a file of weights, if any. */
export function preprocessingBeside(weights: string, entry: Entry): ImagePreprocessing | undefined {
  for (const [name, read] of Object.entries(READERS)) {
    const path = nodeModules().path.join(weights, '..', name);
    try {
      const found = read(readIfThere(path)?.toString() ?? '{}');
      if (found && withPreprocessing(entry, found)) return found;
    } catch (cause) {
      throw new UqError('INVALID_FILE', `${path} cannot be followed: ${errorMessage(cause)}`, { cause });
    }
  }
  return undefined;
}
