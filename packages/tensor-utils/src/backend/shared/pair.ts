/** A window's size or stride as `[height, width]`. One number stands for both. */
export function pair(value: number | [number, number]): [number, number] {
  return typeof value === 'number' ? [value, value] : value;
}
