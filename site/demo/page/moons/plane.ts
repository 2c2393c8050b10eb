/** A place in the plane. */
export type Point = [x: number, y: number];

/** A place on a map, as shares of its width and height from the top left corner. */
export type Spot = [across: number, down: number];

/** The part of the plane that a map shows, around the origin. */
const VIEW = { width: 6, height: 4.5 };

/** A map's cells. */
export interface Grid {
  columns: number;
  rows: number;
}

export function pointAt([across, down]: Spot): Point {
  return [(across - 0.5) * VIEW.width, (0.5 - down) * VIEW.height];
}

export function spotOf([x, y]: Point): Spot {
  return [0.5 + x / VIEW.width, 0.5 - y / VIEW.height];
}

/** The middle of each cell, row by row from the top. */
export function cellCentres({ columns, rows }: Grid): Point[] {
  return Array.from({ length: columns * rows }, (_, cell) =>
    pointAt([((cell % columns) + 0.5) / columns, (Math.floor(cell / columns) + 0.5) / rows]),
  );
}

/** The place in {@link cellCentres} of the cell that holds a spot. */
export function cellAt({ columns, rows }: Grid, [across, down]: Spot): number {
  const index = (share: number, cells: number) => Math.min(cells - 1, Math.floor(share * cells));
  return index(down, rows) * columns + index(across, columns);
}
