// Which column of a table holds what, for regression.
import { describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, isNumeric, listedColumns, namesOf, type TypedGrid } from '../table/columns.ts';
import { listNames, nameFinder, nameKey } from '../table/names.ts';
import type { ColumnOptions } from '../table/read-options.ts';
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

/** Finds columns: by their flags, by the names that calibration's file had, and else by their usual names. */
export class PredictionColumns {
  readonly found = new Map<PredictionRole, Column>();
  readonly id?: Column;
  private readonly open: Column[];

  constructor(
    private readonly grid: TypedGrid,
    options: PredictionsOptions,
    earlier: Partial<Record<PredictionRole, string>> = {},
  ) {
    const roles = findRoles(grid, { idColumn: options.idColumn, ignoreColumns: options.ignoreColumns });
    this.id = roles.id;
    this.open = roles.rest;
    const findName = nameFinder(grid.header ?? []);
    for (const role of ROLES) {
      const [given] = listedColumns(grid, options[optionOf(role)], flagOf(role));
      const column =
        given ?? (earlier[role] === undefined ? undefined : grid.columns[findName(earlier[role]) ?? -1]);
      const other = ROLES.find((taken) => column && this.found.get(taken) === column);
      if (other) {
        throw new UqError(
          'INVALID_OPTION',
          `The column ${describeValue(column.name)} would be both ${other} and ${role}. Name another with ${flagOf(role)}.`,
        );
      }
      if (column) this.found.set(role, column);
    }
  }

  private free(): Column[] {
    return this.open.filter((column) => ![...this.found.values()].includes(column));
  }

  /** The free column that has one of a role's usual names. */
  private usual(role: PredictionRole): Column | undefined {
    const named = this.free().filter(({ name }) => USUAL_NAMES[role]?.test(nameKey(name)));
    if (named.length < 2) return named[0];
    throw invalidFile(
      this.grid.name,
      `has ${listNames(namesOf(named))}, each of which could be ${role}. Name one with ${flagOf(role)}.`,
    );
  }

  /** Gives each role a column, or throws. Predictions may be the only numbers that are left. */
  need(roles: readonly PredictionRole[]): void {
    for (const role of roles) {
      const numeric = role === 'predictions' ? this.free().filter(isNumeric) : [];
      const named = numeric.filter(({ name }) => POINT_NAME.test(nameKey(name)));
      const [only, another] = named.length > 0 ? named : numeric;
      const column = this.found.get(role) ?? this.usual(role) ?? (another ? undefined : only);
      if (!column) {
        throw invalidFile(
          this.grid.name,
          `has ${listNames(namesOf(this.grid.columns))}, and no column that is clearly ${role}. Name it with ${flagOf(role)}.`,
        );
      }
      this.found.set(role, column);
    }
  }

  private hasQuantiles(note: (text: string) => void): boolean {
    if (this.found.has('lower') || this.found.has('upper')) return true;
    if (this.found.has('predictions') || this.found.has('folds')) return false;
    const ends = [this.usual('lower'), this.usual('upper')].filter((column) => column !== undefined);
    if (ends.length < 2) {
      const [lower, upper] = this.usual('predictions') ? [] : outerQuantiles(this.free().filter(isNumeric));
      if (lower) this.found.set('lower', lower).set('upper', upper);
      return lower !== undefined;
    }
    const alone = this.free().filter(isNumeric).length <= 2;
    if (alone || !ends.some(({ name }) => MAYBE_MEASURED.test(nameKey(name)))) return true;
    note(
      `${this.grid.name}: ${listNames(namesOf(ends))} may be measurements. If they are quantiles, name them with --lower-column and --upper-column.`,
    );
    return false;
  }

  /** Takes what calibration needs: quantiles where there are any, and otherwise point predictions. */
  forCalibration(note: (text: string) => void): void {
    this.need(['targets']);
    this.need(this.hasQuantiles(note) ? ['lower', 'upper'] : ['predictions']);
    if (!this.found.has('folds') && !this.found.has('spreads') && this.usual('spreads'))
      this.need(['spreads']);
  }
}
