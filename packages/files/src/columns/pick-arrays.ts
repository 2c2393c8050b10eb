import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import {
  CLASS_LIST_NAMES,
  findByPatterns,
  ID_NAMES,
  LABEL_NAMES,
  listNames,
  nameFinder,
  VALUE_NAMES,
} from '../table/names.ts';
import type { ReadRequest } from '../table/table.ts';

/** The name of the array that holds each thing. */
export interface PickedArrays {
  values: string;
  labels?: string;
  ids?: string;
  classes?: string;
}

/** Tells apart the arrays of a `.npz` file or of a JSON object. `matrices` are those with more than one axis. */
export function pickArrays(
  file: string,
  names: readonly string[],
  matrices: readonly string[],
  request: ReadRequest,
): PickedArrays {
  const pick = (
    given: string | undefined,
    patterns: readonly RegExp[],
    among = names,
  ): string | undefined => {
    if (given === undefined) return among[findByPatterns(among, patterns)];
    const place = nameFinder(names)(given);
    if (place !== undefined) return names[place];
    throw invalidFile(file, `has no array ${describeValue(given)}. It has ${listNames(names)}.`);
  };
  // numpy.savez(file, outputs, labels) numbers its arrays.
  const second = names.join() === 'arr_0,arr_1' && matrices.join() === 'arr_0' ? 'arr_1' : undefined;
  const labels = pick(request.labelColumn, LABEL_NAMES) ?? second;
  const others = matrices.filter((name) => name !== labels);
  const patterns = VALUE_NAMES[request.wanted];
  const values =
    pick(request.columns, patterns, others) ?? (others.length === 1 ? others[0] : pick(undefined, patterns));
  if (values === undefined) {
    throw invalidFile(
      file,
      `has the arrays ${listNames(names)}. Name the one that holds the numbers with --columns.`,
    );
  }
  if (others.length > 1)
    request.note(`${file}: the array ${describeValue(values)} was read. --columns names another.`);
  return {
    values,
    labels: request.labelled ? labels : undefined,
    ids: pick(request.idColumn, ID_NAMES),
    classes: pick(undefined, CLASS_LIST_NAMES),
  };
}
