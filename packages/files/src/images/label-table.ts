// Labels from a table that names each image's file, as Hugging Face's metadata.csv and Kaggle's tables do.
import { basename, posix } from 'node:path';
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import type { TreeFile } from '../read/file-tree.ts';
import { openTreeGrid } from '../read/open-grid.ts';
import { cellText } from '../table/cells.ts';
import { type Column, namesOf, type TypedGrid, textsOf, typeColumns } from '../table/columns.ts';
import { listNames, nameKey } from '../table/names.ts';
import { allRows } from '../table/peek.ts';
import type { ColumnOptions } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import { splitKind } from '../table/splits.ts';
import { type GridRequest, type GridRow, placeOf } from '../table/table.ts';
import { IMAGE_NAME, type ListedImage } from './image-folder.ts';

/** Gives the images that a table's cell may name. */
type ImageFinder = (cell: string, table: string) => ListedImage[];

const FILE_HEADINGS = ['file_name', 'filename', 'file', 'path', 'image', 'image_id', 'id'];
const SPLIT_HEADING = /^(split|(data ?|sub)?sets?|usage|partition|phase)$/;
const CLASS_HEADING = /\b(label|class|category)/;

const kindOf = (table: string) => splitKind(basename(table)) ?? 'training';

/** Each ending of a path, the longest first. */
const endings = (path: string): string[] => path.split('/').map((_, k, parts) => parts.slice(k).join('/'));

/** A table may give a file with more folders or fewer, without its extension, or as a number with no zeros before it. */
export function imageFinder(images: readonly ListedImage[], root: string): ImageFinder {
  const looseKey = (path: string) => `:${nameKey(path.replace(IMAGE_NAME, ''))}`;
  const named = new Map<string, ListedImage[]>();
  for (const image of images) {
    const ends = endings(`/${root}/${image.file.path}`.normalize());
    for (const key of [...ends, ...ends.map(looseKey)])
      if (!named.get(key)?.push(image)) named.set(key, [image]);
  }
  return (cell, table) => {
    const path = cell.replaceAll('\\', '/');
    const ends = [posix.join('/', root, posix.dirname(table), path).normalize(), ...endings(path)];
    const found = ends.map((end) => named.get(end) ?? named.get(looseKey(end))).find(Boolean) ?? [];
    // Beside train/1.png and test/1.png, a table is for the split that it is named for, or else for training.
    const own = found.length > 1 ? found.filter(({ split }) => splitKind(split) === kindOf(table)) : [];
    return own.length > 0 ? own : found;
  };
}

/** The column that names the most images. Row numbers may fit files too, so whole names count double. */
function fileColumn(grid: TypedGrid, candidates: readonly Column[], find: (cell: string) => ListedImage[]) {
  const scores = candidates.map((column) => {
    const cells = [...new Set(textsOf(grid.sample, column))].filter((cell) => find(cell).length > 0);
    return cells.length + cells.filter((cell) => IMAGE_NAME.test(cell)).length;
  });
  return candidates[scores.indexOf(Math.max(1, ...scores))] as Column | undefined;
}

/** Each row's label, from columns that are not named `label`: a likely one, the only one, or one for each class. */
function guessLabels(rows: readonly GridRow[], columns: readonly Column[]): string[] | undefined {
  const texts = columns.map((column) => textsOf(rows, column));
  const repeating = texts.filter((cells) => 2 * new Set(cells).size <= rows.length);
  const likely = texts.filter((_, k) => CLASS_HEADING.test(nameKey(columns[k].name)));
  if (columns.length > 1 && texts.every((cells) => cells.every((cell) => /^[01](\.0)?$/.test(cell)))) {
    const marked = rows.map((_, row) => columns.filter((_, k) => Number(texts[k][row])));
    if (marked.every(({ length }) => length <= 1)) return marked.map(([column]) => column?.name ?? '');
  }
  return [likely, columns.length === 1 ? repeating : []].find(({ length }) => length === 1)?.[0];
}

/**
 * Gives the images that a table names their labels, and their splits where it has them.
 *
 * @param guess - Whether a column may be the label without being named so.
 * @returns Why the table gives no labels, if it does not.
 */
export async function applyLabelTable(
  table: TreeFile,
  finder: ImageFinder,
  request: GridRequest & ColumnOptions,
  guess: boolean,
): Promise<string | undefined> {
  const { labelColumn, idColumn, note } = request;
  const headings = [labelColumn, idColumn, ...FILE_HEADINGS];
  const open = (header?: boolean) => openTreeGrid(table, { ...request, split: undefined, headings, header });
  const first = await open(request.header);
  // In a table with no numbers, only a file's name shows that the first line is no header.
  const grid = typeColumns(first.header?.some((name) => IMAGE_NAME.test(name)) ? await open(false) : first);
  const { labels: named, id, ids, rest } = findRoles(grid, { labelColumn, idColumn, labelled: true });
  const candidates = id && idColumn !== undefined ? [id] : [...ids, ...rest];
  const names = fileColumn(grid, candidates, (cell) => finder(cell, table.path));
  if (!names) return `${grid.name} names none of the images. Give it a column of their files' names.`;

  const rows = await allRows(grid);
  const splits = rest.find(
    ({ name, index }) =>
      SPLIT_HEADING.test(nameKey(name)) && rows.some(({ cells }) => splitKind(cellText(cells[index]))),
  );
  const others = rest.filter((column) => column !== names && column !== splits && column.type !== 'empty');
  const labels = named[0] ? textsOf(rows, named[0]) : guess ? guessLabels(rows, others) : undefined;
  if (!labels)
    return `${grid.name} has ${listNames(namesOf(grid.columns))}, and no column that is clearly the label. Name it with --label-column.`;

  const stem = basename(table.path).replace(/\..*/, '');
  const absent: string[] = [];
  for (const [row, cell] of textsOf(rows, names).entries()) {
    const [image, another] = finder(cell, table.path);
    const refuse = (problem: string) =>
      invalidFile(placeOf(grid, rows[row].at), `names ${describeValue(cell)}, ${problem}`);
    if (another)
      throw refuse(`which may be ${image.file.path} or ${another.file.path}. Give its folder and extension.`);
    if (!image) absent.push(cell);
    if (!image) continue;
    if (image.label && image.label !== labels[row])
      throw refuse(`which already has the label ${describeValue(image.label)}. Give each image one label.`);
    image.label = labels[row];
    image.split ??= (splits ? cellText(rows[row].cells[splits.index]) : splitKind(stem) && stem) || undefined;
  }
  note(`${grid.name}: took the labels of the images that ${describeValue(names.name)} names.`);
  if (absent.length > 0) note(`${grid.name}: left out ${listNames(absent)}, which are not among the images.`);
  return undefined;
}
