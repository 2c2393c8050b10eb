/** A share from 0 to 1, such as `94.7%`. */
export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

/** A whole number, such as `1,500`. */
export function count(value: number): string {
  return value.toLocaleString('en');
}
