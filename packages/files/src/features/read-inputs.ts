import { checkNumber, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory } from '../errors/limits.ts';
import { decodeImages } from '../images/decode-images.ts';
import { folderSet } from '../images/image-folder.ts';
import { isImageSet, labelledOnly, openImageSet } from '../images/open-image-set.ts';
import { chooseLabels } from '../labels/choose-labels.ts';
import { readClassNames } from '../labels/label-files.ts';
import { loadLabelledRows } from '../labels/load-rows.ts';
import { matchLabels } from '../labels/match-labels.ts';
import { labelledRows, nameClasses } from '../labels/name-classes.ts';
import type { NpyArray } from '../numpy/npy.ts';
import { listNames } from '../table/names.ts';
import { orderClasses } from '../table/numbered-names.ts';
import { checkOptions, LABEL_OPTIONS, type Note, type ReadOptions } from '../table/read-options.ts';
import { placeOf, type RowLines } from '../table/table.ts';
import { groupsOf } from './feature-columns.ts';
import { checkFinite, type FeatureTable, openFeatures } from './open-features.ts';
import type { FileRecord, RecordLayout } from './records.ts';

/** Options of {@link readInputs}. */
export interface InputsOptions extends ReadOptions {
  /** The column that says which rows belong together, such as a patient's. It is no feature. */
  groupColumn?: string;
  /** True to keep all of a table's columns, as `uq fit` does. A list of numbers, or over 50 columns of them, stays `inputs`. */
  records?: boolean;
  /** The side that a folder's images are resized to. Default 28. */
  size?: number;
  /** True for rows to test on: a folder's validation or test split is read, and a class may have any number of rows. */
  heldOut?: boolean;
}

/** Labelled examples to train on. */
export interface FileInputs {
  /** The file's name, as messages give it. */
  name: string;
  /** `[rows, width]`, or `[rows, side, side, channels]`. A folder's images have three channels, from 0 to 1. */
  inputs: NpyArray<Float32Array>;
  /** With the option of that name, a table's rows. `inputs` then has no columns. */
  records?: FileRecord[];
  /** What {@link streamInputs} needs to read new records alike. */
  layout?: RecordLayout;
  /** Each row's place in `classes`. */
  labels: Int32Array;
  /** The name of each class. */
  classes: string[];
  /** Each row's place among the file's, from 0. Those with no label are left out. */
  rows: number[];
  /** Where a text or a sheet has them: that of row `k` is `lines.numbers[rows[k]]`. */
  lines?: RowLines;
  /** Each row's id, or each image's path. */
  ids?: string[];
  /** Each row's group, with `groupColumn`. */
  groups?: string[];
  /** The heading of each feature, for a table that has them. */
  features?: string[];
  /** For a folder: the images' files, and then any table of their labels. */
  files?: string[];
  /** What was inferred or left out, as `uq` prints it. */
  notes: string[];
}

type Request = InputsOptions & { note: Note };
type Examples = Omit<FileInputs, 'notes'>;

const LEAST_ROWS_A_CLASS = 3;
const LEAST_SIDE = 8;

/** Square images as `[side, side, channels]`, and anything else as a vector. */
function shapeOf({ width, axes = [] }: FeatureTable): number[] {
  const [side, other, channels = 1] = axes;
  const isImage = axes.length <= 3 && side === other && side >= LEAST_SIDE && channels <= 4;
  return isImage ? [side, side, channels] : [width];
}

async function readRows(path: string, request: Request): Promise<Examples> {
  const { note } = request;
  const given = await readClassNames(request.classes, request);
  const reading = { ...request, classes: undefined, wanted: 'features' } as const;
  const loaded = await loadLabelledRows(path, reading, openFeatures);
  const { count, width, ids } = loaded;
  const table: FeatureTable = loaded.table;
  const classes = given ?? table.classes;
  const all = chooseLabels(loaded);
  const rows = labelledRows(all.texts, classes);
  const kept = <T>(list: readonly T[]) => rows.map((row) => list[row]);
  const list = { ...all, texts: kept(all.texts), at: (row: number) => all.at(rows[row]) };
  if (rows.length === 0)
    throw invalidFile(all.name, 'has no label in any row. Name their column with --label-column.');
  if (rows.length < count) {
    const first = [...rows, -1].findIndex((row, place) => row !== place);
    const place = placeOf(all, all.at(first));
    note(
      `${place} has no label. Rows with a gap, NA or the like, which were left out: ${count - rows.length}.`,
    );
    for (const [to, row] of rows.entries())
      loaded.data.copyWithin(to * width, row * width, (row + 1) * width);
  }
  const values = loaded.data.subarray(0, rows.length * width);
  const data = values instanceof Float32Array ? values : new Float32Array(values);
  checkFinite(table, data, (row) => loaded.at(rows[row]));
  const groups = request.groupColumn === undefined ? undefined : loaded.lists.at(-1);
  return {
    name: table.name,
    inputs: { data, shape: [rows.length, ...shapeOf(table)] },
    ...table.readRecords?.(rows),
    ...(classes ? { classes, labels: matchLabels(list, classes, note) } : nameClasses(list, note)),
    rows,
    lines: loaded.lines,
    ids: ids && kept(ids),
    groups: groups && groupsOf(kept(groups.texts)),
    features: table.features,
  };
}

async function readImages(path: string, request: Request): Promise<Examples> {
  const { labels: table, labelColumn, idColumn, split, encoding, sheet, header, size = 28, note } = request;
  if ((request.classes ?? request.groupColumn) !== undefined)
    throw new UqError(
      'INVALID_OPTION',
      'Images have their own classes, and no groups. Leave out --classes and --group-column.',
    );
  const reading = { labels: table, labelColumn, idColumn, split, encoding, sheet, header, onNote: note };
  const set = labelledOnly(await openImageSet(path, { ...reading, heldOut: request.heldOut }), note);
  const { name, files } = set;
  if (!set.labels)
    throw invalidFile(
      name,
      'has no labels. Put each image in a folder named for its class, or name a table with --labels.',
    );
  const { labels, classNames } = folderSet(files, set.labels, set.classes ?? orderClasses(set.labels));
  checkFitsInMemory(name, files.length, 3 * size ** 2);
  const { data, shape } = await decodeImages(files, { size });
  return {
    name,
    inputs: { data: new Float32Array(data).map((value) => value / 255), shape },
    labels,
    classes: classNames,
    rows: [...files.keys()],
    ids: files.map((file) => file.path),
    files: files.flatMap(({ source }) => (typeof source === 'string' ? [source] : [])).concat(set.tables),
  };
}

function checkClasses({ name, labels, classes }: Examples, note: Note): void {
  const counts = new Int32Array(classes.length);
  for (const label of labels) counts[label]++;
  const used = counts.filter(Boolean).length;
  if (used < 2) throw invalidFile(name, 'has one class only. Give rows of at least two.');
  if (labels.length < LEAST_ROWS_A_CLASS * used) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `${name} has ${used} different labels in ${labels.length} rows, too few rows to learn them from. Give more rows, or check --label-column.`,
    );
  }
  const rare = classes.filter((_, k) => counts[k] > 0 && counts[k] < LEAST_ROWS_A_CLASS);
  if (rare.length > 0)
    note(`${name}: fewer than ${LEAST_ROWS_A_CLASS} rows have the label ${listNames(rare)}. Is it misspelt?`);
}

/** Reads labelled rows of numbers, or a set of images such as a folder of `<class>/<image>`. */
export async function readInputs(path: string, options: InputsOptions = {}): Promise<FileInputs> {
  const known = [...LABEL_OPTIONS, 'groupColumn', 'records', 'size', 'heldOut'];
  const request = checkOptions(path, options, known);
  const { size, note, notes } = request;
  if (size !== undefined) checkNumber('size', size, { integer: true, min: 1 });
  const examples = await ((await isImageSet(path)) ? readImages : readRows)(path, request);
  if (!request.heldOut) checkClasses(examples, note);
  const [rows, ...rowShape] = examples.inputs.shape;
  const row = examples.layout ? `${examples.layout.keys.length} columns` : `${rowShape[0]} numbers`;
  const what = rowShape.length > 1 ? `images of ${rowShape.join(' × ')}` : `rows of ${row}`;
  note(`${examples.name}: ${rows} ${what}, in ${examples.classes.length} classes.`);
  return { ...examples, notes };
}
