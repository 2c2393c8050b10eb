import { describeValue } from '@uq/tensor-utils';
import { openMatrix } from '../columns/open-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { listNames, matchNames } from '../table/names.ts';
import { areNumbered, arePositions } from '../table/numbered-names.ts';
import { mapStream } from '../table/peek.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import { outputMatrix } from './class-columns.ts';

/** The table with its values in the order of `classes`: by name, or by position where its columns have no names. */
function inClassOrder(table: InputTable, classes: readonly string[], { note }: ReadRequest): InputTable {
  const { name, width, classes: own } = table;
  const places = own ? matchNames(classes, own) : [];
  const matched = places.filter((place) => place !== undefined);
  const named = { ...table, classes: [...classes], guessed: false };
  if (!own || (matched.length === 0 && (areNumbered(own) || arePositions(classes)))) {
    if (classes.length !== Math.max(width, 2)) {
      throw invalidFile(
        name,
        `has ${width} columns of numbers, but there are ${classes.length} classes. Give one for each, or name them with --columns.`,
      );
    }
    if (width > 1 && !arePositions(classes))
      note(`${name}: its columns have no class names, and were taken in the order ${listNames(classes)}.`);
    if (own && !areNumbered(own))
      note(`${name}: the classes have no names, so ${listNames(own)} were taken as 0, 1 and so on.`);
    return named;
  }
  const absent = classes.find((_, k) => places[k] === undefined);
  if (absent !== undefined)
    throw invalidFile(
      name,
      `has no column for the class ${describeValue(absent)}. It has ${listNames(own)}.`,
    );
  if (own.length > classes.length) {
    const taken = new Set(matched);
    const extra = own.filter((_, k) => !taken.has(k));
    throw invalidFile(
      name,
      `has values for ${listNames(extra)}, beyond the classes ${listNames(classes)}. Give the same model's outputs.`,
    );
  }
  if (matched.every((place, k) => place === k)) return named;
  const batches = mapStream(table.batches, (batch) => ({
    ...batch,
    values: batch.values.map((_, i) => batch.values[i - (i % width) + matched[i % width]]),
  }));
  return { ...named, batches };
}

/** Opens a file of a model's outputs. With `request.classes`, its values come in their order. */
export async function openOutputs(path: string, request: ReadRequest): Promise<InputTable> {
  const opened = await openMatrix(path, { ...request, heldOut: true });
  const table = 'columns' in opened ? outputMatrix(opened, request) : opened;
  const { name, width, classes } = table;
  if (classes && classes.length !== Math.max(width, 2))
    throw invalidFile(name, `names ${classes.length} classes, but its rows have ${width} values. Name each.`);
  if (!request.classes) return table;
  return inClassOrder(width === 1 ? { ...table, classes: undefined } : table, request.classes, request);
}
