// While it is sorted, a class is one 64-bit entry: its key, turned so that the largest comes first, and its index.
import { bytes, classes, float64, keys, order, scratch, values } from './layout';

/** Up to this many classes, in all or in one bucket, insertion alone sorts fastest. */
const FEW = 16;
const BUCKETS_PER_CLASS = 2;

/** A number that rises as the key falls. Adding 0 makes -0 and 0 tie. */
function descending(key: f32): u32 {
  const bits = reinterpret<i32>(key + 0);
  return bits ^ (~(bits >> 31) >>> 1);
}

function reachesCutoff(at: usize, cutoffs: v128): i32 {
  const first = i16x8.narrow_i32x4_s(f32x4.ge(v128.load(at), cutoffs), f32x4.ge(v128.load(at, 16), cutoffs));
  const last = i16x8.narrow_i32x4_s(
    f32x4.ge(v128.load(at, 32), cutoffs),
    f32x4.ge(v128.load(at, 48), cutoffs),
  );
  return i8x16.bitmask(i8x16.narrow_i16x8_s(first, last));
}

/** Lists in `order` the classes whose key is at least `cutoff`, by index. */
function collect(cutoff: f32): i32 {
  const cutoffs = f32x4.splat(cutoff);
  let to = order;
  // 64 classes to a mask, since the end of each mask is a branch that cannot be foreseen.
  for (let k = 0, at = keys, end = keys + bytes; at < end; k += 64) {
    let hits: u64 = 0;
    for (let shift: u64 = 0; shift < 64 && at < end; shift += 16, at += 64) {
      hits |= (<u64>reachesCutoff(at, cutoffs)) << shift;
    }
    for (; hits; hits &= hits - 1, to += 4) store<i32>(to, k + <i32>ctz(hits));
  }
  // A cutoff of -Infinity lets the padding in, at the end.
  return min(<i32>((to - order) >> 2), classes);
}

function keyAt(listed: usize): f32 {
  return load<f32>(keys + (load<u32>(listed) << 2));
}

function entryAt(listed: usize): u64 {
  return ((<u64>descending(keyAt(listed))) << 32) | <u64>load<u32>(listed);
}

/** Writes the entries nearly sorted, by counting into buckets of equal width. Returns the size of the fullest. */
function distribute(count: i32, cutoff: f32): i32 {
  const top = <f32>load<f64>(0);
  const lastBucket = count * BUCKETS_PER_CLASS - 1;
  const scale = <f32>lastBucket / (top - max(cutoff, <f32>load<f64>(8)));
  const starts = scratch + 2 * bytes;
  const slots = scratch + 4 * bytes;
  const listed = order;
  const end = (<usize>count) << 2;
  memory.fill(starts, 0, end * BUCKETS_PER_CLASS);
  for (let at: usize = 0; at < end; at += 4) {
    const depth = (top - keyAt(listed + at)) * scale;
    const slot = starts + ((depth < <f32>lastBucket ? min(<i32>depth, lastBucket) : lastBucket) << 2);
    store<u32>(slots + at, slot);
    store<i32>(slot, load<i32>(slot) + 1);
  }
  let fullest = 0;
  for (let slot = starts, start = scratch; slot < starts + end * BUCKETS_PER_CLASS; slot += 4) {
    const size = load<i32>(slot);
    store<u32>(slot, start);
    start += size << 3;
    fullest = max(fullest, size);
  }
  for (let at: usize = 0; at < end; at += 4) {
    const slot = load<u32>(slots + at);
    const to = load<u32>(slot);
    store<u64>(to, entryAt(listed + at));
    store<u32>(slot, to + 8);
  }
  return fullest;
}

/** Whether entry `a` comes before `b` in a float64 row, where equal keys can hide different values. */
function float64Order(a: u64, b: u64): bool {
  const valueA = load<f64>(values + ((<u32>a) << 3));
  const valueB = load<f64>(values + ((<u32>b) << 3));
  return valueA > valueB || (valueA === valueB && a < b);
}

/** One pass of Shell's sort. */
function insert(count: i32, gap: i32): void {
  const stride = (<usize>gap) << 3;
  const first = scratch + stride;
  const isFloat64 = float64;
  for (let at = first, end = scratch + (count << 3); at < end; at += 8) {
    const entry = load<u64>(at);
    let to = at;
    for (; to >= first; to -= stride) {
      const other = load<u64>(to - stride);
      if (isFloat64 ? float64Order(other, entry) : other < entry) break;
      store<u64>(to, other);
    }
    store<u64>(to, entry);
  }
}

export function rank(cutoff: f32): i32 {
  const count = collect(cutoff);
  if (count < 2) return count;
  if (count <= FEW) for (let i = 0; i < count; i++) store<u64>(scratch + (i << 3), entryAt(order + (i << 2)));
  // After that a class is within one bucket of its place, so only a crowded bucket needs the wider gaps.
  const crowd = count > FEW ? distribute(count, cutoff) : 0;
  if (crowd > FEW) for (let gap = (crowd / 3) | 1; gap > 1; gap = (gap / 3) | 1) insert(count, gap);
  insert(count, 1);
  for (let from = scratch, to = order, end = order + (count << 2); to < end; from += 8, to += 4) {
    store<u32>(to, load<u32>(from));
  }
  return count;
}
