// Cuts data/fashion-sample from the official files: the first images of each class, in their official order.
// Usage: apt-get install dataset-fashion-mnist && npx tsx packages/bench/scripts/cut-fashion-sample.ts [DATA_DIR]
// DATA_DIR holds the folder fashion-mnist/.
import { gzipSync } from 'fflate';
import { writeWhole } from '../../files/src/disk/write-whole.ts';
import { pickLabelledImages } from '../src/data/images/batches.ts';
import { loadImages } from '../src/data/sets/catalog.ts';
import { idxFileNames } from '../src/data/sets/mnist-family.ts';
import { packagePath } from '../src/package/package-info.ts';
import { encodeIdx } from './encode-idx.ts';

const PER_CLASS = { train: 800, test: 300 };
const dataDir = process.argv[2] ?? '/usr/share/datasets';

/** With fflate and no date, the bytes depend neither on Node's zlib nor on the day. */
function save(name: string, data: Uint8Array, shape: number[]): Promise<void> {
  const packed = gzipSync(encodeIdx(data, shape), { level: 9, mtime: 0 });
  return writeWhole(packagePath('data', 'fashion-sample', name), packed);
}

for (const split of ['train', 'test'] as const) {
  const whole = await loadImages('fashion-mnist', split, dataDir);
  const seen = whole.classNames.map(() => 0);
  const rows = [...whole.labels.keys()].filter((row) => seen[whole.labels[row]]++ < PER_CLASS[split]);
  const { inputs, labels } = pickLabelledImages(whole, rows);
  const [imageFile, labelFile] = idxFileNames(split);
  await save(imageFile, inputs.data, inputs.shape.slice(0, 3));
  await save(labelFile, Uint8Array.from(labels), [labels.length]);
}
