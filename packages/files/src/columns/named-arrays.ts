import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import type { NpzReader } from '../numpy/npz.ts';
import { listNames, nameFinder } from '../table/names.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import {
  CLASS_LIST_NAMES,
  declaredKind,
  findByPatterns,
  ID_NAMES,
  labelRole,
  labelsAmong,
  VALUE_NAMES,
} from '../table/usual-names.ts';
import { arrayMatrix, arrayTexts } from './array-matrix.ts';

/** The arrays of a `.npz` or safetensors file as a table. They are told apart by their names. */
export async function namedArraysMatrix({ names, open }: NpzReader, file: string, request: ReadRequest) {
  const ask = (problem: string) => invalidFile(file, `has the arrays ${listNames(names)}${problem}`);
  function pick(given: string | undefined, patterns: readonly RegExp[], among = names): string | undefined {
    if (given === undefined) return among[findByPatterns(among, patterns)];
    const place = nameFinder(names)(given);
    if (place === undefined) throw ask(`, and no array ${describeValue(given)}.`);
    return names[place];
  }
  // An array that cannot be read is an error only if it is needed.
  const shapes = new Map<string, readonly number[]>();
  for (const name of names) shapes.set(name, (await open(name).catch(() => undefined))?.shape ?? []);
  const matrices = names.filter((name) => shapes.get(name)?.[1] !== undefined);
  // numpy.savez(file, outputs, labels) numbers its arrays.
  const second = names.join() === 'arr_0,arr_1' && matrices.join() === 'arr_0' ? 'arr_1' : undefined;
  const given = pick(request.labelColumn, []) ?? second;
  const truths = given === undefined ? labelsAmong(names).map((place) => names[place]) : [given];
  const others = matrices.filter((name) => !truths.includes(name));
  const patterns = VALUE_NAMES[request.wanted];
  const heading =
    pick(request.columns, patterns, others) ?? (others.length === 1 ? others[0] : pick(undefined, patterns));
  if (heading === undefined) throw ask('. Name the one that holds the numbers with --columns.');
  if (others.length > 1)
    request.note(`${file}: the array ${describeValue(heading)} was read. --columns names another.`);

  const values = await open(heading);
  const fitting = truths.filter((name) => shapes.get(name)?.[0] === values.shape[0]);
  const labels = !request.labelled ? [] : fitting.length > 0 ? fitting : truths.slice(0, 1);
  const [ids, classes] = [pick(request.idColumn, ID_NAMES), pick(undefined, CLASS_LIST_NAMES)];
  const roleOf = (name: string) => (request.labelColumn === undefined ? labelRole(name) : 'given');
  return {
    ...arrayMatrix(values, request, await Promise.all(labels.map(open)), ids ? await open(ids) : undefined),
    name: file,
    labelColumns: labels.map((name) => ({ name, role: roleOf(name) })),
    classes: classes ? await arrayTexts(await open(classes)) : undefined,
    heading,
    declared: declaredKind(heading),
  } satisfies InputTable;
}
