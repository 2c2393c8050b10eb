import { join } from 'node:path';
import { type Dataset, DIGITS, findAll } from './dataset.ts';

/** An official corrupted test set: a `.npy` file of images for each corruption, its severities one after another. */
interface Release extends Pick<Dataset, 'title' | 'expects'> {
  corruptions: readonly string[];
  severities: number;
  classNames: string[];
  /** A corruption's files, relative to the data folder. */
  filesOf(corruption: string): [images: string, labels: string];
}

function corrupted(set: Release): Release & Dataset {
  const files = set.corruptions.flatMap(set.filesOf);
  return { ...set, splits: ['test'], locate: (dataDir) => findAll(dataDir, files) };
}

/** MNIST-C (Mu and Gilmer, 2019) and CIFAR-10-C (Hendrycks and Dietterich, 2019). */
export const CORRUPTED_SETS = {
  'mnist-c': corrupted({
    title: 'MNIST-C',
    expects: 'mnist_c.zip, unpacked, in mnist_c/',
    corruptions:
      `brightness canny_edges dotted_line fog glass_blur impulse_noise motion_blur rotate scale shear
      shot_noise spatter stripe translate zigzag`.split(/\s+/),
    severities: 1,
    classNames: DIGITS,
    filesOf: (name) => [join('mnist_c', name, 'test_images.npy'), join('mnist_c', name, 'test_labels.npy')],
  }),
  'cifar-10-c': corrupted({
    title: 'CIFAR-10-C',
    expects: 'CIFAR-10-C.tar, unpacked, in CIFAR-10-C/',
    corruptions:
      `brightness contrast defocus_blur elastic_transform fog frost gaussian_blur gaussian_noise glass_blur
      impulse_noise jpeg_compression motion_blur pixelate saturate shot_noise snow spatter speckle_noise
      zoom_blur`.split(/\s+/),
    severities: 5,
    classNames: 'airplane automobile bird cat deer dog frog horse ship truck'.split(' '),
    filesOf: (name) => [join('CIFAR-10-C', `${name}.npy`), join('CIFAR-10-C', 'labels.npy')],
  }),
};
