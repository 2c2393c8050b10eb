import { basename, join } from 'node:path';
import type { Images } from '@uq/files/images';
import { packagePath } from '../../package/package-info.ts';
import { readIdx } from '../formats/idx.ts';
import { storedSet } from '../images/image-set.ts';
import { type Dataset, DIGITS, findAll, type Split } from './dataset.ts';

const GARMENTS = 'T-shirt/top,Trouser,Pullover,Dress,Coat,Sandal,Shirt,Sneaker,Bag,Ankle boot'.split(',');
const HIRAGANA = 'o ki su tsu na ha ma ya re wo'.split(' ');

/** The official names of a split's image file and label file. */
export function idxFileNames(split: Split): [images: string, labels: string] {
  const prefix = split === 'train' ? 'train' : 't10k';
  return [`${prefix}-images-idx3-ubyte.gz`, `${prefix}-labels-idx1-ubyte.gz`];
}

/** Browsers and torchvision unpack the files, and some unpackers restore a name with a dot in it. */
function spellings(name: string): string[] {
  const unpacked = basename(name, '.gz');
  return [name, unpacked, unpacked.replace('-idx', '.idx')];
}

function idxDataset(title: string, folder: string, classNames: string[]): Dataset {
  return {
    title,
    expects: `the official IDX files ({train,t10k}-{images-idx3,labels-idx1}-ubyte.gz) in ${folder}/`,
    splits: ['train', 'test'],
    locate: (dataDir, split) => findAll(join(dataDir, folder), idxFileNames(split).map(spellings)),
    async open([imageFile, labelFile]) {
      const [{ data, shape }, labels] = await Promise.all([readIdx(imageFile, 3), readIdx(labelFile, 1)]);
      const [count, height, width] = shape;
      const images: Images = { data, shape: [count, height, width, 1] };
      return storedSet(images, labels.data, classNames, basename(labelFile));
    },
  };
}

/** The 28 × 28 grey sets in MNIST's format. */
export const MNIST_FAMILY = {
  'fashion-sample': {
    ...idxDataset('Fashion-MNIST sample', 'fashion-sample', GARMENTS),
    bundledIn: packagePath('data'),
  },
  mnist: idxDataset('MNIST', 'mnist', DIGITS),
  'fashion-mnist': idxDataset('Fashion-MNIST', 'fashion-mnist', GARMENTS),
  kmnist: idxDataset('KMNIST', 'kmnist', HIRAGANA),
} satisfies Record<string, Dataset>;
