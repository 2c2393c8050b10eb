// Which network `uq fit` should embed pictures with: `fitClassifier` on each one's features of a sample of PACS.
import { join } from 'node:path';
import { fitClassifier } from '@uq/auto';
import { embedImages } from '@uq/embed';
import { foldersOf, imageItems, listImages } from '@uq/files/images';
import { createRandom } from '@uq/tensor-utils';
import { printTable } from '../../support/report.ts';
import { cached } from '../sets/cache.ts';
import { toRows } from '../sets/rows.ts';
import { percentOf } from './trial.ts';

const IMAGES = 600;

export async function measure(): Promise<void> {
  const all = listImages(join(process.env.UQ_DATA ?? '../shared/data', 'pacs.zip'));
  const files = Array.from(createRandom(0).permutation(all.length).slice(0, IMAGES), (row) => all[row]);
  const labels = files.map((file) => foldersOf(file).at(-1) as string);
  const table = [['network', `accuracy on ${IMAGES} images, each half by the other`]];
  for (const model of ['resnet18', 'dinov2-small']) {
    const key = [model, files.map(({ path }) => path)];
    const inputs = toRows(
      (await cached('image-model', key, () => embedImages(imageItems(files), { model }))).data,
      IMAGES,
    );
    const right: boolean[] = [];
    for (const side of [0, 1]) {
      const half = <Row>(rows: Row[], own: boolean): Row[] =>
        rows.filter((_, row) => (row % 2 === side) === own);
      const fitted = await fitClassifier({ inputs: half(inputs, true), labels: half(labels, true) });
      const truth = half(labels, false);
      right.push(
        ...(await fitted.predict(half(inputs, false))).map(({ label }, row) => label === truth[row]),
      );
      fitted.dispose();
    }
    table.push([model, `${percentOf(right).toFixed(1)}%`]);
  }
  printTable(table);
}
