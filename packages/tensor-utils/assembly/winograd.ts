// The transforms of Winograd's F(2 × 2, 3 × 3): Y = Aᵀ[(G g Gᵀ) ⊙ (Bᵀ d B)]A, for a 4 × 4 tile d and a filter g.

/** A gradient's matrix is the transpose of its value's. */
export enum Transform {
  /** Bᵀ, from 4 points to 4. */
  Input,
  /** Aᵀ, from 4 to 2. */
  Output,
  OutputGradient,
  /** G, from 3 to 4. */
  Filter,
  FilterGradient,
}

function pointsIn(kind: Transform): usize {
  return kind === Transform.OutputGradient ? 2 : kind === Transform.Filter ? 3 : 4;
}

function pointsOut(kind: Transform): usize {
  return kind === Transform.Output ? 2 : kind === Transform.FilterGradient ? 3 : 4;
}

function half(x: v128): v128 {
  return f32x4.mul(x, f32x4.splat(0.5));
}

/** Applies the matrix along one line of a tile, for four channels. */
function transformLine(kind: Transform, to: usize, toStep: usize, from: usize, step: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + step);
  const c = pointsIn(kind) > 2 ? v128.load(from + 2 * step) : a;
  const d = pointsIn(kind) > 3 ? v128.load(from + 3 * step) : a;
  if (kind === Transform.Input) {
    v128.store(to, f32x4.sub(a, c));
    v128.store(to + toStep, f32x4.add(b, c));
    v128.store(to + 2 * toStep, f32x4.sub(c, b));
    v128.store(to + 3 * toStep, f32x4.sub(d, b));
  } else if (kind === Transform.Output) {
    v128.store(to, f32x4.add(a, f32x4.add(b, c)));
    v128.store(to + toStep, f32x4.add(f32x4.sub(b, c), d));
  } else if (kind === Transform.OutputGradient) {
    v128.store(to, a);
    v128.store(to + toStep, f32x4.add(a, b));
    v128.store(to + 2 * toStep, f32x4.sub(a, b));
    v128.store(to + 3 * toStep, b);
  } else if (kind === Transform.Filter) {
    v128.store(to, a);
    v128.store(to + toStep, half(f32x4.add(f32x4.add(a, c), b)));
    v128.store(to + 2 * toStep, half(f32x4.sub(f32x4.add(a, c), b)));
    v128.store(to + 3 * toStep, c);
  } else {
    v128.store(to, f32x4.add(a, half(f32x4.add(b, c))));
    v128.store(to + toStep, half(f32x4.sub(b, c)));
    v128.store(to + 2 * toStep, f32x4.add(half(f32x4.add(b, c)), d));
  }
}

/** Transforms `lines` lines, each `toLine` and `line` bytes after the last, for every channel. */
function transformLines(
  kind: Transform,
  lines: usize,
  to: usize,
  toLine: usize,
  toStep: usize,
  from: usize,
  line: usize,
  step: usize,
  bytes: usize,
): void {
  for (; lines > 0; lines--, to += toLine, from += line) {
    for (let i: usize = 0; i < bytes; i += 16) {
      // The two that run most get branches of their own.
      if (kind === Transform.Input)
        inline.always(transformLine(Transform.Input, to + i, toStep, from + i, step));
      else if (kind === Transform.Output)
        inline.always(transformLine(Transform.Output, to + i, toStep, from + i, step));
      else inline.always(transformLine(kind, to + i, toStep, from + i, step));
    }
  }
}

/**
 * Transforms `count` tiles along both axes. Point [i, j] of tile t is at `from + tiles[t] + 4(i · row + j · column)`,
 * and likewise in `to`. Each point is `channels` floats, a multiple of 4, and `scratch` holds 16 points.
 */
export function transformTiles(
  kind: Transform,
  to: usize,
  toTiles: usize,
  toRow: i32,
  toColumn: i32,
  from: usize,
  tiles: usize,
  row: i32,
  column: i32,
  count: i32,
  channels: i32,
  scratch: usize,
): void {
  const bytes = 4 * channels;
  for (let t = 0; t < count; t++) {
    const source = from + load<u32>(tiles + 4 * t);
    const target = to + load<u32>(toTiles + 4 * t);
    inline.always(
      transformLines(kind, pointsIn(kind), scratch, 4 * bytes, bytes, source, 4 * row, 4 * column, bytes),
    );
    inline.always(
      transformLines(
        kind,
        pointsOut(kind),
        target,
        4 * toColumn,
        4 * toRow,
        scratch,
        bytes,
        4 * bytes,
        bytes,
      ),
    );
  }
}
