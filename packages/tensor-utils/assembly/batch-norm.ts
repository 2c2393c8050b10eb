// The two passes from which batch normalisation and its gradient are built, over `[rows, channels]`.
import { loadUpTo, storeUpTo } from './lanes';

/** The rows that `centredProducts` sums into one. */
export function centredProductsRun(): i32 {
  return 32;
}

/** Σ (a − aCentre)(b − bCentre) for each channel, over each run of rows: `[⌈rows / run⌉, channels]`. */
export function centredProducts(
  to: usize,
  a: usize,
  aCentre: usize,
  b: usize,
  bCentre: usize,
  rows: i32,
  channels: i32,
): void {
  const bytes: usize = 4 * channels;
  for (let first = 0; first < rows; first += centredProductsRun(), to += bytes) {
    const end = <usize>min(rows, first + centredProductsRun()) * bytes;
    for (let i: usize = 0; i < bytes; i += 16) {
      const left = bytes - i;
      const aShift = inline.always(loadUpTo(aCentre + i, left));
      const bShift = inline.always(loadUpTo(bCentre + i, left));
      let total = f32x4.splat(0);
      for (let at = <usize>first * bytes + i; at < end; at += bytes) {
        const aValue = f32x4.sub(inline.always(loadUpTo(a + at, left)), aShift);
        total = f32x4.add(total, f32x4.mul(aValue, f32x4.sub(inline.always(loadUpTo(b + at, left)), bShift)));
      }
      inline.always(storeUpTo(to + i, total, left));
    }
  }
}

function affineLanes(
  to: usize,
  x: usize,
  y: usize,
  terms: usize,
  bytes: usize,
  left: usize,
  hasY: bool,
  floor: v128,
): void {
  const centred = f32x4.sub(inline.always(loadUpTo(x, left)), inline.always(loadUpTo(terms, left)));
  let value = f32x4.mul(centred, inline.always(loadUpTo(terms + bytes, left)));
  value = f32x4.add(value, inline.always(loadUpTo(terms + 2 * bytes, left)));
  if (hasY) {
    const gain = inline.always(loadUpTo(terms + 3 * bytes, left));
    value = f32x4.add(value, f32x4.mul(inline.always(loadUpTo(y, left)), gain));
  }
  inline.always(storeUpTo(to, f32x4.pmax(value, floor), left));
}

/**
 * (x − centre) · gain + offset + y · yGain, where `terms` holds those four rows of `[channels]` in that order.
 * With `y` null the last term is left out. Lower values than `least` are raised to it, so 0 makes it a ReLU.
 */
export function channelAffine(
  to: usize,
  x: usize,
  y: usize,
  terms: usize,
  rows: i32,
  channels: i32,
  least: f32,
): void {
  const floor = f32x4.splat(least);
  const bytes: usize = 4 * channels;
  const whole = bytes & ~15;
  for (let row = 0, at: usize = 0; row < rows; row++, at += bytes) {
    for (let i: usize = 0; i < whole; i += 16) {
      inline.always(affineLanes(to + at + i, x + at + i, y + at + i, terms + i, bytes, 16, y !== 0, floor));
    }
    const tail = at + whole;
    if (whole < bytes)
      affineLanes(to + tail, x + tail, y + tail, terms + whole, bytes, bytes - whole, y !== 0, floor);
  }
}
