import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { computeOutputs } from '@uq/embed';
import { writeNpy } from '@uq/files';
import { lines, writeWhole } from '@uq/files/disk';
import { imageItems, labelledOnly } from '@uq/files/images';
import { embeddingProgress, percent } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { accuracy } from '@uq/tensor-utils/metrics';
import { checkOutputs } from '../flags/check-outputs.ts';
import type { Flags } from '../flags/flags.ts';
import { cacheDirOf } from '../flags/network-options.ts';
import { openImages } from '../rows/read-source.ts';
import { openModel } from './open-model.ts';
import { chooseOrder, possibleOrders } from './output-order.ts';

function readClassList(path: string): string[] {
  if (existsSync(path)) return lines(readFileSync(path), path);
  throw new UqError('DATA_MISSING', `${path} does not exist. Give a text file with one class name a line.`);
}

/** `uq logits`: runs a classifier over a folder or zip of images, and writes its outputs, the labels and the rows' files. */
export async function exportLogits(model: string, folder: string, flags: Flags): Promise<void> {
  const { onProgress, clear } = embeddingProgress('images');
  const options = { ...flags, cacheDir: cacheDirOf(flags), onProgress };
  const prefix = options.out?.replace(/(\.logits|\.probs)?\.npy$/, '') ?? parse(model).name;
  const paths = ['logits.npy', 'probs.npy', 'rows.json', 'labels.npy'].map((ending) => `${prefix}.${ending}`);
  checkOutputs([...paths, '-'], [model, folder], flags);
  const set = labelledOnly(await openImages(folder, { ...flags, heldOut: true }), console.error);
  const { files } = set;
  const names = options.classes === undefined ? undefined : readClassList(options.classes);
  const classifier = await openModel(model, options);
  try {
    const orders = possibleOrders(set, classifier.width, names);
    const { kind, outputs } = await computeOutputs(classifier, imageItems(files), options).finally(clear);
    const order = chooseOrder(orders, outputs);
    const labels = order?.labels;
    const written = [`${prefix}.${kind === 'logits' ? 'logits' : 'probs'}.npy`, `${prefix}.rows.json`];
    await writeNpy(written[0], outputs);
    const rows = { classes: order?.classes ?? names ?? null, files: files.map(({ path }) => path) };
    await writeWhole(written[1], `${JSON.stringify(rows, null, 2)}\n`);
    if (labels) {
      written.push(`${prefix}.labels.npy`);
      await writeNpy(written[2], { data: labels, shape: [labels.length] });
    }
    const [images, classes] = outputs.shape;
    const top1 = labels ? accuracy(outputs, labels) : null;
    const score = top1 === null ? 'no labels' : `top-1 ${percent(top1, 2)}`;
    const summary = [
      `${images} images, ${classes} classes, ${kind}, ${score}`,
      ...written.map((path) => `wrote ${path}`),
    ];
    console.log(flags.json ? JSON.stringify({ images, classes, kind, top1, written }) : summary.join('\n'));
  } finally {
    await classifier.release();
  }
}
