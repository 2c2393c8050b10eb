import type { ImagePixels } from '@uq/backbones';
import { checkNumber, UqError } from '@uq/tensor-utils';

/** How an image becomes a model's input. The defaults are torchvision's for ImageNet. */
export interface PreprocessingOptions {
  /** The side of the centre crop. Default: the model's. */
  size?: number;
  /** The size for a model that takes any. Default 224. */
  defaultSize?: number;
  /** What the short side is resized to first. Default `size / 0.875`. */
  resize?: number;
  /** Subtracted from each channel's values, once they are scaled to 0…1. One number stands for all channels. */
  mean?: readonly number[];
  /** What each channel is then divided by. */
  std?: readonly number[];
}

type Plan = ReturnType<typeof planPreprocessing>;

const IMAGENET = { mean: [0.485, 0.456, 0.406], std: [0.229, 0.224, 0.225] };

function perChannel(name: 'mean' | 'std', options: PreprocessingOptions, channels: number): number[] {
  const values = options[name] ?? IMAGENET[name];
  if (values.length !== 1 && values.length !== channels) {
    const message = `${name} is ${values.join(',')}, but the model takes ${channels === 1 ? 'grey' : 'colour'} images. Give the ${name} that it was trained with.`;
    throw new UqError('INVALID_OPTION', message);
  }
  const limits = name === 'std' ? { above: 0 } : {};
  return Array.from({ length: channels }, (_, c) => checkNumber(name, values[c] ?? values[0], limits));
}

/** Joins the options to a model's input shape, in which a string is a free dimension. */
export function planPreprocessing(shape: readonly (number | string)[], options: PreprocessingOptions) {
  const isChannels = (size: number | string) => size === 1 || size === 3;
  const channelsLast = isChannels(shape[3]) && !isChannels(shape[1]);
  const sides = channelsLast ? shape.slice(1, 3) : shape.slice(2);
  const fixed = sides.filter((side) => typeof side === 'number');
  const { size = fixed[0] ?? options.defaultSize ?? 224, resize = Math.round(size / 0.875) } = options;
  checkNumber('size', size, { integer: true, min: 1, max: 4096 });
  if (fixed.some((side) => side !== size)) {
    const message = `The model takes [${shape.join(', ')}], which is no square of ${size} pixels. Give its size, or export it for square images.`;
    throw new UqError('SHAPE_MISMATCH', message);
  }
  checkNumber('resize', resize, { integer: true, min: size, max: 8192 });
  const channels = shape[channelsLast ? 3 : 1] === 1 ? 1 : 3;
  const [mean, std] = [perChannel('mean', options, channels), perChannel('std', options, channels)];
  return { size, resize, mean, std, channels, channelsLast };
}

/** An image's grey: the luma of ITU-R BT.601. */
export function toGrey({ data, width, height }: ImagePixels): ImagePixels['data'] {
  const channels = data.length / (width * height);
  if (channels < 3) return data;
  return Uint8Array.from({ length: width * height }, (_, i) =>
    Math.round(0.299 * data[channels * i] + 0.587 * data[channels * i + 1] + 0.114 * data[channels * i + 2]),
  );
}

/** Writes an image of `[size, size, 3]` into `target`, normalised and in the model's order of axes. */
export function normalize({ data }: ImagePixels, plan: Plan, target: Float32Array): void {
  const { size, mean, std, channels, channelsLast } = plan;
  for (let c = 0; c < channels; c++) {
    for (let pixel = 0; pixel < size * size; pixel++) {
      const at = channelsLast ? pixel * channels + c : c * size * size + pixel;
      target[at] = (data[3 * pixel + c] / 255 - mean[c]) / std[c];
    }
  }
}
