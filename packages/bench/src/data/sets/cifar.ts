import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { damagedFile, lines } from '@uq/files/disk';
import { interleavePlanes, PLANES_BYTES } from '../formats/planes.ts';
import { storedSet } from '../images/image-set.ts';
import { type Dataset, findAll, type Split } from './dataset.ts';

interface Release {
  title: string;
  folder: string;
  nameFile: string;
  batches: Record<Split, string[]>;
  /** CIFAR-100 has a coarse label before the fine one. */
  labelBytes: number;
}

async function readBatch(file: string, recordBytes: number): Promise<Buffer> {
  const bytes = await readFile(file);
  if (bytes.length > 0 && bytes.length % recordBytes === 0) return bytes;
  throw damagedFile(basename(file), `${bytes.length} bytes are not whole records of ${recordBytes}`);
}

function cifar({ title, folder, nameFile, batches, labelBytes }: Release): Dataset {
  const recordBytes = labelBytes + PLANES_BYTES;
  return {
    title,
    expects: `the binary version, unpacked, in ${folder}/`,
    splits: ['train', 'test'],
    locate: (dataDir, split) => findAll(join(dataDir, folder), [nameFile, ...batches[split]]),
    async open([names, ...files], split) {
      const bytes = Buffer.concat(await Promise.all(files.map((file) => readBatch(file, recordBytes))));
      const images = interleavePlanes(bytes, recordBytes, 'rows');
      const labels = Array.from(
        { length: images.shape[0] },
        (_, row) => bytes[row * recordBytes + labelBytes - 1],
      );
      return storedSet(images, labels, lines(await readFile(names)), `${title} ${split} labels`);
    },
  };
}

/** CIFAR-10 and CIFAR-100, in their binary versions. */
export const CIFAR = {
  'cifar-10': cifar({
    title: 'CIFAR-10',
    folder: 'cifar-10-batches-bin',
    nameFile: 'batches.meta.txt',
    batches: { train: [1, 2, 3, 4, 5].map((batch) => `data_batch_${batch}.bin`), test: ['test_batch.bin'] },
    labelBytes: 1,
  }),
  'cifar-100': cifar({
    title: 'CIFAR-100',
    folder: 'cifar-100-binary',
    nameFile: 'fine_label_names.txt',
    batches: { train: ['train.bin'], test: ['test.bin'] },
    labelBytes: 2,
  }),
};
