// A table of features keeps every column but the label and ids. No name makes a measurement something else.
import { whichIsTruth } from '../labels/choose-labels.ts';
import {
  type Column,
  listedColumns,
  namesOf,
  sampleKeys,
  type TypedGrid,
  textsOf,
} from '../table/columns.ts';
import { listNames, nameKey } from '../table/names.ts';
import { numberOrder } from '../table/numbered-names.ts';
import type { Note } from '../table/read-options.ts';
import { findRoles, type LabelColumn } from '../table/roles.ts';
import type { ReadRequest } from '../table/table.ts';
import { isGap } from '../table/typed-cells.ts';
import { LABEL_NAMES } from '../table/usual-names.ts';

/** Fewer rows than this may count upwards by chance. */
const ROWS_TO_SEE_A_COUNTER = 20;
const ROWS_A_CATEGORY = 20;
const UNLESS_LISTED = ' unless --columns lists them';

/** Whether a column counts the rows: in steps of 1, or in any steps under a name such as `ticket_no`. */
function numbersRows({ type, name, numbers }: Column): boolean {
  if (type !== 'integer' || numbers.length < ROWS_TO_SEE_A_COUNTER) return false;
  const longestStep = /(id|\b(no|nr|num|number|key))\.?$/.test(nameKey(name)) ? Infinity : 1;
  return numbers.slice(1).every((value, row) => value > numbers[row] && value - numbers[row] <= longestStep);
}

/** Whether a column with an id's name is a category, as a shop's id is: a few values, and not in runs as a patient's would be. */
function isCategory(grid: TypedGrid, column: Column): boolean {
  const texts = textsOf(grid.sample, column);
  const values = new Set(texts).size;
  const runs = texts.filter((text, row) => text !== texts[row - 1]).length;
  return texts.length >= ROWS_A_CATEGORY * values && runs > 2 * values;
}

/** Whether a column is the labels again, which would leak them: mostly the same, or with a code for each class. */
function repeatsLabels(grid: TypedGrid, label: Column, other: Column): boolean {
  const [labels, texts] = [textsOf(grid.sample, label), textsOf(grid.sample, other)];
  const pairs = new Set(labels.map((text, row) => `${text}\n${texts[row]}`));
  const same = labels.filter((text, row) => text === texts[row]).length;
  return 2 * same > labels.length || pairs.size === Math.min(new Set(labels).size, new Set(texts).size);
}

/** Whether a column is the labels' names or codes, as `label_text` is beside `label`. */
function spellsOutLabels(grid: TypedGrid, label: Column, other: Column): boolean {
  const [stem, otherStem] = [label, other].map(({ name }) =>
    nameKey(name).replace(/ ?(name|text|str|code|id)$/, ''),
  );
  return (
    (stem === otherStem || /^(label|class|target)$/.test(otherStem)) && repeatsLabels(grid, label, other)
  );
}

/** Says which columns are no features, and why. */
export function noteLeftOut(grid: TypedGrid, columns: readonly Column[], reason: string, note: Note): void {
  if (columns.length > 0) note(`${grid.name}: left out ${listNames(namesOf(columns))}, ${reason}.`);
}

/** The columns named as labels that are the label or a version of it. Beside a sure label, `class` or `y` is a feature. */
function labelVersions(grid: TypedGrid, named: readonly LabelColumn[], needed: boolean): LabelColumn[] {
  const [label] = named;
  const versions = named.filter((column) => column === label || repeatsLabels(grid, label, column));
  if (!needed || versions.length === named.length) return versions;
  if (label.role === 'given' || LABEL_NAMES[0].test(nameKey(label.name))) return versions;
  throw whichIsTruth(grid.name, namesOf(named));
}

/** Each row's group. A row with an empty cell is a group of its own, under a name that no cell can have. */
export function groupsOf(texts: readonly string[]): string[] {
  return texts.map((text, row) => (isGap(text) ? ` row ${row}` : text));
}

const inNumberOrder = (columns: Column[]): Column[] => numberOrder(namesOf(columns)).map((k) => columns[k]);

/** A table's label with its other versions, its id, its groups, and every other column. Numbered ones are put in order. */
export function findFeatures(grid: TypedGrid, request: ReadRequest & { groupColumn?: string }) {
  const { labelled, note } = request;
  const roles = findRoles(grid, request);
  const categories = roles.ids.filter((column) => isCategory(grid, column));
  const ids = roles.ids.filter((column) => !categories.includes(column));
  const id = categories.some((column) => column === roles.id) ? undefined : roles.id;
  const named = roles.labels;
  const groups = listedColumns(grid, request.groupColumn, '--group-column');
  // Where the labels come from another file, a column with more values than they have is something else.
  const possible = named.filter(
    (column) => sampleKeys(grid, column).length <= (request.labelNames?.length ?? Infinity),
  );
  const labels = labelVersions(grid, possible, labelled);
  noteLeftOut(grid, labels.slice(labelled ? 1 : 0), `taken for labels${UNLESS_LISTED}`, note);
  const otherwiseNamed = named.filter((column) => !labels.includes(column));
  const open = new Set([...roles.rest, ...categories, ...otherwiseNamed].map(({ index }) => index));
  for (const { index } of groups) open.delete(index);
  const listed = grid.valuesFrom === undefined ? listedColumns(grid, request.columns, '--columns') : [];
  if (listed.length > 0)
    return { labels, id, groups, features: inNumberOrder(listed.filter(({ index }) => open.has(index))) };

  // A separator at the end of each line makes a column with no name and no values.
  const columns = grid.columns.filter(
    ({ index, name, type }) => open.has(index) && (name !== '' || type !== 'empty'),
  );
  const counters = grid.valuesFrom === undefined ? columns.filter(numbersRows) : [];
  const doubtful = ids.filter(
    (column) => (column !== id || column.type !== 'text') && !groups.includes(column),
  );
  noteLeftOut(grid, [...doubtful, ...counters], `taken for ids${UNLESS_LISTED}`, note);
  const echoes = columns.filter((column) => labels[0] && spellsOutLabels(grid, labels[0], column));
  noteLeftOut(grid, echoes, `taken for labels${UNLESS_LISTED}`, note);
  const leftOut = new Set([...counters, ...echoes]);
  return { labels, id, groups, features: inNumberOrder(columns.filter((column) => !leftOut.has(column))) };
}
