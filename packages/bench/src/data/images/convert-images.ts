import { blankImages, type Images } from '@uq/files/images';
import { bilinearTaps, filterImages } from './filter-images.ts';

/** The form that images are brought to. What is left out stays as it is stored. */
export interface ImageFormat {
  /** The side of the square, in pixels. */
  size?: number;
  channels?: 1 | 3;
}

/** Grey is the luma of ITU-R BT.601; colour repeats the grey. */
function withChannels(images: Images, channels: number): Images {
  const { data, shape } = images;
  if (channels === shape[3]) return images;
  const result = blankImages(shape[0], shape[1], shape[2], channels);
  for (let i = 0; i < result.data.length; i++) {
    result.data[i] =
      channels === 3
        ? data[Math.floor(i / 3)]
        : Math.round(0.299 * data[3 * i] + 0.587 * data[3 * i + 1] + 0.114 * data[3 * i + 2]);
  }
  return result;
}

/** Brings images to a size and a number of channels. Those that have both already are returned as they are. */
export function convertImages(images: Images, format: ImageFormat): Images {
  const [, height, width, stored] = images.shape;
  const { size, channels = stored } = format;
  let result = withChannels(images, Math.min(channels, stored));
  if (size !== undefined && (size !== height || size !== width)) {
    result = filterImages(result, bilinearTaps(height, size), bilinearTaps(width, size));
  }
  return withChannels(result, channels);
}
