/** How many values an array of this shape holds: 1 for a scalar. */
export function sizeOfShape(shape: readonly number[]): number {
  return shape.reduce((size, side) => size * side, 1);
}
