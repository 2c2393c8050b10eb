// The files that the build writes for the prediction sets.

export const FASHION_FILES = { outputs: 'fashion.json', pixels: 'fashion-pixels.bin' };

/** An image's width and height. The pixel file has the first test images, one after another, a byte for each pixel. */
export const IMAGE_SIDE = 28;

/** Images that the model did not train on: its logits, and their true classes. */
interface HeldOut {
  logits: number[][];
  labels: string[];
}

export interface Fashion {
  classes: string[];
  trainingRows: number;
  calibration: HeldOut;
  test: HeldOut;
}
