// Copies an operand of the matrix product into the order in which the inner loop reads it.

/** Whether four byte offsets address four floats in a row. */
function adjacent(offsets: v128): bool {
  return i32x4.all_true(
    i32x4.eq(i32x4.sub(offsets, i32x4.splat(i32x4.extract_lane(offsets, 0))), i32x4(0, 4, 8, 12)),
  );
}

/** Writes the four columns of a 4 × 4 block, `step` bytes apart. */
export function storeTransposed(to: usize, step: usize, r0: v128, r1: v128, r2: v128, r3: v128): void {
  const low01 = v128.shuffle<f32>(r0, r1, 0, 4, 1, 5);
  const low23 = v128.shuffle<f32>(r2, r3, 0, 4, 1, 5);
  const high01 = v128.shuffle<f32>(r0, r1, 2, 6, 3, 7);
  const high23 = v128.shuffle<f32>(r2, r3, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(low01, low23, 0, 2));
  v128.store(to + step, v128.shuffle<f64>(low01, low23, 1, 3));
  v128.store(to + 2 * step, v128.shuffle<f64>(high01, high23, 0, 2));
  v128.store(to + 3 * step, v128.shuffle<f64>(high01, high23, 1, 3));
}

/**
 * Packs lines `first` to `first + 3`: one vector for each of `count` depths, `step` bytes apart.
 * Lines past `last` repeat it; their products are never stored.
 */
export function packFour(
  base: usize,
  lines: usize,
  first: i32,
  last: i32,
  depths: usize,
  count: i32,
  to: usize,
  step: usize,
): void {
  const p0 = base + load<u32>(lines + 4 * min(first, last));
  const p1 = base + load<u32>(lines + 4 * min(first + 1, last));
  const p2 = base + load<u32>(lines + 4 * min(first + 2, last));
  const p3 = base + load<u32>(lines + 4 * min(first + 3, last));
  const end = depths + 4 * count;
  if (p1 === p0 + 4 && p2 === p0 + 8 && p3 === p0 + 12) {
    for (; depths < end; depths += 4, to += step) v128.store(to, v128.load(p0 + load<u32>(depths)));
    return;
  }
  while (depths < end) {
    const at = load<u32>(depths);
    if (depths + 16 <= end && inline.always(adjacent(v128.load(depths)))) {
      inline.always(
        storeTransposed(
          to,
          step,
          v128.load(p0 + at),
          v128.load(p1 + at),
          v128.load(p2 + at),
          v128.load(p3 + at),
        ),
      );
      depths += 16;
      to += 4 * step;
    } else {
      store<f32>(to, load<f32>(p0 + at));
      store<f32>(to, load<f32>(p1 + at), 4);
      store<f32>(to, load<f32>(p2 + at), 8);
      store<f32>(to, load<f32>(p3 + at), 12);
      depths += 4;
      to += step;
    }
  }
}
