import { checkNumber, createRandom, deriveSeed, UqError } from '@uq/tensor-utils';

/** Pixels from 0 to 255, as `[images, height, width, channels]`. */
export interface Images {
  data: Uint8Array;
  shape: [number, number, number, number];
}

/** One class index for each row. A label indexes `classNames`. */
export interface Labels {
  labels: Int32Array;
  classNames: string[];
}

/** Images in memory, with their labels. */
export interface LabelledImages extends Labels {
  inputs: Images;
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

/** A copy of the given images, in the order given. */
export function pickImages(images: Images, rows: ArrayLike<number>): Images {
  const [count, height, width, channels] = images.shape;
  const picked = blankImages(rows.length, height, width, channels);
  for (let i = 0; i < rows.length; i++) {
    const row = checkNumber(`rows[${i}]`, rows[i], { integer: true, min: 0, below: count });
    imageAt(picked, i).set(imageAt(images, row));
  }
  return picked;
}

/** A copy of the given rows, in the order given. */
export function pickLabelledImages(set: LabelledImages, rows: ArrayLike<number>): LabelledImages {
  return {
    inputs: pickImages(set.inputs, rows),
    labels: Int32Array.from(rows, (row) => set.labels[row]),
    classNames: set.classNames,
  };
}

/** The rows of some classes, given by index or name, and their new labels: `classes[i]` gets the label `i`. */
function selectClasses(set: Labels, classes: readonly (number | string)[]): Labels & { rows: number[] } {
  const kept = classes.map((entry) => (typeof entry === 'string' ? set.classNames.indexOf(entry) : entry));
  const wrong = kept.findIndex((label, i) => set.classNames[label] === undefined || kept.indexOf(label) < i);
  if (wrong >= 0) {
    throw new UqError(
      'UNKNOWN_CLASS',
      `classes[${wrong}] is ${classes[wrong]}, which is repeated or not among: ${set.classNames.join(', ')}.`,
    );
  }
  const rows = [...set.labels.keys()].filter((row) => kept.includes(set.labels[row]));
  return {
    rows,
    labels: Int32Array.from(rows, (row) => kept.indexOf(set.labels[row])),
    classNames: kept.map((label) => set.classNames[label]),
  };
}

/** A copy of the rows of some classes, in their old order, relabelled as by {@link selectClasses}. */
export function keepClasses(set: LabelledImages, classes: readonly (number | string)[]): LabelledImages {
  const { rows, ...relabelled } = selectClasses(set, classes);
  return { inputs: pickImages(set.inputs, rows), ...relabelled };
}

/** One batch of images after another. They must have the same size. */
export function concatImages(parts: readonly Images[]): Images {
  if (parts.length === 0)
    throw new UqError('INVALID_INPUT', 'There are no images to join. Give at least one set.');
  const [, height, width, channels] = parts[0].shape;
  const total = parts.reduce((sum, part) => sum + part.shape[0], 0);
  const joined = blankImages(total, height, width, channels);
  let offset = 0;
  for (const [i, { data, shape }] of parts.entries()) {
    if (`${shape.slice(1)}` !== `${joined.shape.slice(1)}`) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `Set ${i} has images of [${shape.slice(1)}], but set 0 of [${joined.shape.slice(1)}]. Load both at one size.`,
      );
    }
    joined.data.set(data, offset);
    offset += data.length;
  }
  return joined;
}

/** The labels of one set after another. They must have the same classes. */
export function concatLabels(sets: readonly Labels[]): Labels {
  const { classNames } = sets[0];
  const other = sets.findIndex((set) => JSON.stringify(set.classNames) !== JSON.stringify(classNames));
  if (other >= 0) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `Set ${other} has other classes than set 0. Keep the same in both.`,
    );
  }
  return { labels: Int32Array.from(sets.flatMap((set) => [...set.labels])), classNames };
}

/** The row numbers, ascending, split into a seeded draw of `count(rows of the class)` from each class and the rest. */
export function drawByClass(
  labels: Int32Array,
  count: (available: number) => number,
  seed: number,
): { drawn: number[]; rest: number[] } {
  const totals = new Map<number, number>();
  for (const label of labels) totals.set(label, (totals.get(label) ?? 0) + 1);
  const wanted = new Map([...totals].map(([label, total]) => [label, count(total)]));
  const isDrawn = new Uint8Array(labels.length);
  for (const row of createRandom(seed).permutation(labels.length)) {
    const left = wanted.get(labels[row]) ?? 0;
    if (left > 0) isDrawn[row] = 1;
    wanted.set(labels[row], left - 1);
  }
  const rows = [...labels.keys()];
  return { drawn: rows.filter((row) => isDrawn[row]), rest: rows.filter((row) => !isDrawn[row]) };
}

/** Row numbers with `fraction` of each class set aside, by a seeded draw. Every class keeps a training row. */
function validationRows(
  labels: Int32Array,
  fraction: number,
  seed: number,
): { train: number[]; validation: number[] } {
  checkNumber('fraction', fraction, { min: 0, below: 1 });
  const share = (available: number) => Math.min(available - 1, Math.round(available * fraction));
  const { drawn, rest } = drawByClass(labels, share, deriveSeed(seed, 'validation'));
  return { train: rest, validation: drawn };
}

/** Copies of the two parts that {@link validationRows} draws. Rows keep their order. */
export function splitValidation(
  set: LabelledImages,
  fraction: number,
  seed: number,
): { train: LabelledImages; validation: LabelledImages } {
  const { train, validation } = validationRows(set.labels, fraction, seed);
  return { train: pickLabelledImages(set, train), validation: pickLabelledImages(set, validation) };
}
