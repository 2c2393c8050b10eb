/** Images of one size in memory. */
export interface Images {
  /** Pixels from 0 to 255, image after image and row by row. */
  data: Uint8Array;
  /** The length of each axis. */
  shape: [images: number, height: number, width: number, channels: number];
}

/** The class of each of some images. */
export interface Labels {
  /** One index into `classNames` for each image. */
  labels: Int32Array;
  /** The name of each class. */
  classNames: string[];
}

/** The pixels of one image, not copied. */
export function imageAt({ data, shape }: Images, row: number): Uint8Array {
  const length = shape[1] * shape[2] * shape[3];
  return data.subarray(row * length, (row + 1) * length);
}

/** `count` black images. */
export function blankImages(count: number, height: number, width: number, channels: number): Images {
  return { data: new Uint8Array(count * height * width * channels), shape: [count, height, width, channels] };
}
