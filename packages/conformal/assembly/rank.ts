import { bytes, classes, keys, order, scratch, valueAt } from './layout';

/** Up to this many classes, in all or in one bucket, insertion alone sorts fastest. */
const FEW = 24;
const BUCKETS_PER_CLASS = 4;

function item(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

function setItem(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

function keyOf(k: i32): f32 {
  return load<f32>(keys + (k << 2));
}

/** Lists the classes whose key is at least `floor`, by index. */
function collect(floor: f32): i32 {
  const floors = f32x4.splat(floor);
  let count = 0;
  for (let k = 0, at = keys; k < classes; k += 16, at += 64) {
    const first = i16x8.narrow_i32x4_s(f32x4.ge(v128.load(at), floors), f32x4.ge(v128.load(at, 16), floors));
    const last = i16x8.narrow_i32x4_s(
      f32x4.ge(v128.load(at, 32), floors),
      f32x4.ge(v128.load(at, 48), floors),
    );
    for (let hits = i8x16.bitmask(i8x16.narrow_i16x8_s(first, last)); hits; hits &= hits - 1) {
      setItem(order, count++, k + ctz(hits));
    }
  }
  // A floor of -Infinity lets the padding in, at the end.
  return min(count, classes);
}

/** Nearly sorts the list, by counting into buckets of equal width. Returns the size of the fullest. */
function distribute(count: i32): i32 {
  const top = <f32>load<f64>(0);
  const buckets = count * BUCKETS_PER_CLASS;
  const starts = scratch + bytes;
  let bottom = top;
  for (let i = 0; i < count; i++) {
    const key = keyOf(item(order, i));
    if (key < bottom && key > -Infinity) bottom = key;
  }
  const scale = <f32>buckets / (top - bottom);
  memory.copy(scratch, order, count << 2);
  memory.fill(starts, 0, buckets << 2);
  for (let i = 0; i < count; i++) {
    const bucket = bucketOf((top - keyOf(item(scratch, i))) * scale, buckets);
    setItem(starts, bucket, item(starts, bucket) + 1);
  }
  let fullest = 0;
  for (let bucket = 0, start = 0; bucket < buckets; bucket++) {
    const size = item(starts, bucket);
    setItem(starts, bucket, start);
    start += size;
    fullest = max(fullest, size);
  }
  for (let i = 0; i < count; i++) {
    const k = item(scratch, i);
    const bucket = bucketOf((top - keyOf(k)) * scale, buckets);
    const position = item(starts, bucket);
    setItem(order, position, k);
    setItem(starts, bucket, position + 1);
  }
  return fullest;
}

/** NaN and Infinity go to the last bucket. */
function bucketOf(depth: f32, buckets: i32): i32 {
  return depth < <f32>(buckets - 1) ? min(<i32>depth, buckets - 1) : buckets - 1;
}

/** One pass of Shell's sort, on the values as given and then on the index. */
function insert(count: i32, gap: i32): void {
  for (let i = gap; i < count; i++) {
    const k = item(order, i);
    const value = valueAt(k);
    let to = i;
    for (; to >= gap; to -= gap) {
      const other = item(order, to - gap);
      const otherValue = valueAt(other);
      if (otherValue > value || (otherValue === value && other < k)) break;
      setItem(order, to, other);
    }
    setItem(order, to, k);
  }
}

export function rank(floor: f32): i32 {
  const count = collect(floor);
  // A class is now at most one bucket from its place, so only a crowded bucket needs the wider gaps.
  const crowd = count > FEW ? distribute(count) : count;
  if (crowd > FEW) for (let gap = (crowd / 3) | 1; gap > 1; gap = (gap / 3) | 1) insert(count, gap);
  insert(count, 1);
  return count;
}
