// Which column of a table holds what, for regression.
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, isNumeric, listedColumns, namesOf, type TypedGrid } from '../table/columns.ts';
import { listNames, nameFinder, nameKey } from '../table/names.ts';
import type { ColumnOptions, Note } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';

/** How to read a regression model's predictions. Each column goes by its name, or its number from 1. */
export interface PredictionsOptions extends Omit<ColumnOptions, 'labelColumn'> {
  /** The true numbers. */
  targetColumn?: string;
  /** The point predictions. Default: `prediction`, or one like it, or the only other numbers. */
  predictionColumn?: string;
  /** The low quantiles. Default: `lower`, or one like it. */
  lowerColumn?: string;
  /** The high quantiles. Default: `upper`, or one like it. */
  upperColumn?: string;
  /** The expected errors, which scale the intervals. Default: `spread`. */
  spreadColumn?: string;
  /** The groups that coverage is to hold for. */
  groupColumn?: string;
  /** For CV+: each row's fold, from 0. */
  foldColumn?: string;
}

/** A list that `@uq/conformal/regression` takes. */
export type PredictionRole = 'targets' | 'predictions' | 'lower' | 'upper' | 'spreads' | 'groups' | 'folds';

const ROLES: PredictionRole[] = ['targets', 'predictions', 'lower', 'upper', 'spreads', 'groups', 'folds'];
const optionOf = (role: PredictionRole) => `${role.replace(/s$/, '')}Column` as 'targetColumn';
const flagOf = (role: PredictionRole): string => `--${role.replace(/s$/, '')}-column`;
export const ROLE_OPTIONS = ROLES.map(optionOf);

const USUAL_NAMES: Partial<Record<PredictionRole, RegExp>> = {
  predictions: /^(\.|y ?)?(pred(s|icted|ictions?)?( label| value)?|hat|forecast|fit(ted)?)$/,
  lower: /^((\.|y ?)?(pred(iction)?|hat|forecast) |y ?)?(lower|low|lo|lwr)( bound)?$/,
  upper: /^((\.|y ?)?(pred(iction)?|hat|forecast) |y ?)?(upper|high|hi|upr)( bound)?$/,
  spreads: /^spreads?$/,
};
/** Other tools' names for a point prediction, which count where no column has a usual one. */
const POINT_NAME =
  /^((predicted |pred )?mean|point( forecast)?|predict|estimate|median|[qp]? ?(0?\.50?|50%?))$/;
/** An end of an interval, as in statsmodels' `obs_ci_lower`, R's `Lo 95` and Nixtla's `AutoARIMA-lo-90`. */
const END_NAME =
  /(?:^|[ .-])(?:(lower|lwr|lb|(?:low?)(?=[ .-]?\d))|upper|upr|ub|(?:hi|high)(?=[ .-]?\d))(?![a-z])\D*(\d*)/;
/** A quantile's level, as in `0.05`, `q_0.05`, `q05`, `p10` and `5%`. */
const LEVEL_NAME =
  /^(?:(?:.+ )?(?:q|p|quantile|pred|prediction)[ =]?)?(0\.\d+)$|^(?:.+ )?(?:q|p|quantile) ?(\d\d)$|^(\d\d?(?:\.\d)?)%$/;

/** The quantile that a name stands for. An interval of no stated coverage counts as one of 90%. */
function levelOf(name: string): number {
  const key = nameKey(name);
  const [, fraction, percent, share] = LEVEL_NAME.exec(key) ?? [];
  // statsmodels' interval for the mean is not one for new rows.
  const end = key.startsWith('mean ci') ? null : END_NAME.exec(key);
  if (!end) return Number(fraction ?? Number(percent ?? share) / 100);
  return 0.5 + ((end[1] ? -1 : 1) * Number(end[2] || 90)) / 200;
}

/** The only columns with the lowest and the highest quantile, where those lie alike about the median. */
function outerQuantiles(columns: readonly Column[]): Column[] {
  const levels = columns.map(({ name }) => levelOf(name));
  const least = Math.min(...levels.filter((level) => level > 0 && level < 0.5));
  const ends = [least, 1 - least].map((end) => columns.filter((_, k) => Math.abs(levels[k] - end) < 1e-9));
  return ends.every(({ length }) => length === 1) ? ends.flat() : [];
}

/** A day's lowest and highest price or temperature are named so too. */
const MAYBE_MEASURED = /^(low?|hi(gh)?)$/;

/** For new rows: the lists that a predictor takes, and the headings that its calibration's file had. */
export type Calibrated = {
  needed?: readonly PredictionRole[];
  earlier?: { [Role in PredictionRole]?: string };
};

/**
 * Finds columns: by their flags, by their `earlier` names, and else by their usual names. Unless some are `needed`,
 * it finds what calibration takes: quantiles where there are any, and otherwise point predictions.
 */
export function findColumns(grid: TypedGrid, request: PredictionsOptions & Calibrated & { note: Note }) {
  const { earlier = {}, needed } = request;
  const { id, rest } = findRoles(grid, { idColumn: request.idColumn, ignoreColumns: request.ignoreColumns });
  const found = new Map<PredictionRole, Column>();
  const free = () => rest.filter((column) => ![...found.values()].includes(column));
  const ask = (role: PredictionRole, columns: Column[], doubt: string) =>
    invalidFile(
      grid.name,
      `has ${listNames(namesOf(columns))}, ${doubt} ${role}. Name it with ${flagOf(role)}.`,
    );

  /** The free column that has one of a role's usual names. */
  function usual(role: PredictionRole): Column | undefined {
    const named = free().filter(({ name }) => USUAL_NAMES[role]?.test(nameKey(name)));
    if (named.length > 1) throw ask(role, named, 'each of which could be');
    return named[0];
  }

  /** Gives a role a column, or throws. Predictions may be the only numbers that are left. */
  function need(role: PredictionRole): void {
    const numeric = role === 'predictions' ? free().filter(isNumeric) : [];
    const named = numeric.filter(({ name }) => POINT_NAME.test(nameKey(name)));
    const [only, another] = named.length > 0 ? named : numeric;
    const column = found.get(role) ?? usual(role) ?? (another ? undefined : only);
    if (!column) throw ask(role, grid.columns, 'and no column that is clearly');
    found.set(role, column);
  }

  /** The two columns that are named as quantiles, if there are such. */
  function quantiles(): Column[] {
    const numeric = free().filter(isNumeric);
    const ends = [usual('lower'), usual('upper')].filter((column) => column !== undefined);
    if (ends.length < 2) return usual('predictions') ? [] : outerQuantiles(numeric);
    if (numeric.length <= 2 || !ends.some(({ name }) => MAYBE_MEASURED.test(nameKey(name)))) return ends;
    const remedy = 'If they are quantiles, name them with --lower-column and --upper-column.';
    request.note(`${grid.name}: ${listNames(namesOf(ends))} may be measurements. ${remedy}`);
    return [];
  }

  const findName = nameFinder(grid.header ?? []);
  for (const role of ROLES) {
    const before = earlier[role] === undefined ? undefined : grid.columns[findName(earlier[role]) ?? -1];
    const [column = before] = listedColumns(grid, request[optionOf(role)], flagOf(role));
    const other = ROLES.find((taken) => column && found.get(taken) === column);
    if (column && other) throw ask(role, [column], `which would be both ${other} and`);
    if (column) found.set(role, column);
  }
  for (const role of needed ?? (['targets'] as const)) need(role);
  if (needed) return { id, found };
  const has = (...roles: PredictionRole[]) => roles.some((role) => found.has(role));
  const [lower, upper] = has('lower', 'upper', 'predictions', 'folds') ? [] : quantiles();
  if (lower) found.set('lower', lower).set('upper', upper);
  for (const role of has('lower', 'upper') ? (['lower', 'upper'] as const) : (['predictions'] as const))
    need(role);
  if (!has('folds', 'spreads') && usual('spreads')) need('spreads');
  return { id, found };
}
