import { bilinearTaps, filterImages, type Images } from '@uq/files/internal';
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

/** Resizes, crops and normalises one image into `target`. */
export function preprocess(image: Images, plan: Preprocessing, target: Float32Array): void {
  const { size, resize, mean, std, channels, channelsLast } = plan;
  const sides = image.shape.slice(1, 3);
  const [down, across] = sides.map((side) => {
    const resized = Math.floor((resize * side) / Math.min(...sides));
    const start = cropStart(resized - size);
    return bilinearTaps(side, resized).slice(start, start + size);
  });
  const { data } = filterImages(image, down, across);
  for (let c = 0; c < channels; c++) {
    for (let pixel = 0; pixel < size * size; pixel++) {
      const at = pixel * channels + c;
      target[channelsLast ? at : c * size * size + pixel] = (data[at] / 255 - mean[c]) / std[c];
    }
  }
}
