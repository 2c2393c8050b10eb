import { bytes, classes, keys, order, scratch, valueAt } from './layout';

/** Up to this many classes, in all or in one bucket, insertion alone sorts fastest. */
const FEW = 16;
const BUCKETS_PER_CLASS = 2;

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

/** Nearly sorts `order`, by counting into buckets of equal width. Returns the size of the fullest. */
function distribute(count: i32, cutoff: f32): i32 {
  const top = <f32>load<f64>(0);
  const lastBucket = count * BUCKETS_PER_CLASS - 1;
  const scale = <f32>lastBucket / (top - max(cutoff, <f32>load<f64>(8)));
  const starts = scratch + bytes;
  const slots = scratch + 3 * bytes;
  const listed = scratch;
  const end = (<usize>count) << 2;
  memory.copy(listed, order, end);
  memory.fill(starts, 0, end * BUCKETS_PER_CLASS);
  for (let at: usize = 0; at < end; at += 4) {
    const depth = (top - load<f32>(keys + (load<u32>(listed + at) << 2))) * scale;
    const slot = starts + ((depth < <f32>lastBucket ? min(<i32>depth, lastBucket) : lastBucket) << 2);
    store<u32>(slots + at, slot);
    store<i32>(slot, load<i32>(slot) + 1);
  }
  let fullest = 0;
  for (let slot = starts, start = order; slot < starts + end * BUCKETS_PER_CLASS; slot += 4) {
    const size = load<i32>(slot);
    store<u32>(slot, start);
    start += size << 2;
    fullest = max(fullest, size);
  }
  for (let at: usize = 0; at < end; at += 4) {
    const slot = load<u32>(slots + at);
    const to = load<u32>(slot);
    store<u32>(to, load<u32>(listed + at));
    store<u32>(slot, to + 4);
  }
  return fullest;
}

/** One pass of Shell's sort: the largest value first, and ties by index. */
function insert(count: i32, gap: i32): void {
  const stride = (<usize>gap) << 2;
  const first = order + stride;
  for (let at = first, end = order + (count << 2); at < end; at += 4) {
    const k = load<i32>(at);
    const value = valueAt(k);
    let to = at;
    for (; to >= first; to -= stride) {
      const other = load<i32>(to - stride);
      const otherValue = valueAt(other);
      if (otherValue > value || (otherValue === value && other < k)) break;
      store<i32>(to, other);
    }
    store<i32>(to, k);
  }
}

export function rank(cutoff: f32): i32 {
  const count = collect(cutoff);
  // After that a class is within one bucket of its place, so only a crowded bucket needs the wider gaps.
  const crowd = count > FEW ? distribute(count, cutoff) : 0;
  if (crowd > FEW) for (let gap = (crowd / 3) | 1; gap > 1; gap = (gap / 3) | 1) insert(count, gap);
  insert(count, 1);
  return count;
}
