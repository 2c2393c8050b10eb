import type { ImagePixels, resample } from '@uq/backbones';
import { checkNumber, UqError } from '@uq/tensor-utils';

/** How an image becomes a model's input. The defaults are torchvision's for ImageNet. */
export interface Preprocessing {
  /** The side of the centre crop. */
  size: number;
  /** What the short side is resized to first. Default `size / 0.875`. */
  resize: number;
  /** Subtracted from each channel's values, once they are scaled to 0…1. One number stands for all channels. */
  mean: readonly number[];
  /** What each channel is then divided by. */
  std: readonly number[];
  channels: 1 | 3;
  channelsLast: boolean;
}

/** What a caller may choose. The rest is read from the model. */
export interface PreprocessingOptions
  extends Partial<Pick<Preprocessing, 'size' | 'resize' | 'mean' | 'std'>> {
  /** The size for a model that takes any. Default 224. */
  defaultSize?: number;
}

const IMAGENET = { mean: [0.485, 0.456, 0.406], std: [0.229, 0.224, 0.225] };

function perChannel(name: 'mean' | 'std', options: PreprocessingOptions, channels: number): number[] {
  const values = options[name] ?? IMAGENET[name];
  if (values.length !== 1 && values.length !== channels) {
    throw new UqError(
      'INVALID_OPTION',
      `${name} is ${values.join(',')}, but the model takes ${channels === 1 ? 'grey' : 'colour'} images. Give the ${name} that it was trained with.`,
    );
  }
  const limits = name === 'std' ? { above: 0 } : {};
  return Array.from({ length: channels }, (_, c) => checkNumber(name, values[c] ?? values[0], limits));
}

/** Joins the options to a model's input shape, in which a string is a free dimension. */
export function planPreprocessing(
  shape: readonly (number | string)[],
  options: PreprocessingOptions,
): Preprocessing {
  const isChannels = (size: number | string) => size === 1 || size === 3;
  const channelsLast = isChannels(shape[3]) && !isChannels(shape[1]);
  const sides = (channelsLast ? shape.slice(1, 3) : shape.slice(2)).filter(
    (side) => typeof side === 'number',
  );
  const size = checkNumber('size', options.size ?? sides[0] ?? options.defaultSize ?? 224, {
    integer: true,
    min: 1,
    max: 4096,
  });
  if (sides.some((side) => side !== size)) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `The model takes [${shape.join(', ')}], which is no square of ${size} pixels. Give its size, or export it for square images.`,
    );
  }
  const channels = shape[channelsLast ? 3 : 1] === 1 ? 1 : 3;
  const resize = checkNumber('resize', options.resize ?? Math.round(size / 0.875), {
    integer: true,
    min: size,
    max: 8192,
  });
  const [mean, std] = [perChannel('mean', options, channels), perChannel('std', options, channels)];
  return { size, resize, mean, std, channels, channelsLast };
}

/** torchvision centres a crop with Python's `round`, which takes a half to the even side. */
function cropStart(spare: number): number {
  return (spare >> 1) + (spare % 4 === 3 ? 1 : 0);
}

/** The grey of each pixel: the luma of ITU-R BT.601. */
function luma(data: ArrayLike<number>, channels: number): Uint8Array {
  return Uint8Array.from({ length: data.length / channels }, (_, i) =>
    Math.round(0.299 * data[channels * i] + 0.587 * data[channels * i + 1] + 0.114 * data[channels * i + 2]),
  );
}

/** Resizes and crops one image to `[size, size, 3]`. For a grey model the three channels are equal. */
export function frame(
  { data, height, width }: ImagePixels,
  plan: Preprocessing,
  resize: typeof resample,
): ImagePixels {
  const stored = data.length / (height * width);
  const pixels = plan.channels === 1 && stored >= 3 ? luma(data, stored) : data;
  const shape = [height, width, pixels.length / (height * width)];
  const framing = { size: plan.size, resize: plan.resize, filter: 'bilinear', cropStart } as const;
  return { data: resize(pixels, shape, framing), height: plan.size, width: plan.size };
}

/** Writes a framed image into `target`, normalised and in the model's order of axes. */
export function normalize({ data }: ImagePixels, plan: Preprocessing, target: Float32Array): void {
  const { size, mean, std, channels, channelsLast } = plan;
  for (let c = 0; c < channels; c++) {
    for (let pixel = 0; pixel < size * size; pixel++) {
      const at = channelsLast ? pixel * channels + c : c * size * size + pixel;
      target[at] = (data[3 * pixel + c] / 255 - mean[c]) / std[c];
    }
  }
}
