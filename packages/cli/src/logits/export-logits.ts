import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { computeOutputs, type ModelOutputs } from '@uq/embed';
import { writeNpy } from '@uq/files';
import { checkWritable, lines, writeWhole } from '@uq/files/disk';
import { imageItems, labelByFolder, listImages, modelLabels } from '@uq/files/images';
import { UqError } from '@uq/tensor-utils';
import { accuracy } from '@uq/tensor-utils/metrics';
import { type ModelOptions, openModel } from './open-model.ts';

/** Options of {@link exportLogits}. */
export interface ExportOptions extends ModelOptions {
  /** What the written files' paths begin with. Default: the model's name. */
  out?: string;
  /** A text file with the class folder of each output, one a line. */
  classes?: string;
  /** Whether folders are classes. Default true. */
  labels?: boolean;
}

/** What {@link exportLogits} found and wrote. */
export interface ExportSummary {
  images: number;
  classes: number;
  kind: ModelOutputs['kind'];
  /** The share of images whose largest output is their label's, or null without labels. */
  top1: number | null;
  written: string[];
}

function readClassList(path: string): string[] {
  if (existsSync(path)) return lines(readFileSync(path), path);
  throw new UqError('DATA_MISSING', `${path} does not exist. Give a text file with one class name a line.`);
}

/** Runs a classifier over a folder or zip of images, and writes its outputs, the labels and the rows' files. */
export async function exportLogits(
  model: string,
  folder: string,
  options: ExportOptions = {},
): Promise<ExportSummary> {
  const prefix = options.out?.replace(/(\.logits|\.probs)?\.npy$/, '') ?? parse(model).name;
  for (const ending of ['logits.npy', 'probs.npy', 'rows.json', 'labels.npy'])
    checkWritable(`${prefix}.${ending}`);
  const files = listImages(folder);
  const set = options.labels === false ? undefined : labelByFolder(files);
  const names = options.classes === undefined ? undefined : readClassList(options.classes);
  const classifier = await openModel(model, options);
  try {
    const labels = set && modelLabels(set, classifier.width, names);
    const { kind, outputs } = await computeOutputs(classifier, imageItems(files), options);
    const written = [`${prefix}.${kind === 'logits' ? 'logits' : 'probs'}.npy`, `${prefix}.rows.json`];
    await writeNpy(written[0], outputs);
    const rows = { classes: names ?? set?.classNames ?? null, files: files.map(({ path }) => path) };
    await writeWhole(written[1], `${JSON.stringify(rows, null, 2)}\n`);
    if (labels) {
      written.push(`${prefix}.labels.npy`);
      await writeNpy(written[2], { data: labels, shape: [labels.length] });
    }
    return {
      images: files.length,
      classes: classifier.width,
      kind,
      top1: labels ? accuracy(outputs, labels) : null,
      written,
    };
  } finally {
    await classifier.release();
  }
}
