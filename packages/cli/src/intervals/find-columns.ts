// Which column of a table holds what, for regression.
import {
  describeColumns,
  findColumn,
  findRoles,
  type Grid,
  listNames,
  nameFinder,
  nameKey,
  type ReadFlags,
  usesDecimalComma,
} from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { describeValue, UqError } from '@uq/tensor-utils';
import type { ColumnFlags } from '../flags/interval-options.ts';

/** Each list that the library takes, and the flag that names its column. */
const FLAGS = {
  targets: 'target',
  predictions: 'prediction',
  lower: 'lower',
  upper: 'upper',
  spreads: 'spread',
  groups: 'group',
  folds: 'fold',
} as const;

export type Role = keyof typeof FLAGS;

/** The place of each role's column. */
export type Places = Partial<Record<Role, number>>;

const USUAL_NAMES: Partial<Record<Role, RegExp>> = {
  predictions: /^(\.|y ?)?(pred(s|icted|ictions?)?( label| value)?|hat|forecast|fit(ted)?)$/,
  lower: /^(\.?pred |y ?|yhat )?(lower|low|lo|lwr)( bound)?$/,
  upper: /^(\.?pred |y ?|yhat )?(upper|high|hi|upr)( bound)?$/,
  spreads: /^spreads?$/,
};

const flagOf = (role: Role): string => `--${FLAGS[role]}-column`;

/** Finds columns: by their flags, by the names that calibration's file had, and else by their usual names. */
export class ColumnFinder {
  readonly places: Places = {};
  readonly id?: number;
  readonly columns: ReturnType<typeof describeColumns>;
  private readonly open: ReturnType<typeof describeColumns>;

  constructor(
    private readonly grid: Grid,
    flags: ColumnFlags & ReadFlags,
    earlier: Partial<Record<Role, string>> = {},
  ) {
    this.columns = describeColumns(grid, usesDecimalComma(grid.sample));
    const { idColumn, ignoreColumns } = flags;
    const roles = findRoles(grid, this.columns, {
      idColumn,
      ignoreColumns,
      wanted: 'features',
      labelled: false,
      note() {},
    });
    this.id = roles.id?.index;
    this.open = roles.rest;
    const findName = nameFinder(grid.header ?? []);
    for (const role of Object.keys(FLAGS) as Role[]) {
      const given = flags[`${FLAGS[role]}Column`];
      const known = earlier[role] === undefined ? undefined : findName(earlier[role]);
      const place = given === undefined ? known : findColumn(grid, given, flagOf(role));
      if (place === undefined) continue;
      const other = Object.entries(this.places).find(([, taken]) => taken === place)?.[0] as Role | undefined;
      if (other) {
        const name = describeValue(this.columns[place].name);
        throw new UqError(
          'INVALID_OPTION',
          `The column ${name} would be both ${other} and ${role}. Name another with ${flagOf(role)}.`,
        );
      }
      this.places[role] = place;
    }
  }

  /** Whether the role has a column, or now finds one by its usual names. */
  has(role: Role): boolean {
    if (this.places[role] !== undefined) return true;
    const found = this.free().filter(({ name }) => USUAL_NAMES[role]?.test(nameKey(name)));
    if (found.length > 1) {
      const names = listNames(found.map(({ name }) => name));
      throw invalidFile(
        this.grid.name,
        `has ${names}, each of which could be ${role}. Name one with ${flagOf(role)}.`,
      );
    }
    if (found.length === 1) this.places[role] = found[0].index;
    return found.length === 1;
  }

  /** Throws unless the role has a column. Predictions may be the only numbers that are left. */
  need(role: Role): void {
    if (this.has(role)) return;
    const numeric = this.free().filter(({ holds }) => holds === 'fractions' || holds === 'whole numbers');
    if (role === 'predictions' && numeric.length === 1) {
      this.places[role] = numeric[0].index;
      return;
    }
    const names = listNames(this.columns.map(({ name }) => name));
    throw invalidFile(
      this.grid.name,
      `has ${names}, and no column that is clearly ${role}. Name it with ${flagOf(role)}.`,
    );
  }

  /** The name of each role's column. */
  names(): Partial<Record<Role, string>> {
    return Object.fromEntries(
      Object.entries(this.places).map(([role, place]) => [role, this.columns[place].name]),
    );
  }

  /** Says which columns were taken. */
  describe(): string {
    const taken = Object.entries(this.names()).map(([role, name]) => `${describeValue(name)} as ${role}`);
    return `${this.grid.name}: took ${taken.join(', ')}.`;
  }

  private free(): typeof this.open {
    return this.open.filter(({ index }) => !Object.values(this.places).includes(index));
  }
}
