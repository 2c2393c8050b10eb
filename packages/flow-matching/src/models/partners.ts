import { groupRows, type Random } from '@uq/tensor-utils';

/**
 * Draws a target row for a source row: with equal odds, one of its class in another domain, or one of another class
 * in its domain. Where one kind does not exist the other is drawn, and where neither does, any row.
 */
export function createPartners(
  labels: Int32Array,
  domains: Int32Array,
): (row: number, random: Random) => number {
  const cells = groupRows(labels.length, labels, domains);
  return (row, random) => {
    const pick = <T>(list: T[]): T => list[random.integer(list.length)];
    const kinds = [
      cells.filter(([other]) => labels[other] === labels[row] && domains[other] !== domains[row]),
      cells.filter(([other]) => labels[other] !== labels[row] && domains[other] === domains[row]),
    ].filter((kind) => kind.length > 0);
    return pick(pick(kinds.length > 0 ? pick(kinds) : cells));
  };
}
