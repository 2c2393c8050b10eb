// ../tensor-utils/src/core/arrays/argmax.ts
function argmax(values) {
  let best2 = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[best2]) best2 = k;
  return best2;
}

// ../tensor-utils/src/core/arrays/first-where.ts
function firstWhere(low, high, passes) {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

// ../tensor-utils/src/core/checks/errors.ts
var UqError = class _UqError extends Error {
  /** The same for every error of these packages: `instanceof` goes by it. */
  name = "UqError";
  /** What went wrong. Branch on this, since the wording of a message may change. */
  code;
  constructor(code, message, options) {
    super(message, options);
    this.code = code;
  }
  /** By name, because `@uq/conformal` bundles a copy of this class, and ESM and CJS each have their own. */
  static [Symbol.hasInstance](value) {
    if (this !== _UqError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof Error && value.name === "UqError";
  }
};
function describeValue(value) {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}\u2026` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return `an array of length ${value.length}`;
  }
  if (value instanceof Promise) return "a promise (await it first)";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

// ../tensor-utils/src/core/checks/options.ts
function checkNumber(name, value, limits = {}) {
  const { min, max, above, below, integer } = limits;
  if (typeof value === "number" && (integer ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= (min ?? -Infinity) && value <= (max ?? Infinity) && value > (above ?? -Infinity) && value < (below ?? Infinity)) {
    return value;
  }
  const bounds = Object.entries({ "at least": min, above, "at most": max, below }).filter(([, bound]) => bound !== void 0).map(([words, bound]) => `${words} ${bound}`).join(" and ");
  const kind = integer ? "a whole number" : "a finite number";
  throw new UqError(
    "INVALID_OPTION",
    `${name} must be ${kind}${bounds && ` that is ${bounds}`}, but is ${describeValue(value)}.`
  );
}
function checkChoice(name, value, choices) {
  if (choices.includes(value)) return value;
  throw new UqError(
    "INVALID_OPTION",
    `${name} must be one of ${choices.map(describeValue).join(", ")}, but is ${describeValue(value)}.`
  );
}
function checkKeys(name, options, known) {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new UqError("INVALID_OPTION", `${name} must be an object, but is ${describeValue(options)}.`);
  }
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== void 0) {
    throw new UqError(
      "INVALID_OPTION",
      `${name} has the unknown key ${describeValue(stray)}. Use any of: ${known.join(", ")}.`
    );
  }
}

// ../tensor-utils/src/core/checks/row-checks.ts
var SUM_TOLERANCE = 0.01;
function nonFinite(name, index, column, value, remedy) {
  return new UqError("NON_FINITE", `${name} row ${index}, column ${column} is ${value}. ${remedy}`);
}
function checkFiniteRow(row, index, name) {
  for (let k = 0; k < row.length; k++) {
    if (!Number.isFinite(row[k])) throw nonFinite(name, index, k, row[k], "Repair or drop that row.");
  }
}
function checkLogitRow(row, index, name) {
  let open = false;
  for (let k = 0; k < row.length; k++) {
    if (!(row[k] < Infinity)) {
      throw nonFinite(name, index, k, row[k], "A logit must be finite, or -Infinity to mask its class.");
    }
    open ||= row[k] > -Infinity;
  }
  if (!open) {
    throw new UqError(
      "NON_FINITE",
      `${name} row ${index} has no logit above -Infinity. Leave one class unmasked.`
    );
  }
}
function checkProbabilityRow(row, index, name) {
  checkFiniteRow(row, index, name);
  let sum = 0;
  for (let k = 0; k < row.length; k++) {
    if (row[k] < 0) {
      throw new UqError(
        "INVALID_PROBABILITIES",
        `${name} row ${index}, column ${k} is ${row[k]}, and a probability cannot be negative. Are these logits?`
      );
    }
    sum += row[k];
  }
  if (Math.abs(sum - 1) > SUM_TOLERANCE) {
    throw new UqError(
      "INVALID_PROBABILITIES",
      `${name} row ${index} sums to ${Number(sum.toPrecision(6))}, not 1. Give the probability of every class. Are these logits?`
    );
  }
}

// ../tensor-utils/src/core/input/float16.ts
function decodeFloat16(bits) {
  const values = new Float32Array(bits.length);
  for (let i = 0; i < values.length; i++) {
    const exponent = bits[i] >> 10 & 31;
    const fraction = bits[i] & 1023;
    let magnitude;
    if (exponent === 31) magnitude = fraction ? Number.NaN : Infinity;
    else magnitude = (exponent ? (1024 + fraction) * (1 << exponent - 1) : fraction) / 2 ** 24;
    values[i] = bits[i] & 32768 ? -magnitude : magnitude;
  }
  return values;
}

// ../tensor-utils/src/core/input/size-of-shape.ts
function sizeOfShape(shape) {
  return shape.reduce((size, side) => size * side, 1);
}

// ../tensor-utils/src/core/input/tensor-like.ts
function isList(value) {
  return Array.isArray(value) || ArrayBuffer.isView(value) && "length" in value;
}
function readTensorLike(input, name) {
  if (typeof input !== "object" || input === null) return void 0;
  const tensor = input;
  const shape = tensor.dims ?? tensor.shape;
  if (!Array.isArray(shape)) return void 0;
  const data = typeof tensor.dataSync === "function" ? tensor.dataSync() : tensor.data;
  if (!isList(data)) return void 0;
  const valid = shape.every((size) => Number.isInteger(size) && size >= 0);
  if (!valid || sizeOfShape(shape) !== data.length) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has the shape [${shape.join(", ")}] but holds ${data.length} values. Give the shape of its data.`
    );
  }
  const half = tensor.type === "float16" && data instanceof Uint16Array;
  return { data: half ? decodeFloat16(data) : data, shape };
}

// ../tensor-utils/src/core/input/matrix.ts
function checkNumeric(values, locate) {
  const count = Array.isArray(values) ? values.length : Math.min(1, values.length);
  for (let i = 0; i < count; i++) {
    if (typeof values[i] !== "number") {
      throw new UqError(
        "INVALID_INPUT",
        `${locate(i)} is ${describeValue(values[i])} (${typeof values[i]}). Convert it to a number.`
      );
    }
  }
}
function viewRows(input, name) {
  const columns = isList(input[0]) ? input[0].length : 0;
  for (let i = 0; i < input.length; i++) {
    const row = input[i];
    if (!isList(row)) {
      throw new UqError(
        "INVALID_INPUT",
        `${name} row ${i} is ${describeValue(row)}, not an array. Give a list of rows; for one row, [row].`
      );
    }
    if (row.length !== columns) {
      throw new UqError(
        "RAGGED_ROWS",
        `${name} row ${i} has ${row.length} values, but row 0 has ${columns}. Give every row the same length.`
      );
    }
    checkNumeric(row, (column) => `${name} row ${i}, column ${column}`);
  }
  return { rows: input.length, columns, row: (index) => input[index] };
}
function readMatrix(input, name) {
  if (Array.isArray(input)) return viewRows(input, name);
  const tensor = readTensorLike(input, name);
  if (!tensor) {
    throw new UqError(
      "INVALID_INPUT",
      `${name} is ${describeValue(input)}, not a matrix. Give a list of rows, { data, dims }, { data, shape } or a tensor.`
    );
  }
  const { data, shape } = tensor;
  if (shape.length !== 2) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has the shape [${shape.join(", ")}]. Reshape it to [rows, columns]; one row is [1, columns].`
    );
  }
  const [rows, columns] = shape;
  checkNumeric(data, (index) => `${name} row ${Math.floor(index / columns)}, column ${index % columns}`);
  const flat = data instanceof Float32Array || data instanceof Float64Array ? data : Float64Array.from(data);
  return { rows, columns, flat, row: (index) => flat.subarray(index * columns, (index + 1) * columns) };
}

// ../tensor-utils/src/core/input/vector.ts
function readVector(input, name, length) {
  const tensor = isList(input) ? { data: input, shape: [input.length] } : readTensorLike(input, name);
  if (!tensor) {
    throw new UqError("INVALID_INPUT", `${name} is ${describeValue(input)}. Give an array of numbers.`);
  }
  const { data, shape } = tensor;
  if (data.length !== shape[0]) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has the shape [${shape.join(", ")}]. Give one number for each row.`
    );
  }
  if (length !== void 0 && data.length !== length) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has ${data.length} values for ${length} rows. Give one for each row.`
    );
  }
  const values = typeof data[0] === "bigint" ? Array.from(data, (v) => typeof v === "bigint" ? Number(v) : v) : data;
  checkNumeric(values, (row) => `${name} row ${row}`);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]))
      throw new UqError("NON_FINITE", `${name} row ${i} is NaN. Repair or drop that row.`);
  }
  return values;
}

// ../tensor-utils/src/core/input/labels.ts
function readLabels(input, rows, classes, name = "labels") {
  const values = readVector(input, name, rows);
  const labels = Int32Array.from(values);
  const row = labels.findIndex((label, i) => label !== values[i] || label < 0 || label >= classes);
  if (row < 0) return labels;
  const countsFromOne = labels.every((label, i) => label === values[i] && label >= 1 && label <= classes);
  throw new UqError(
    "LABEL_OUT_OF_RANGE",
    `${name} row ${row} is ${values[row]}, but with ${classes} classes a label is a whole number from 0 to ${classes - 1}.` + (countsFromOne ? " These labels seem to count from 1: subtract 1 from each." : " Repair or drop that row.")
  );
}

// ../tensor-utils/src/core/gaussians/moments.ts
function weightedMean(points, weight) {
  const mean = new Float64Array(points.columns);
  for (let i = 0; i < points.rows; i++) {
    const share = weight(i);
    if (share === 0) continue;
    const row = points.row(i);
    for (let k = 0; k < mean.length; k++) mean[k] += share * row[k];
  }
  return mean;
}

// ../tensor-utils/src/core/sampling/random.ts
function deriveSeed(seed, ...names) {
  const text = JSON.stringify([checkNumber("seed", seed, { integer: true }), ...names]);
  let hash = 2166136261;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 2246822507);
    hash = Math.imul(hash ^ hash >>> 13, 3266489909);
    hash ^= hash >>> 16;
  }
  return hash >>> 0;
}
function initialState(seed) {
  if (!Array.isArray(seed)) return [0, 1, 2, 3].map((word) => deriveSeed(seed, word));
  if (seed.length !== 4 || !seed.every(Number.isInteger) || !seed.some(Boolean)) {
    throw new UqError("INVALID_OPTION", `seed is [${seed}], which no generator's state() returns.`);
  }
  return seed;
}
function logGammaDraw(random, shape) {
  if (shape < 1) return logGammaDraw(random, shape + 1) + Math.log(random.uniform()) / shape;
  const d = shape - 1 / 3;
  for (; ; ) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < x * x / 2 + d * (1 - v + Math.log(v))) return Math.log(d * v);
  }
}
function createRandom(seed) {
  const s = Uint32Array.from(initialState(seed));
  const random = {
    uniform() {
      const scaled = Math.imul(s[1], 5);
      const word = Math.imul(scaled << 7 | scaled >>> 25, 9) >>> 0;
      const shifted = s[1] << 9;
      s[2] ^= s[0];
      s[3] ^= s[1];
      s[1] ^= s[2];
      s[0] ^= s[3];
      s[2] ^= shifted;
      s[3] = s[3] << 11 | s[3] >>> 21;
      return (word + 0.5) / 2 ** 32;
    },
    integer: (bound) => Math.floor(random.uniform() * bound),
    normal: () => Math.sqrt(-2 * Math.log(random.uniform())) * Math.cos(2 * Math.PI * random.uniform()),
    beta(a, b) {
      const logA = logGammaDraw(random, checkNumber("a", a, { above: 0 }));
      const logB = logGammaDraw(random, checkNumber("b", b, { above: 0 }));
      return 1 / (1 + Math.exp(logB - logA));
    },
    permutation(length) {
      const order = new Int32Array(length);
      for (let i = 0; i < length; i++) {
        const j = random.integer(i + 1);
        order[i] = order[j];
        order[j] = i;
      }
      return order;
    },
    state: () => [s[0], s[1], s[2], s[3]]
  };
  return random;
}

// ../tensor-utils/src/core/special/softmax.ts
function logSumExp(values) {
  const top = values[argmax(values)] ?? -Infinity;
  if (!Number.isFinite(top)) return top;
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += Math.exp(values[k] - top);
  return top + Math.log(sum);
}

// ../tensor-utils/src/core/linear-algebra/squared-distance.ts
function squaredDistance(a, b) {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

// ../tensor-utils/src/core/gaussians/k-means.ts
var MAX_ROUNDS = 30;
function spreadCentres(rows, count, random) {
  const centres = [rows[random.integer(rows.length)]];
  while (centres.length < count) {
    const gaps = rows.map((row) => Math.min(...centres.map((centre) => squaredDistance(row, centre))));
    if (!gaps.some(Boolean)) break;
    centres.push(rows[argmax(gaps.map((gap) => gap / -Math.log(random.uniform())))]);
  }
  return centres;
}
function kMeans(points, count, random) {
  checkNumber("count", count, { integer: true, min: 1 });
  const rows = Array.from({ length: points.rows }, (_, i) => points.row(i));
  if (rows.length === 0) return [];
  for (const [i, row] of rows.entries()) checkFiniteRow(row, i, "points");
  let centres = spreadCentres(rows, count, random);
  let clusters = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = rows.map((row) => argmax(centres.map((centre) => -squaredDistance(row, centre))));
    if (next.every((cluster, i) => cluster === clusters[i])) break;
    clusters = next;
    centres = centres.map((centre, c) => {
      const size = next.filter((cluster) => cluster === c).length;
      return size === 0 ? centre : weightedMean(points, (i) => next[i] === c ? 1 / size : 0);
    });
  }
  return clusters;
}

// ../tensor-utils/src/core/sampling/conformal-rank.ts
function allowedMisses(count, alpha) {
  const nearest = Math.round(count * alpha);
  return nearest / count <= alpha + Number.EPSILON / 2 ? nearest : nearest - 1;
}
function conformalRank(rows, alpha) {
  checkNumber("rows", rows, { integer: true, min: 0 });
  checkNumber("alpha", alpha, { above: 0, below: 1 });
  return Math.max(1, rows + 1 - allowedMisses(rows + 1, alpha));
}
function minimumConformalRows(alpha) {
  const rows = Math.max(1, Math.round(1 / checkNumber("alpha", alpha, { above: 0, below: 1 })) - 1);
  return allowedMisses(rows + 1, alpha) >= 1 ? rows : rows + 1;
}

// ../tensor-utils/src/core/special/gamma.ts
var SERIES_FROM = 15;
function lgamma(x) {
  let z = checkNumber("x", x, { above: 0 });
  let product = 1;
  for (; z < SERIES_FROM; z++) product *= z;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

// ../tensor-utils/src/core/special/beta-distribution.ts
var TINY = 1e-300;
var MAX_TERMS = 1e6;
function continuedFraction(x, a, b) {
  let value = 1;
  let upper = 1;
  let lower = 0;
  for (let j = 1; j < MAX_TERMS; j++) {
    const m = j >> 1;
    const term = (j & 1 ? -(a + m) * (a + b + m) : m * (b - m)) * x / ((a + j - 1) * (a + j));
    lower = 1 / (1 + term * lower || TINY);
    upper = 1 + term / upper || TINY;
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) return value;
  }
  throw new UqError("NOT_CONVERGED", `The Beta(${a}, ${b}) distribution is too narrow to evaluate at ${x}.`);
}
function betaCdf(x, a, b) {
  checkNumber("x", x);
  checkNumber("a", a, { above: 0 });
  checkNumber("b", b, { above: 0 });
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + lgamma(a + b) - lgamma(a) - lgamma(b));
  return x < (a + 1) / (a + b + 2) ? front / (a * continuedFraction(x, a, b)) : 1 - front / (b * continuedFraction(1 - x, b, a));
}
function betaQuantile(p, a, b) {
  if (checkNumber("p", p, { min: 0, max: 1 }) % 1 === 0) return p;
  let low = 0;
  let high = 1;
  for (let middle = 0.5; middle > low && middle < high; middle = (low + high) / 2) {
    if (betaCdf(middle, a, b) < p) low = middle;
    else high = middle;
  }
  return high;
}

// src/guarantee/threshold-rank.ts
function thresholdRank(rows, alpha, delta) {
  const rank = conformalRank(rows, alpha);
  if (delta === void 0) return rank;
  return firstWhere(rank, rows + 1, (m) => betaCdf(1 - alpha, m, rows + 1 - m) <= delta);
}
function minimumRows(alpha, delta) {
  const plain = minimumConformalRows(alpha);
  if (delta === void 0) return plain;
  const rows = Math.max(plain, Math.ceil(Math.log(delta) / Math.log1p(-alpha)) - 1);
  return firstWhere(rows, rows + 2, (n) => thresholdRank(n, alpha, delta) <= n);
}

// src/guarantee/level.ts
function checkShare(name, value) {
  return checkNumber(name, value, { above: 0, below: 1 });
}
function readLevel({ alpha = 0.1, delta }) {
  return {
    alpha: checkShare("alpha", alpha),
    delta: delta === void 0 ? void 0 : checkShare("delta", delta)
  };
}
function tooFewRows(rows, needed, { alpha, delta }, note = "") {
  const level = `alpha ${alpha}${delta === void 0 ? "" : ` with delta ${delta}`}`;
  return new UqError(
    "TOO_FEW_ROWS",
    `${level} needs at least ${needed} calibration rows${note}, but there are ${rows}. Give more rows, or raise alpha.`
  );
}
function checkEnoughRows(rows, level) {
  const needed = minimumRows(level.alpha, level.delta);
  if (rows < needed) throw tooFewRows(rows, needed, level);
}

// src/input/classes.ts
function listSome(names) {
  return names.slice(0, 8).map(describeValue).join(", ") + (names.length > 8 ? ", \u2026" : "");
}
function readClasses(classes) {
  if (classes === void 0) return void 0;
  if (!Array.isArray(classes)) {
    throw new UqError("INVALID_OPTION", `classes is ${describeValue(classes)}. Give an array of names.`);
  }
  const seen = /* @__PURE__ */ new Set();
  for (const [k, name] of classes.entries()) {
    const valid = typeof classes[0] === "string" ? typeof name === "string" : Number.isFinite(name);
    if (!valid || seen.has(name)) {
      throw new UqError(
        "INVALID_OPTION",
        `classes[${k}] is ${describeValue(name)}. Give each class a name of its own: all strings, or all numbers.`
      );
    }
    seen.add(name);
  }
  return Object.freeze([...classes]);
}
function unknownClass(where, label, classes) {
  const remedy = classes ? `which is not among the classes: ${listSome(classes)}. Repair or drop that row.` : "but the columns have no names. Give the option classes, with the name of each column in order.";
  return new UqError("UNKNOWN_CLASS", `${where} is ${describeValue(label)}, ${remedy}`);
}
function classFinder({
  classes,
  classCount
}) {
  const columns = new Map(classes?.map((name, k) => [name, k]));
  const takesIndices = typeof classes?.[0] !== "number";
  return (label, where) => {
    if (typeof label === "number" && takesIndices) {
      if (Number.isInteger(label) && label >= 0 && label < classCount) return label;
      throw new UqError(
        "LABEL_OUT_OF_RANGE",
        `${where()} is ${label}, but with ${classCount} classes a label is a whole number from 0 to ${classCount - 1}.`
      );
    }
    const column = columns.get(label);
    if (column === void 0) throw unknownClass(where(), label, classes);
    return column;
  };
}
function readClassLabels(input, rows, format) {
  const named = Array.isArray(input) && input.some((label) => typeof label === "string");
  if (!named && typeof format.classes?.[0] !== "number") {
    return readLabels(input, rows, format.classCount);
  }
  const labels = named ? input : readVector(input, "labels");
  checkOnePerRow("labels", labels.length, rows);
  const find = classFinder(format);
  return Int32Array.from(labels, (label, i) => find(label, () => `labels row ${i}`));
}
function checkOnePerRow(name, length, rows) {
  if (length !== rows) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has ${length} values for ${rows} rows. Give one for each row.`
    );
  }
}
function nameSet(set, { classes }) {
  return classes ? set.map((k) => classes[k]) : set;
}

// src/input/scored-labels.ts
var ASK_FOR_ALL = "It seems cut to the top few: ask the pipeline for every class (top_k: null).";
function isScoredLabel(value) {
  return typeof value === "object" && value !== null && "label" in value && "score" in value;
}
function asScoredLists(input) {
  if (!Array.isArray(input)) return void 0;
  if (isScoredLabel(input[0])) return [input];
  return Array.isArray(input[0]) && isScoredLabel(input[0][0]) ? input : void 0;
}
function checkEntries(lists, name) {
  for (const [i, list] of lists.entries()) {
    const valid = (entry) => isScoredLabel(entry) && typeof entry.label === "string" && typeof entry.score === "number";
    if (!Array.isArray(list) || !Array.from(list).every(valid)) {
      throw new UqError(
        "INVALID_INPUT",
        `${name} row ${i} is not a list of { label: string, score: number }. Give every row in that form.`
      );
    }
  }
}
function checkIsOneRow(where, sum) {
  if (!(sum > 1.01 && sum < Infinity)) return;
  throw new UqError(
    "INVALID_PROBABILITIES",
    `${where} sums to ${Number(sum.toPrecision(6))}, not 1. If it holds the best label of several inputs, ask the pipeline for every class (top_k: null). Otherwise give one softmax's probabilities.`
  );
}
function readScoredLists(lists, name, known, sumsToOne) {
  checkEntries(lists, name);
  const names = /* @__PURE__ */ new Set();
  if (!known) for (const list of lists) for (const { label } of list) names.add(label);
  const classes = known ?? Object.freeze([...names].sort());
  const find = classFinder({ classes, classCount: classes.length });
  function row(index) {
    const where = `${name} row ${index}`;
    const values = new Float64Array(classes.length);
    const seen = /* @__PURE__ */ new Set();
    let sum = 0;
    for (const { label, score } of lists[index]) {
      const k = find(label, () => `A label in ${where}`);
      if (seen.has(k)) {
        throw new UqError(
          "INVALID_INPUT",
          `${where} lists ${describeValue(label)} twice. Give one list for each row, with every class once (top_k: null).`
        );
      }
      seen.add(k);
      values[k] = score;
      sum += score;
    }
    if (seen.size < Math.max(classes.length, 2) || sumsToOne && !known && sum < 0.99 && sum >= 0) {
      const fault = seen.size < classes.length ? `lists ${seen.size} of ${classes.length} classes` : `lists ${seen.size}, whose scores sum to ${Number(sum.toPrecision(6))}`;
      throw new UqError("CLASS_COUNT_MISMATCH", `${where} ${fault}. ${ASK_FOR_ALL}`);
    }
    if (sumsToOne && lists.length === 1) checkIsOneRow(where, sum);
    return values;
  }
  row(0);
  return { classes, row };
}

// src/input/sigmoid-column.ts
function expandSigmoid(value, index, kind) {
  if (Number.isNaN(value))
    throw new UqError("NON_FINITE", `${kind} row ${index} is NaN. Repair or drop that row.`);
  if (kind === "logits") {
    if (Number.isFinite(value)) return [-value / 2, value / 2];
    return value > 0 ? [-Infinity, 0] : [0, -Infinity];
  }
  if (value >= 0 && value <= 1) return [1 - value, value];
  throw new UqError(
    "INVALID_PROBABILITIES",
    `${kind} row ${index} is ${value}, but one column is the probability of class 1, from 0 to 1. Are these logits?`
  );
}

// src/input/outputs.ts
function asColumn(input, { columns = 1 }) {
  if (columns !== 1 || typeof input !== "object" || input === null) return input;
  if ("length" in input && typeof input[0] === "number") return { data: input, dims: [input.length, 1] };
  const tensor = input;
  const shape = tensor.dims ?? tensor.shape;
  if (shape?.length !== 1) return input;
  return { data: tensor.dataSync?.() ?? tensor.data, type: tensor.type, dims: [shape[0], 1] };
}
function readTable(input, expected, exclusive) {
  const { kind, classes, columns } = expected;
  const lists = asScoredLists(input);
  if (lists) {
    if (columns && !classes) {
      throw new UqError(
        "UNKNOWN_CLASS",
        `${kind} are { label, score } lists, but the calibrated columns have no names. Calibrate with the option classes.`
      );
    }
    const read = readScoredLists(lists, kind, classes, exclusive && kind === "probabilities");
    return { ...read, rows: lists.length, columns: read.classes.length, float32: false };
  }
  const matrix = readMatrix(exclusive ? asColumn(input, expected) : input, kind);
  const float32 = Array.isArray(input) ? input.every((row) => row instanceof Float32Array) : matrix.flat instanceof Float32Array;
  return { rows: matrix.rows, columns: matrix.columns, row: matrix.row, float32, classes };
}
function readOutputs(input, expected, exclusive = true) {
  const { kind } = expected;
  const table = readTable(input, expected, exclusive);
  const { rows, classes } = table;
  const columns = rows === 0 ? expected.columns ?? classes?.length ?? 2 : table.columns;
  if (columns === 0 || columns !== (expected.columns ?? columns)) {
    const wanted = expected.columns ? `calibration had ${expected.columns}` : "each class needs one";
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `${kind} has ${columns} columns, but ${wanted}. Give the same model's output for every class.`
    );
  }
  const sigmoid = exclusive && columns === 1;
  const classCount = sigmoid ? 2 : columns;
  if (classes && classes.length !== classCount) {
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `classes has ${classes.length} names, but ${kind} has ${classCount} classes. Give one name for each.`
    );
  }
  const row = sigmoid ? (index) => expandSigmoid(table.row(index)[0], index, kind) : table.row;
  return { kind, columns, classCount, classes, rows, float32: table.float32 && !sigmoid, row };
}
function readNamedOutputs(data, otherKeys, known, exclusive = true) {
  checkKeys("data", data, ["logits", "probabilities", ...otherKeys]);
  if (data.logits === void 0 === (data.probabilities === void 0)) {
    throw new UqError(
      "INVALID_INPUT",
      "data must have either logits or probabilities. Give exactly one of them."
    );
  }
  const kind = data.logits === void 0 ? "probabilities" : "logits";
  if (kind !== (known.kind ?? kind)) {
    throw new UqError(
      "INVALID_INPUT",
      `data has ${kind}, but earlier data had ${known.kind}. Give ${known.kind}.`
    );
  }
  return readOutputs(data[kind], { ...known, kind }, exclusive);
}
function formatOf({ kind, columns, classCount, classes }) {
  return { kind, columns, classCount, classes };
}
function checkRowsToEvaluate({ rows, kind }) {
  if (rows === 0) throw new UqError("TOO_FEW_ROWS", `${kind} has no rows to evaluate. Give at least 1.`);
}

// src/engine/exp2.ts
var { fround } = Math;
var LOWEST = -127;
var ROUNDER = 12582912 + 127;
var C1 = /* @__PURE__ */ fround(0.69314700365);
var C2 = /* @__PURE__ */ fround(0.24022242);
var C3 = /* @__PURE__ */ fround(0.055507336);
var C4 = /* @__PURE__ */ fround(9671513e-9);
var C5 = /* @__PURE__ */ fround(0.0013264727);
var POWERS = /* @__PURE__ */ Float32Array.from({ length: 128 }, (_, n) => n < 127 ? 2 ** -n : 0);
function exp2(power) {
  const x = Math.max(power, LOWEST);
  const whole = fround(x + ROUNDER) - ROUNDER;
  const f = x - whole;
  let sum = fround(fround(C5 * f) + C4);
  sum = fround(fround(sum * f) + C3);
  sum = fround(fround(sum * f) + C2);
  sum = fround(fround(sum * f) + C1);
  sum = fround(fround(sum * f) + 1);
  return fround(sum * POWERS[-whole | 0]);
}

// src/engine/kernel.ts
var GROUP = 16;
var HASH_STEP = 2654435761 | 0;
var HASH_MULTIPLIER = 2246822507 | 0;
function paddedLength(classCount) {
  return Math.ceil(classCount / GROUP) * GROUP;
}

// src/engine/javascript-kernel.ts
var { fround: fround2, imul } = Math;
function sumInLanes(terms) {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let k = 0; k < terms.length; k += 4) {
    a += Math.max(terms[k], 0);
    b += Math.max(terms[k + 1], 0);
    c += Math.max(terms[k + 2], 0);
    d += Math.max(terms[k + 3], 0);
  }
  return a + c + (b + d);
}
var JavaScriptKernel = class {
  values;
  weights;
  order;
  results = new Float64Array(4);
  padded;
  keys;
  keyBits;
  constructor(classCount) {
    const length = paddedLength(classCount);
    this.padded = new Float64Array(length).fill(-Infinity);
    this.values = this.padded.subarray(0, classCount);
    this.weights = new Float32Array(length);
    this.order = new Int32Array(classCount);
    this.keys = new Float32Array(length);
    this.keyBits = new Int32Array(this.keys.buffer);
  }
  scan() {
    const { values } = this;
    let top = values[0];
    let bottom = top;
    for (let k = 1; k < values.length; k++) {
      if (values[k] > top) top = values[k];
      if (values[k] < bottom) bottom = values[k];
    }
    this.results[0] = top;
    this.results[1] = bottom;
  }
  exponentiate(scale) {
    const { values, weights } = this;
    const top = this.results[0];
    const factor = fround2(scale);
    for (let k = 0; k < values.length; k++) weights[k] = exp2(fround2(fround2(values[k] - top) * factor));
    return sumInLanes(weights);
  }
  positiveSum() {
    return sumInLanes(this.padded);
  }
  hash() {
    const { keys, keyBits, padded } = this;
    let sum = 0;
    for (let k = 0; k < keys.length; k++) {
      keys[k] = fround2(padded[k]) + 0;
      let word = keyBits[k] + imul(k, HASH_STEP) | 0;
      word = imul(word ^ word >>> 15, HASH_MULTIPLIER);
      sum = sum + (word ^ word >>> 13) | 0;
    }
    return sum;
  }
  split(weight) {
    const { weights } = this;
    let count = 0;
    let mass = 0;
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] < weight) mass += weights[k];
      else count++;
    }
    this.results[2] = count;
    this.results[3] = mass;
  }
  rank(floor) {
    const { values, order } = this;
    const limit = fround2(floor);
    let count = 0;
    for (let k = 0; k < values.length; k++) if (fround2(values[k]) >= limit) order[count++] = k;
    if (count > 1) order.subarray(0, count).sort((a, b) => values[b] - values[a] || a - b);
    return count;
  }
};

// src/engine/wasm.generated.ts
var wasmBase64 = "AGFzbQEAAAABOgpgAn9/AGABfQBgAABgAAF8YAJ/fwF/YAF9AX9gBH9/f38AYAN9fX0AYAZ9fX19fX0BfGADfX19AXwDCwoAAQIDBAUGBwgJBQMBAAAGKQh/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALB2QKCGVzdGltYXRlAAkKam9pblBvd2VycwAIC3NwbGl0UG93ZXJzAAcGbGF5T3V0AAYEcmFuawAFBGhhc2gABAtwb3NpdGl2ZVN1bQADBHNjYW4AAgVzcGxpdAABBm1lbW9yeQIACtEaCqgBAwJ+BH8CfCMBIQUgAUEDdCIEIwdqIgYhASMHIABBA3RqIQcDQCABIAdJBEAgASkDACECIAEhAANAIAAgBk8EQAJAIAAgBGspAwAhAyAFBH8gAiADViMEIAOnQQN0aisDACIIIwQgAqdBA3RqKwMAIglhcSAIIAlkcgUgAiADVgsNACAAIAM3AwAgACAEayEADAILCwsgACACNwMAIAFBCGohAQwBCwsLzAECB3sCfyAA/RMhAyMFIQgjBSMCaiEJA0AgCCAJSQRAIAj9AAQAIgYgA/1DIQQgCP0ABBAiByAD/UMhBSABIAYgBP1OIAcgBf1O/eQB/eQBIQEgAiAEIAX9rgH9rgEhAiAIQSBqIQgMAQsLQRAgAiACIAL9DQgJCgsMDQ4PCAkKCwwNDg/9rgEiAv0bACAC/RsBaiMCQQJ2arc5AwBBGCAB/V8gASAB/Q0ICQoLDA0ODwgJCgsMDQ4P/V/98AEiAf0hACAB/SEBoDkDAAuLBAMDfwZ7AXwjAQR8IwQrAwAFIwQqAgC7CyEJIwAhAANAIAAjAkECdkkEQCMDIABBAnRqIAm2OAIAIwEEQCMEIABBA3RqIAk5AwALIABBAWohAAwBCwsjAQRAIwT9AAQAIgMhBCMEIQAjAyEBIwMjAmohAgNAIAEgAkkEQCADIAD9AAQAIgUgAP0ABBAiBv33Af33ASEDIAQgBSAG/fYB/fYBIQQgASAF/V4gBv1e/Q0AAQIDBAUGBxAREhMUFRYX/QsEACAAQSBqIQAgAUEQaiEBDAELC0EAIAP9IQAgA/0hAaU5AwBBCCAE/SEAIAT9IQGkOQMABSMD/QAEACIDIQQjAyEAIwMjAmohAQNAIAAgAUkEQCADIAD9AAQAIgUgAP0ABBAiBv3rASAA/QAEICIHIAD9AAQwIgj96wH96wH96wEhAyAEIAUgBv3qASAHIAj96gH96gH96gEhBCAAQUBrIQAMAQsLQQAgA/1fIAMgA/0NCAkKCwwNDg8ICQoLDA0OD/1f/fcBIgP9IQAgA/0hAaU5AwBBCCAE/V8gBCAE/Q0ICQoLDA0ODwgJCgsMDQ4P/V/99gEiA/0hACAD/SEBpDkDAAsjACEAA0AgACMCQQJ2SQRAIwMgAEECdGpDAACA/zgCACMBBEAjBCAAQQN0akQAAAAAAADw/zkDAAsgAEEBaiEADAELCwv5AQIDewJ/IwFFBEAjAyIDIwJqIQQDQCADIARJBEAgACAD/QAEAP0MAAAAAAAAAAAAAAAAAAAAAP3rASIC/V/98AEhACABIAIgAv0NCAkKCwwNDg8ICQoLDA0OD/1f/fABIQEgA0EQaiEDDAELCyAAIAH98AEiAP0hACAA/SEBoA8LIwQhAyMEIwJBAXRqIQQDQCADIARJBEAgACAD/QAEAP0MAAAAAAAAAAAAAAAAAAAAAP33Af3wASEAIAEgA/0ABBD9DAAAAAAAAAAAAAAAAAAAAAD99wH98AEhASADQSBqIQMMAQsLIAAgAf3wASIA/SEAIAD9IQGgC74BAQR7IABBAnT9ESEEIAH9ESEF/QwAAAAAAQAAAAIAAAADAAAAIAD9Ef21ASEDIwMhACMDIwJqIQEDQCAAIAFJBEAgAiAA/QAEAP0MAAAAAAAAAAAAAAAAAAAAAP3kASAD/a4BIgIgAkEP/a0B/VEgBf21ASICIAJBDf2tAf1R/a4BIQIgAyAE/a4BIQMgAEEQaiEADAELCyACIAIgAv0NCAkKCwwNDg8ICQoLDA0OD/2uASIC/RsAIAL9GwFqC50GBAp/An0CfgF7IAD9EyEPIwYhAiMDIQEjAyMCaiEDA0AgASADSQRAQgAhDkIAIQ0DQCABIANJIA1CwABUcQRAIA4gAf0ABAAgD/1GIAH9AAQQIA/9Rv2FASAB/QAEICAP/UYgAf0ABDAgD/1G/YUB/WX9ZKwgDYaEIQ4gDUIQfCENIAFBQGshAQwBCwsDQCAOQgBSBEAgAiAIIA56p2o2AgAgDiAOQgF9gyEOIAJBBGohAgwBCwsgCEFAayEIDAELCyACIwZrQQJ2IgEjACICIAEgAkgbIgdBAkgEQCAHDwsgB0EQTARAQQAhAgNAIAIgB0gEQCMDIwYgAkECdGoiASgCAEECdGoqAgBDAAAAAJK8IQMjByACQQN0aiABNQIAIANBH3VBf3NBAXYgA3OtQiCGhDcDACACQQFqIQIMAQsLCyAHQRBKBEBBACEIIAdBAXRBAWsiA7JBACsDALYiCyAAQQgrAwC2l5OVIQwjByMCQQJ0aiEFIwYhBCMHIwJBAXRqIgJBACAHQQJ0IgZBAXT8CwBBACEBA0AgASAGSQRAIAEgBWogAiALIwMgASAEaigCAEECdGoqAgCTIAyUIgAgA7JdBH8gAPwAIgkgAyADIAlKGwUgAwtBAnRqIgk2AgAgCSAJKAIAQQFqNgIAIAFBBGohAQwBCwsgAiEBIwchAwNAIAEgAiAGQQF0akkEQCABKAIAIQkgASADNgIAIAMgCUEDdGohAyAIIAkgCCAJShshCCABQQRqIQEMAQsLQQAhAQNAIAEgBkkEQCMDIAEgBGoiAygCAEECdGoqAgBDAAAAAJK8IQkgASAFaigCACIKKAIAIgIgAzUCACAJQR91QX9zQQF2IAlzrUIghoQ3AwAgCiACQQhqNgIAIAFBBGohAQwBCwsFQQAhCAsgCEEQSgRAIAhBA21BAXIhAgNAIAJBAUoEQCAHIAIQACACQQNtQQFyIQIMAQsLCyAHQQEQACMHIQgjBiECIwYgB0ECdGohAQNAIAEgAksEQCACIAgoAgA2AgAgCEEIaiEIIAJBBGohAgwBCwsgBwtCACAAJAAgAUEARyQBIAMkAiACJAMgAiMCaiQFIAIjAkEBdGokBiMBBH8gAiMCQQNsagUjAwskBCACIwJBBWxqJAcLhgIDBX8GewF8QQArAwAhDiMBBEAgDv0UIQgjBCEDIwUhBCMFIwJqIQYDQCAEIAZJBEAgBCAD/QAEACAI/fEB/V4gA/0ABBAgCP3xAf1e/Q0AAQIDBAUGBxAREhMUFRYX/QsEACADQSBqIQMgBEEQaiEEDAELCwtDAAAAACAOtiMBG/0TIQggAP0TIQkgAf0TIQogAv0TIQwjBSMDIwEbIQQjAiEGIwUhAyMHIQcDQCAFIAZJBEAgBCAFav0ABAAgCP3lASAJ/eYBIAr96wEiCyAM/eQBIQ0gAyAFaiALIA0gDP3lAf3lAf0LBAAgBSAHaiANQRf9qwH9CwQAIAVBEGohBQwBCwsL8gMCA38MeyAA/RMhFCAB/RMhCyAC/RMhDCAD/RMhDSAE/RMhDiAF/RMhDyMFIQYjByEHIwUjAmohCANAIAYgCEkEQCAG/QAEECERIAb9AAQgIRIgBv0ABDAhEyAGIA8gBv0ABAAiEP3mASAO/eQBIBD95gEgDf3kASAQ/eYBIAz95AEgEP3mASAL/eQBIBD95gEgFP3kASAH/QAEAP3mAf0LBAAgBiAPIBH95gEgDv3kASAR/eYBIA395AEgEf3mASAM/eQBIBH95gEgC/3kASAR/eYBIBT95AEgB/0ABBD95gH9CwQQIAYgDyAS/eYBIA795AEgEv3mASAN/eQBIBL95gEgDP3kASAS/eYBIAv95AEgEv3mASAU/eQBIAf9AAQg/eYB/QsEICAGIA8gE/3mASAO/eQBIBP95gEgDf3kASAT/eYBIAz95AEgE/3mASAL/eQBIBP95gEgFP3kASAH/QAEMP3mAf0LBDAgBkFAayEGIAdBQGshBwwBCwsjBSIGIwJqIQcDQCAGIAdJBEAgCSAG/QAEAP0MAAAAAAAAAAAAAAAAAAAAAP3rASIL/V/98AEhCSAKIAsgC/0NCAkKCwwNDg8ICQoLDA0OD/1f/fABIQogBkEQaiEGDAELCyAJIAr98AEiCf0hACAJ/SEBoAuwAwMDfwp7AXxBACsDACEQIwEEQCAQ/RQhByMEIQMjBSEEIwUjAmohBQNAIAQgBUkEQCAEIAP9AAQAIAf98QH9XiAD/QAEECAH/fEB/V79DQABAgMEBQYHEBESExQVFhf9CwQAIANBIGohAyAEQRBqIQQMAQsLC0MAAAAAIBC2IwEb/RMhDyAA/RMhByAB/RMhCCAC/RMhCSMFIwMjARsiAyMCaiEEA0AgAyAESQRAIAogA/0ABAAgD/3lASAH/eYBIAj95AEgCf3rASILIAP9AAQQIA/95QEgB/3mASAI/eQBIAn96wEiDP1QIAP9AAQgIA/95QEgB/3mASAI/eQBIAn96wEiDSAD/QAEMCAP/eUBIAf95gEgCP3kASAJ/esBIg79UP1Q/VAhCiAGIAtBCP2rASAMQQj9qwH95AEgDUEI/asBIA5BCP2rAf3kAf3kAf3lASEGIANBQGshAwwBCwsgCv0MAAAAIAAAACAAAAAgAAAAIP1O/VMEfEQAAAAAAAD4fwUgBv1fIAYgBv0NCAkKCwwNDg8ICQoLDA0OD/1f/fABIgb9IQAgBv0hAaALCw==";

// src/engine/simd-kernel.ts
var PAGE_BYTES = 65536;
var START = 64;
var ARRAYS = 10;
function compileSimd() {
  const bytes = Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
}
var SimdKernel = class {
  values;
  weights;
  order;
  results;
  scan;
  positiveSum;
  split;
  rank;
  simd;
  constructor(simd, classCount, wide) {
    const length = paddedLength(classCount);
    const bytes = 4 * length;
    const missing = START + ARRAYS * bytes - simd.memory.buffer.byteLength;
    if (missing > 0) simd.memory.grow(Math.ceil(missing / PAGE_BYTES));
    simd.layOut(classCount, wide, START, bytes);
    const { buffer } = simd.memory;
    this.results = new Float64Array(buffer, 0, 4);
    this.weights = new Float32Array(buffer, START + bytes, length).fill(0, classCount);
    this.order = new Int32Array(buffer, START + 2 * bytes, classCount);
    this.values = wide ? new Float64Array(buffer, START + 3 * bytes, classCount) : new Float32Array(buffer, START, classCount);
    this.simd = simd;
    this.scan = simd.scan;
    this.positiveSum = simd.positiveSum;
    this.split = simd.split;
    this.rank = simd.rank;
  }
  exponentiate(scale) {
    this.simd.splitPowers(scale, LOWEST, ROUNDER);
    return this.simd.joinPowers(1, C1, C2, C3, C4, C5);
  }
  estimate(scale) {
    return this.simd.estimate(scale, 383, 256);
  }
  hash() {
    return this.simd.hash(HASH_STEP, HASH_MULTIPLIER);
  }
};

// src/engine/use-engine.ts
var wantsSimd = true;
var compiled;
function simdModule() {
  try {
    compiled ??= { simd: compileSimd() };
  } catch (failure) {
    compiled = { failure };
  }
  return compiled.simd;
}
function useEngine(engine) {
  if (checkChoice("engine", engine, ["auto", "simd", "javascript"]) === "simd" && !simdModule()) {
    throw new UqError(
      "BACKEND_UNAVAILABLE",
      `WebAssembly SIMD does not compile here. Use 'auto', or allow 'wasm-unsafe-eval' in the Content Security Policy.`,
      { cause: compiled?.failure }
    );
  }
  wantsSimd = engine !== "javascript";
  return wantsSimd && simdModule() ? "simd" : "javascript";
}
function createKernel(classCount, wide) {
  const simd = wantsSimd && simdModule();
  return simd ? new SimdKernel(simd, classCount, wide) : new JavaScriptKernel(classCount);
}

// src/engine/row.ts
var LEAST_WEIGHT = 1e-30;
var LOG_MARGIN = 1e-4;
var LOG_OF_ZERO = -745;
var Row = class {
  kernel;
  values;
  /** The classes that {@link rank} listed last, most likely first. */
  order;
  index = 0;
  top = 0;
  bottom = 0;
  /** What the weights are divided by. Probabilities are taken as given, so there it is 1. */
  total = 1;
  /** What the weights sum to. */
  mass = 1;
  outputs;
  temperature;
  holdsLogits;
  /** @param isolated - Set it where the caller's code runs between rows, since that may use this package too. */
  constructor(outputs, temperature = 1, isolated = false) {
    const { classCount, kind, float32 } = outputs;
    this.outputs = outputs;
    this.temperature = temperature;
    this.holdsLogits = kind === "logits" || temperature !== 1;
    const wide = !float32 || kind === "probabilities" && this.holdsLogits;
    this.kernel = isolated ? new JavaScriptKernel(classCount) : createKernel(classCount, wide);
    this.values = this.kernel.values;
    this.order = this.kernel.order;
  }
  /** Moves to row `index`, and throws if its values are not valid. */
  load(index) {
    return this.open(index).weigh();
  }
  /** The first half of {@link load}: the values and their extremes, not yet checked. */
  open(index) {
    const { kernel, values } = this;
    const { kind } = this.outputs;
    this.index = index;
    values.set(this.outputs.row(index));
    if (kind === "probabilities" && this.holdsLogits) {
      checkProbabilityRow(values, index, kind);
      for (let k = 0; k < values.length; k++) values[k] = Math.max(Math.log(values[k]), LOG_OF_ZERO);
    }
    kernel.scan();
    this.top = kernel.results[0];
    this.bottom = kernel.results[1];
    return this;
  }
  /** The second half of {@link load}: the weights and their total. It leaves {@link order} as it is. */
  weigh() {
    const { kernel, values, index } = this;
    const { kind } = this.outputs;
    if (this.holdsLogits) {
      this.total = this.mass = kernel.exponentiate(Math.LOG2E / this.temperature);
      if (Number.isNaN(this.total)) checkLogitRow(values, index, kind);
    } else {
      this.mass = kernel.positiveSum();
      if (!(this.bottom >= 0 && Math.abs(this.mass - 1) < 1e-3)) checkProbabilityRow(values, index, kind);
      kernel.weights.set(values);
    }
    return this;
  }
  /** For an open row: {@link Kernel.estimate} of its total. NaN where there is none, and for a bad row. */
  estimateTotal() {
    return this.holdsLogits && this.kernel.estimate?.(Math.LOG2E / this.temperature) || Number.NaN;
  }
  /** For an open row of logits: whether class `k` is sure to have at least this weight. */
  outweighs(k, weight) {
    return (this.values[k] - this.top) / this.temperature >= Math.log(weight) + LOG_MARGIN;
  }
  weight(k) {
    return this.holdsLogits ? this.kernel.weights[k] : this.values[k];
  }
  get topWeight() {
    return this.holdsLogits ? 1 : this.top;
  }
  /** A value that no class with at least this weight is below. */
  floorOfWeight(weight) {
    if (!(weight > LEAST_WEIGHT)) return -Infinity;
    return this.holdsLogits ? this.top + this.temperature * (Math.log(weight) - LOG_MARGIN) : weight * (1 - 1e-6);
  }
  /** Lists in {@link order} a top part of the classes that has all from `floor` up, and returns its length. */
  rank(floor) {
    return this.kernel.rank(floor);
  }
  /** A copy of the first `count` classes in {@link order}. */
  first(count) {
    const classes = new Array(count);
    for (let position = 0; position < count; position++) classes[position] = this.order[position];
    return classes;
  }
  /** How many classes are more likely than `k`. They and `k` are then listed in {@link order}. */
  position(k) {
    let position = this.rank(this.values[k]) - 1;
    while (this.order[position] !== k) position--;
    return position;
  }
  /** The most likely class. */
  best() {
    this.rank(this.top);
    return this.order[0];
  }
  /**
   * The row's uniform draw in (0, 1): a hash of its values and `key`. It needs no state, so the sets do not depend
   * on how rows are cut into calls, nor on how often the predictor is loaded.
   */
  uniform(key) {
    let word = this.kernel.hash() ^ key;
    word = Math.imul(word ^ word >>> 16, 2246822507);
    word = Math.imul(word ^ word >>> 13, 3266489909);
    return (((word ^ word >>> 16) >>> 0) + 0.5) / 2 ** 32;
  }
};
function checkValues(outputs) {
  const row = new Row(outputs);
  for (let i = 0; i < outputs.rows; i++) row.load(i);
}

// src/engine/find-floor.ts
var DEEPEST = 64;
var MAX_PASSES = 16;
function findFloor(row, isEnough) {
  const { kernel, topWeight, total } = row;
  if (isEnough(1, topWeight / total)) return row.top;
  const tailMargin = 1.001 + 1e-8 * row.values.length;
  const mass = row.mass * (1 - 1e-15 * row.values.length);
  let shallow = 0;
  let tooFew = 1;
  let deep = Infinity;
  let enough = row.values.length;
  for (let pass = 0; pass < MAX_PASSES && enough > 1.125 * tooFew + 8 && shallow < DEEPEST; pass++) {
    const depth = deep < Infinity ? (shallow + deep) / 2 : 2 * shallow || 4;
    kernel.split(topWeight * Math.exp(-depth));
    const count = kernel.results[2];
    if (isEnough(count, (mass - kernel.results[3] * tailMargin) / total)) {
      deep = depth;
      enough = count;
    } else {
      shallow = depth;
      tooFew = count;
    }
  }
  return row.floorOfWeight(topWeight * Math.exp(-deep));
}

// src/scores/raps.ts
function raps(classCount, draw, lambda, kReg) {
  const before = new Float64Array(classCount);
  let kept = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
    },
    floor: (row, threshold) => findFloor(row, (count, mass) => mass + lambda * Math.max(0, count - kReg) > threshold),
    ranked(row, count) {
      const { order } = row;
      for (let j = 1; j < count; j++) before[j] = before[j - 1] + row.weight(order[j - 1]);
    },
    at: (row, k, position) => (before[position] + kept * row.weight(k)) / row.total + (position < kReg ? 0 : lambda * (position - kReg + kept))
  };
}

// src/scores/base.ts
var REACHED = 1e-12;
function base(classCount, draw) {
  if (draw) return raps(classCount, draw, 0, 0);
  const massBefore = raps(classCount, () => 1, 0, 0);
  return { ...massBefore, at: (row, k, position) => massBefore.at(row, k, position) + REACHED };
}

// src/scores/dense-scorer.ts
function denseScorer(classCount, fill) {
  const scores = new Float64Array(classCount);
  function all(row) {
    fill(row, scores);
    for (let k = 0; k < classCount; k++) if (row.values[k] === -Infinity) scores[k] = Infinity;
    return scores;
  }
  return {
    all,
    of: (row, k) => all(row)[k],
    set(row, threshold, byClass) {
      const { values } = row;
      const set = [];
      all(row.weigh());
      for (let k = 0; k < classCount; k++) if (scores[k] <= (byClass ? byClass[k] : threshold)) set.push(k);
      return set.sort((a, b) => values[b] - values[a] || a - b);
    }
  };
}

// src/scores/custom.ts
function callUserFunction(name, compute, row, ...args) {
  const result = compute(...args);
  const where = `What the ${name} function returned for row ${row.index}`;
  if (result?.length !== row.values.length) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${where} is not ${row.values.length} numbers. Return one for each class.`
    );
  }
  for (let k = 0; k < result.length; k++) {
    if (Number.isNaN(result[k]) || name === "utility" && !(result[k] >= 0 && result[k] < Infinity)) {
      const wanted = name === "utility" ? "a finite number that is not negative" : "a number";
      throw new UqError("NON_FINITE", `${where} has ${result[k]} for class ${k}. Return ${wanted}.`);
    }
  }
  return readVector(result, where);
}
function custom(classCount, score, draw, hasLogits) {
  return denseScorer(classCount, (row, scores) => {
    const probabilities = scores.map((_, k) => row.weight(k) / row.total);
    const logits = hasLogits ? Float64Array.from(row.values) : void 0;
    scores.set(callUserFunction("method", score, row, probabilities, { logits, uniform: draw(row) }));
  });
}

// src/scores/evidential-cost.ts
var LOG_LIMIT = 1e300;
function logAddExp(a, b) {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
}
function logCost(surprisal, logUtility, rankShare, logEpsilon) {
  const logExpected = Math.max(logUtility - 2 * surprisal, -LOG_LIMIT) + Math.log1p(-rankShare);
  return Math.log(surprisal) - logAddExp(logExpected, logEpsilon);
}
function logScore(logCostOfClass, logLargest, probability, epsilon) {
  const score = logCostOfClass - logLargest;
  return score < 0 || epsilon === 0 ? score : score + 1e-9 * (1 - probability);
}

// src/scores/ecp.ts
var SAFE_EPSILON = 1e-100;
function lastOpen(row) {
  if (row.bottom > -Infinity) return [row.bottom, row.values.length - 1];
  let lowest = Infinity;
  let open = 0;
  for (let k = 0; k < row.values.length; k++) {
    if (row.values[k] === -Infinity) continue;
    lowest = Math.min(lowest, row.values[k]);
    open++;
  }
  return [lowest, open - 1];
}
function ecp(classCount, temperature, epsilon) {
  const logEpsilon = Math.log(epsilon);
  let strength = 0;
  let logTotal = 0;
  let logLargest = 0;
  function surprisal(logit) {
    const concentration = Math.max(logit, 0) + 1;
    return Math.log1p(Math.max(strength - concentration, classCount - 1) / concentration);
  }
  function cost(row, logit, position) {
    const logUtility = (logit - row.top) / temperature - logTotal;
    if (epsilon < SAFE_EPSILON)
      return logCost(surprisal(logit), logUtility, position / classCount, logEpsilon);
    const p = (Math.max(logit, 0) + 1) / strength;
    return Math.log(
      surprisal(logit) / (Math.exp(logUtility) * p * p * (1 - position / classCount) + epsilon)
    );
  }
  return {
    begin(row) {
      strength = Math.min(classCount + row.kernel.positiveSum(), Number.MAX_VALUE);
      logTotal = Math.log(row.total);
      const [logit, position] = lastOpen(row);
      logLargest = cost(row, logit, position);
    },
    // No class has a larger p than the first, so the threshold bounds the denominator, and with it φ, from below.
    floor(row, threshold) {
      const least = surprisal(row.top);
      const slack = 1e-6 + 1e-12 * (Math.abs(threshold) + Math.abs(logLargest));
      const logDenominator = Math.log(least) - threshold - logLargest - slack;
      if (!(logDenominator > logEpsilon)) return -Infinity;
      const logUtility = logDenominator + Math.log1p(-Math.exp(logEpsilon - logDenominator)) + 2 * least;
      return row.top + temperature * (logUtility + logTotal);
    },
    at: (row, k, position) => logScore(cost(row, row.values[k], position), logLargest, row.weight(k) / row.total, epsilon)
  };
}

// src/scores/general-ecp.ts
var LOG_EVIDENCE = {
  relu: (logit) => Math.log(Math.max(logit, 0)),
  softplus: (logit) => Math.log(logAddExp(logit, 0)),
  exp: (logit) => Math.min(logit, LOG_LIMIT)
};
function logUtilities(row, { utility, temperature }) {
  if (utility === "uniform") return () => -Math.log(row.values.length);
  if (typeof utility === "function") {
    const utilities = callUserFunction("utility", utility, row, Float64Array.from(row.values));
    return (k) => Math.log(utilities[k]);
  }
  const logTotal = Math.log(row.total);
  return (k) => (row.values[k] - row.top) / temperature - logTotal;
}
function generalEcp(classCount, settings) {
  const logEvidence = LOG_EVIDENCE[settings.evidence];
  const logEpsilon = Math.log(settings.epsilon);
  const logPriors = Float64Array.from(
    { length: classCount },
    (_, k) => settings.baseRates ? Math.log(classCount * settings.baseRates[k]) : 0
  );
  const logAlpha = new Float64Array(classCount);
  return denseScorer(classCount, (row, scores) => {
    const logUtility = logUtilities(row, settings);
    for (let k = 0; k < classCount; k++) logAlpha[k] = logAddExp(logEvidence(row.values[k]), logPriors[k]);
    row.rank(-Infinity);
    const order = Array.from(row.order).sort((a, b) => logAlpha[b] - logAlpha[a]);
    const first = logAlpha[order[0]];
    logAlpha[order[0]] = -Infinity;
    const leastSurprisal = Math.max(logAddExp(0, logSumExp(logAlpha) - first), Number.MIN_VALUE);
    let logLargest = -Infinity;
    order.forEach((k, rank) => {
      const surprisal = leastSurprisal + (rank === 0 ? 0 : first - logAlpha[k]);
      scores[k] = logPriors[k] + logCost(surprisal, logUtility(k), rank / classCount, logEpsilon);
      if (row.values[k] > -Infinity) logLargest = Math.max(logLargest, scores[k]);
    });
    for (let k = 0; k < classCount; k++) {
      scores[k] = logScore(scores[k], logLargest, row.weight(k) / row.total, settings.epsilon);
    }
  });
}

// src/scores/ranked-scorer.ts
var ROUNDING = 1e-6;
var RankedScorer = class {
  score;
  scores;
  constructor(score) {
    this.score = score;
  }
  of(row, k) {
    const { score } = this;
    if (row.values[k] === -Infinity) return Infinity;
    score.begin?.(row);
    const position = score.ignoresPosition ? 0 : row.position(k);
    score.ranked?.(row, position + 1);
    return score.at(row, k, position);
  }
  all(row) {
    const count = this.list(row, Infinity);
    this.scores ??= new Float64Array(count);
    for (let position = 0; position < count; position++)
      this.scores[row.order[position]] = this.at(row, position);
    return this.scores;
  }
  set(row, threshold, byClass) {
    const set = row.first(this.prefix(row, this.list(row.weigh(), threshold), threshold));
    return byClass ? set.filter((k, position) => this.at(row, position) <= byClass[k]) : set;
  }
  list(row, threshold) {
    const { score } = this;
    score.begin?.(row);
    const count = row.rank(threshold < Infinity ? score.floor(row, threshold) : -Infinity);
    score.ranked?.(row, count);
    return count;
  }
  at(row, position) {
    const k = row.order[position];
    return row.values[k] === -Infinity ? Infinity : this.score.at(row, k, position);
  }
  /** The length of the shortest top part that has every score up to `threshold`. */
  prefix(row, count, threshold) {
    const clearlyAbove = threshold + ROUNDING * (1 + Math.abs(threshold));
    let end = count;
    for (let low = 0; end - low > 2; ) {
      const middle = low + end >> 1;
      if (this.at(row, middle) > clearlyAbove) end = middle;
      else low = middle + 1;
    }
    while (end > 0 && this.at(row, end - 1) > threshold) end--;
    return end;
  }
};

// src/scores/lac.ts
var ROUNDING2 = 1e-15;
var OVERSTATED = 1.062;
var LAC = {
  ignoresPosition: true,
  floor: (row, threshold) => row.floorOfWeight((1 - threshold - ROUNDING2) * row.total),
  at: (row, k) => 1 - row.weight(k) / row.total
};
var LacScorer = class extends RankedScorer {
  constructor() {
    super(LAC);
  }
  /** Bounds on the softmax's total decide most sets. Only a class between the two cuts calls for the total itself. */
  set(row, threshold, byClass) {
    const estimate = byClass || !(threshold < 1) ? Number.NaN : row.estimateTotal();
    if (Number.isNaN(estimate)) return super.set(row, threshold, byClass);
    const error = estimate * (1e-4 + 1e-8 * row.values.length);
    const least = 1 + (estimate - 1) / OVERSTATED - error;
    const count = row.rank(row.floorOfWeight((1 - threshold - ROUNDING2) * least));
    const decided = count === 0 || row.outweighs(row.order[count - 1], (1 - threshold + ROUNDING2) * (estimate + error));
    return row.first(decided ? count : this.prefix(row.weigh(), count, threshold));
  }
};

// src/scores/margin.ts
function largestOtherWeight(row, k) {
  const { values } = row;
  if (values[k] < row.top) return row.topWeight;
  let rival = k === 0 ? 1 : 0;
  for (let j = rival + 1; j < values.length; j++) if (values[j] > values[rival] && j !== k) rival = j;
  return row.weight(rival);
}
function margin() {
  return {
    ignoresPosition: true,
    floor: (row, threshold) => row.floorOfWeight(row.topWeight - (Math.max(threshold, 0) + 1e-15) * row.total),
    at: (row, k) => (largestOtherWeight(row, k) - row.weight(k)) / row.total
  };
}

// src/scores/saps.ts
function saps(draw, lambda) {
  let kept = 1;
  let largest = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
      largest = row.topWeight / row.total;
    },
    floor: (row, threshold) => findFloor(row, (count) => largest + lambda * (count - 1 + kept) > threshold),
    at: (_row, _k, position) => position === 0 ? kept * largest : largest + lambda * (position - 1 + kept)
  };
}

// src/scores/top-k.ts
function topK(draw) {
  let kept = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
    },
    floor: (row, threshold) => findFloor(row, (count) => count + kept > threshold),
    at: (_row, _k, position) => position + kept
  };
}

// src/scores/open-scorer.ts
function createScorer({ classCount, kind }, settings) {
  const { method, randomized, lambda } = settings;
  const key = deriveSeed(settings.seed, "draw");
  const draw = randomized ? (row) => row.uniform(key) : () => 0;
  if (typeof method === "function") return custom(classCount, method, draw, kind === "logits");
  if (method === "ecp" && (settings.evidence !== "relu" || settings.baseRates || settings.utility !== "softmax")) {
    return generalEcp(classCount, settings);
  }
  if (method === "lac") return new LacScorer();
  const scores = {
    ecp: () => ecp(classCount, settings.temperature, settings.epsilon),
    aps: () => raps(classCount, draw, 0, 0),
    raps: () => raps(classCount, draw, lambda, settings.kReg),
    saps: () => saps(draw, lambda),
    margin,
    topk: () => topK(draw),
    base: () => base(classCount, randomized ? draw : void 0)
  };
  return new RankedScorer(scores[method]());
}
var keptAlive = /* @__PURE__ */ new Map();
var SPECIMEN = {
  kind: "logits",
  columns: 2,
  classCount: 2,
  rows: 1,
  float32: true,
  row: () => [0.5, -0.5]
};
function openScorer(outputs, settings) {
  const callsOut = typeof settings.method === "function" || typeof settings.utility === "function";
  if (!callsOut && !keptAlive.has(settings.method)) {
    keptAlive.set(settings.method, [
      new Row(SPECIMEN, 1.5).load(0),
      createScorer(SPECIMEN, settings)
    ]);
  }
  return { row: new Row(outputs, settings.temperature, callsOut), scorer: createScorer(outputs, settings) };
}
function scoreLabels(outputs, labels, settings, rows) {
  const { row, scorer } = openScorer(outputs, settings);
  const scores = new Float64Array((rows ?? labels).length);
  for (let i = 0; i < scores.length; i++) {
    const index = rows ? rows[i] : i;
    scores[i] = scorer.of(row.load(index), labels[index]);
  }
  return scores;
}

// src/predictor/calibration.ts
function isWeighted({ tables }) {
  return tables[0][0].weightBefore !== void 0;
}
function isMarginal(calibration) {
  return !calibration.strata && !calibration.groups && !isWeighted(calibration);
}
function countRows({ tables }) {
  return tables.flat().reduce((rows, table) => rows + table.scores.length, 0);
}

// src/predictor/evaluation.ts
var BAND_ENDS = [1, 3, 6, 10, 100];
var SSCV_ENDS = [1, 3, 10, 100];
function bandOf(value, ends) {
  let band = 0;
  while (band < ends.length && value > ends[band]) band++;
  return band;
}
function tally({ sizes, covered }, bins, binOf2) {
  const sums = Array.from({ length: bins }, () => ({ count: 0, hits: 0, size: 0 }));
  for (let i = 0; i < sizes.length; i++) {
    const sum = sums[binOf2(i)];
    sum.count++;
    sum.hits += covered[i];
    sum.size += sizes[i];
  }
  return sums.map(({ count, hits, size }) => ({
    count,
    coverage: count ? hits / count : null,
    meanSize: count ? size / count : null
  }));
}
function bands(outcomes, values, least, classCount) {
  return tally(outcomes, BAND_ENDS.length + 1, (i) => bandOf(values[i], BAND_ENDS)).map((counts, band) => ({
    min: band === 0 ? least : BAND_ENDS[band - 1] + 1,
    max: BAND_ENDS[band] ?? Math.max(1e3, classCount),
    ...counts
  }));
}
var coverages = (tallies) => tallies.flatMap(({ coverage }) => coverage ?? []);
function summarizeOutcomes(outcomes, alpha, { classes, classCount }, groupNames) {
  const { labels, sizes, difficulties, groups } = outcomes;
  const rows = sizes.length;
  const gap = (coverage) => Math.abs(coverage - (1 - alpha));
  const [all] = tally(outcomes, 1, () => 0);
  const [empty, filled] = tally(outcomes, 2, (i) => Math.sign(sizes[i]));
  const sizeStrata = tally(outcomes, SSCV_ENDS.length + 1, (i) => bandOf(sizes[i], SSCV_ENDS));
  const sscv = Math.max(...coverages(sizeStrata).map(gap));
  const byClass = tally(outcomes, classCount, (i) => labels[i]);
  const classCoverages = coverages(byClass);
  const byDifficulty = bands(outcomes, difficulties, 1, classCount);
  return {
    rows,
    coverage: all.coverage,
    meanSize: all.meanSize,
    emptyRate: empty.count / rows,
    accuracy: byDifficulty[0].count / rows,
    sscv,
    sat: filled.meanSize ? (1 - sscv) / filled.meanSize : 0,
    classCoverageGap: classCoverages.reduce((sum, coverage) => sum + gap(coverage), 0) / classCoverages.length,
    worstClassCoverage: classCoverages.reduce((a, b) => Math.min(a, b)),
    bySize: bands(outcomes, sizes, 0, classCount),
    byDifficulty,
    byClass: byClass.map((counts, k) => ({ label: classes?.[k] ?? k, ...counts })),
    ...groups && groupNames && {
      byGroup: tally(outcomes, groupNames.length, (i) => groups[i]).map((counts, group) => ({
        group: groupNames[group],
        ...counts
      }))
    }
  };
}

// src/predictor/score-table.ts
function createTable(scores, weights) {
  if (!weights) return { scores: Float64Array.from(scores).sort() };
  const order = Array.from(scores, (_, i) => i).sort((a, b) => scores[a] - scores[b] || a - b);
  const weightBefore = new Float64Array(order.length + 1);
  for (const [j, i] of order.entries()) weightBefore[j + 1] = weightBefore[j] + weights[i];
  return { scores: Float64Array.from(order, (i) => scores[i]), weightBefore };
}
function scoreAtRank({ scores }, rank) {
  return rank > scores.length ? Infinity : scores[rank - 1];
}
function weightedThreshold(table, alpha, weight) {
  const before = table.weightBefore;
  const rows = table.scores.length;
  const wanted = (1 - alpha) * (before[rows] + weight) * (1 - 1e-12);
  if (wanted === 0) return Infinity;
  return scoreAtRank(
    table,
    firstWhere(1, rows + 1, (rank) => before[rank] >= wanted)
  );
}
function pValue({ scores, weightBefore }, score, weight = 1) {
  const rows = scores.length;
  const below = firstWhere(0, rows, (i) => scores[i] >= score);
  if (!weightBefore) return (rows + 1 - below) / (rows + 1);
  return weightBefore[below] === 0 ? 1 : 1 - weightBefore[below] / (weightBefore[rows] + weight);
}

// src/predictor/p-values.ts
function mapPValues({ score, strata, tables }, { outputs, groups, weights }, map) {
  if (score.method === "base") {
    throw new UqError("INVALID_OPTION", `method 'base' is not calibrated, so it has no p-values. Use 'aps'.`);
  }
  const { row, scorer } = openScorer(outputs, score);
  return Array.from({ length: outputs.rows }, (_, i) => {
    const ofGroup = tables[groups ? groups[i] : 0];
    const pValues = Array.from(
      scorer.all(row.load(i)),
      (value, k) => pValue(ofGroup[strata ? strata[k] : 0], value, weights?.[i])
    );
    return map(pValues, row);
  });
}
function mostCredible(pValues, row) {
  let k = 0;
  let second = 0;
  for (let j = 1; j < pValues.length; j++) {
    second = Math.max(second, Math.min(pValues[j], pValues[k]));
    if (pValues[j] > pValues[k] || pValues[j] === pValues[k] && row.values[j] > row.values[k]) k = j;
  }
  return { k, confidence: 1 - second, credibility: pValues[k] };
}

// src/input/disguise.ts
var TOLERANCE = 0.01;
function lookOfRow(row) {
  let sum = 0;
  let top = -Infinity;
  let bottom = Infinity;
  for (let k = 0; k < row.length; k++) {
    if (row[k] > 1) return "logits";
    sum += row[k];
    top = Math.max(top, row[k]);
    bottom = Math.min(bottom, row[k]);
  }
  if (bottom >= 0 && Math.abs(sum - 1) <= TOLERANCE) return top === 1 ? "unknown" : "probabilities";
  if (top <= 0 && Math.abs(logSumExp(row)) <= TOLERANCE) return top === 0 ? "unknown" : "log-probabilities";
  return "logits";
}
function lookOf(outputs, earlier = "unknown") {
  if (outputs.kind !== "logits") return "unknown";
  let look = earlier;
  for (let i = 0; i < outputs.rows && look !== "logits"; i++) {
    const next = lookOfRow(outputs.row(i));
    if (next !== "unknown") look = look === "unknown" || look === next ? next : "logits";
  }
  return look;
}
function checkRawLogits(look) {
  if (look === "logits" || look === "unknown") return;
  const remedy = look === "probabilities" ? "give these as { probabilities }" : `use method 'lac'`;
  throw new UqError(
    "NEEDS_LOGITS",
    `Every row of logits holds ${look}, which have lost the evidence that method 'ecp' needs. Give the raw logits, or ${remedy}.`
  );
}
function checkStillLogits(outputs, needsEvidence) {
  const look = lookOf(outputs);
  const { rows, classCount } = outputs;
  const harmful = look === "probabilities" ? rows * classCount >= 10 : look === "log-probabilities" && needsEvidence && rows >= 8;
  if (!harmful) return;
  throw new UqError(
    "NEEDS_LOGITS",
    `Every row holds ${look}, but this predictor was calibrated on raw logits. Give the logits from before the softmax.`
  );
}

// src/input/row-context.ts
function readGroups(groups, rows) {
  if (groups === void 0) return void 0;
  if (!Array.isArray(groups) && !ArrayBuffer.isView(groups)) {
    throw new UqError(
      "INVALID_INPUT",
      `groups is ${describeValue(groups)}. Give an array with each row's group.`
    );
  }
  checkOnePerRow("groups", groups.length, rows);
  return Array.from(groups, (group, i) => {
    if (["string", "boolean", "bigint"].includes(typeof group) || Number.isFinite(group))
      return String(group);
    throw new UqError(
      "INVALID_INPUT",
      `groups row ${i} is ${describeValue(group)}. Give a string or a number.`
    );
  });
}
function readWeights(weights, rows) {
  if (weights === void 0) return void 0;
  const values = Float64Array.from(readVector(weights, "weights", rows));
  const bad = values.findIndex((weight) => !(weight >= 0 && weight <= 1e290));
  if (bad < 0) return values;
  throw new UqError("INVALID_INPUT", `weights row ${bad} is ${values[bad]}. Give a weight from 0 to 1e290.`);
}

// src/predictor/query.ts
function checkGiven(name, context, needed) {
  if (needed === (context[name] !== void 0)) return;
  throw new UqError(
    "INVALID_INPUT",
    needed ? `This predictor was calibrated with ${name}. Give { ${name} } for the new rows too, as the last argument.` : `This predictor was calibrated without ${name}. Leave them out, or calibrate with ${name} in the data.`
  );
}
function findGroups(names, known) {
  const indices = new Map(known.map((name, index) => [name, index]));
  return names.map((name, i) => {
    const index = indices.get(name);
    if (index !== void 0) return index;
    throw new UqError(
      "INVALID_INPUT",
      `groups row ${i} is ${describeValue(name)}, but calibration had only ${listSome(known)}. Calibrate with rows of that group.`
    );
  });
}
function readQuery(calibration, input, context = {}) {
  checkKeys("context", context, ["groups", "weights"]);
  const outputs = readOutputs(input, calibration.format);
  if (calibration.look === "logits") checkStillLogits(outputs, calibration.score.method === "ecp");
  if (outputs.rows > 0) {
    checkGiven("groups", context, calibration.groups !== void 0);
    checkGiven("weights", context, isWeighted(calibration));
  }
  const groups = readGroups(context.groups, outputs.rows);
  return {
    outputs,
    groups: groups && findGroups(groups, calibration.groups ?? []),
    weights: readWeights(context.weights, outputs.rows)
  };
}

// src/predictor/sets.ts
function forEachSet(rule, query, visit) {
  const { outputs, groups, weights } = query;
  const { row, scorer } = openScorer(outputs, rule.score);
  for (let i = 0; i < outputs.rows; i++) {
    const { largest, byClass } = rule.thresholds(groups ? groups[i] : 0, weights ? weights[i] : 1);
    const set = scorer.set(row.open(i), largest, byClass);
    visit(set.length > 0 || rule.allowEmpty ? set : [row.best()], row);
  }
}
function predictSets(rule, query) {
  const sets = [];
  forEachSet(rule, query, (set) => sets.push(nameSet(set, query.outputs)));
  return sets;
}
function measureSets(rule, query, labels) {
  checkRowsToEvaluate(query.outputs);
  const { rows } = query.outputs;
  const sizes = new Int32Array(rows);
  const covered = new Uint8Array(rows);
  const difficulties = new Int32Array(rows);
  forEachSet(rule, query, (set, row) => {
    const { index } = row;
    sizes[index] = set.length;
    covered[index] = Number(set.includes(labels[index]));
    difficulties[index] = row.position(labels[index]) + 1;
  });
  return { labels, sizes, covered, difficulties, groups: query.groups };
}

// src/storage/stored.ts
var VERSION = 1;
var LOADERS = {
  predictor: "loadPredictor",
  "online-predictor": "loadOnlinePredictor",
  "multi-label-predictor": "loadMultiLabelPredictor",
  "abstaining-predictor": "loadAbstainingPredictor",
  "drift-alarm": "loadDriftAlarm"
};
var formatName = (thing) => `@uq/conformal/${thing}`;
function store(thing, fields) {
  const defined = Object.entries(fields).filter(([, value]) => value !== void 0);
  return { format: formatName(thing), version: VERSION, ...Object.fromEntries(defined) };
}
function restore(thing, json, read) {
  const stored = json;
  if (stored?.format !== formatName(thing)) {
    const other = Object.entries(LOADERS).find(([name]) => stored?.format === formatName(name));
    const remedy = other ? `Load it with ${other[1]}.` : "Give what toJSON returned, after JSON.parse if it is text.";
    throw new UqError(
      "INVALID_FILE",
      `${LOADERS[thing]} got ${describeValue(json)}, not a stored ${thing}. ${remedy}`
    );
  }
  if (stored.version !== VERSION) {
    throw new UqError(
      "UNSUPPORTED_VERSION",
      `The stored ${thing} has version ${describeValue(stored.version)}, and this release reads ${VERSION}. Update @uq/conformal.`
    );
  }
  try {
    return read(stored);
  } catch (cause) {
    const reason = cause.message;
    throw new UqError("INVALID_FILE", `The stored ${thing} is damaged: ${reason} Calibrate again.`, {
      cause
    });
  }
}
function storeNumber(value) {
  return Number.isFinite(value) ? value + 0 : String(value);
}
function restoreNumber(name, value) {
  return value === "Infinity" || value === "-Infinity" ? Number(value) : checkNumber(name, value);
}
function restoreList(name, value, length) {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return Array.from(value);
  const wanted = length === void 0 ? "an array" : `an array of length ${length}`;
  throw new UqError("INVALID_FILE", `${name} must be ${wanted}, but is ${describeValue(value)}.`);
}
function storeFormat({ kind, columns, classes }) {
  return { input: kind, columns, classes: classes && [...classes] };
}
function restoreFormat(stored, exclusive = true) {
  const columns = checkNumber("columns", stored.columns, { integer: true, min: 1 });
  const classCount = exclusive ? Math.max(columns, 2) : columns;
  const classes = readClasses(stored.classes);
  if (classes) restoreList("classes", classes, classCount);
  return {
    kind: checkChoice("input", stored.input, ["logits", "probabilities"]),
    columns,
    classCount,
    classes
  };
}

// src/predictor/store-calibration.ts
function storeCalibration(calibration) {
  const { score, strata, groups } = calibration;
  return store("predictor", {
    ...storeFormat(calibration.format),
    look: calibration.look,
    ...score,
    method: typeof score.method === "function" ? "custom" : score.method,
    utility: typeof score.utility === "function" ? "custom" : score.utility,
    baseRates: score.baseRates && [...score.baseRates],
    alpha: calibration.alpha,
    delta: calibration.delta,
    allowEmpty: calibration.allowEmpty,
    calibrationRows: countRows(calibration),
    tuningRows: calibration.tuningRows,
    strata: strata && [...strata],
    groups: groups && [...groups],
    tables: calibration.tables.map(
      (ofGroup) => ofGroup.map(({ scores, weightBefore }) => ({
        scores: Array.from(scores, storeNumber),
        ...weightBefore && { weightBefore: Array.from(weightBefore) }
      }))
    )
  });
}

// src/predictor/thresholds.ts
function thresholdFinder(calibration) {
  const { alpha, delta, strata, tables, score } = calibration;
  function find(group, weight) {
    const byStratum = tables[group].map((table) => {
      if (score.method === "base") return 1 - alpha;
      if (table.weightBefore) return weightedThreshold(table, alpha, weight);
      return scoreAtRank(table, thresholdRank(table.scores.length, alpha, delta));
    });
    return {
      byStratum,
      largest: byStratum.reduce((a, b) => Math.max(a, b)),
      byClass: strata && Float64Array.from(strata, (stratum) => byStratum[stratum])
    };
  }
  if (isWeighted(calibration)) return find;
  const known = tables.map((_, group) => find(group, 1));
  return (group) => known[group];
}

// src/predictor/create-predictor.ts
function listStrata(calibration, thresholds) {
  const { tables, strata, groups, format } = calibration;
  const members = tables[0].map(() => []);
  for (const [k, stratum] of strata?.entries() ?? []) members[stratum].push(k);
  return tables.flatMap(
    (ofGroup, group) => ofGroup.map((table, stratum) => ({
      ...groups && { group: groups[group] },
      ...strata && { classes: nameSet(members[stratum], format) },
      rows: table.scores.length,
      ...!isWeighted(calibration) && { threshold: thresholds(group, 1).byStratum[stratum] }
    }))
  );
}
function describe(calibration, thresholds) {
  const { format, score } = calibration;
  const method = typeof score.method === "function" ? "custom" : score.method;
  return {
    method,
    alpha: calibration.alpha,
    delta: calibration.delta,
    input: format.kind,
    classCount: format.classCount,
    classes: format.classes,
    calibrationRows: countRows(calibration),
    tuningRows: calibration.tuningRows,
    temperature: score.temperature,
    lambda: method === "raps" || method === "saps" ? score.lambda : void 0,
    kReg: method === "raps" ? score.kReg : void 0,
    threshold: isMarginal(calibration) ? thresholds(0, 1).largest : void 0,
    strata: listStrata(calibration, thresholds)
  };
}
function createPredictor(calibration) {
  const { format, score, alpha, allowEmpty } = calibration;
  if (score.method !== "base") checkEnoughRows(countRows(calibration), calibration);
  const rule = { score, allowEmpty, thresholds: thresholdFinder(calibration) };
  const predictor = {
    ...describe(calibration, rule.thresholds),
    predict: (input, context) => predictSets(rule, readQuery(calibration, input, context)),
    evaluate(input, labels, context) {
      const query = readQuery(calibration, input, context);
      const outcomes = measureSets(rule, query, readClassLabels(labels, query.outputs.rows, format));
      return summarizeOutcomes(outcomes, alpha, format, calibration.groups);
    },
    scores(input) {
      const outputs = readOutputs(input, format);
      const { row, scorer } = openScorer(outputs, score);
      return Array.from({ length: outputs.rows }, (_, i) => Array.from(scorer.all(row.load(i))));
    },
    pValues: (input, context) => mapPValues(calibration, readQuery(calibration, input, context), (p) => p),
    credibility: (input, context) => mapPValues(calibration, readQuery(calibration, input, context), (pValues, row) => {
      const { k, ...support } = mostCredible(pValues, row);
      return { label: nameSet([k], format)[0], ...support };
    }),
    withAlpha: (next) => createPredictor({ ...calibration, alpha: checkShare("alpha", next) }),
    toJSON: () => storeCalibration(calibration)
  };
  return Object.freeze(predictor);
}

// src/calibration/assemble.ts
function numberDistinct(values) {
  const distinct = [...new Set(values)];
  const numbers = new Map(distinct.map((value, index) => [value, index]));
  return { indices: values.map((value) => numbers.get(value)), distinct };
}
function clusterOfEachClass({ conditionOn, clusters }, classCount) {
  if (conditionOn === "class") return Array.from({ length: classCount }, (_, k) => k);
  return Array.isArray(clusters) ? clusters : void 0;
}
function assemble(plan, rows, source) {
  const { alpha, delta, allowEmpty, score } = plan;
  const { labels, scores, weights } = rows;
  if (score.method === "ecp") checkRawLogits(source.look);
  if (weights?.length && !weights.some((weight) => weight > 0)) {
    throw new UqError("INVALID_INPUT", "Every calibration row has the weight 0. Give some a weight above 0.");
  }
  const clusters = clusterOfEachClass(plan, source.format.classCount);
  const strata = clusters && numberDistinct(clusters);
  const groups = rows.groups && numberDistinct(rows.groups);
  const members = Array.from(
    { length: groups?.distinct.length || 1 },
    () => Array.from({ length: strata?.distinct.length ?? 1 }, () => [])
  );
  for (let i = 0; i < labels.length && score.method !== "base"; i++) {
    members[groups ? groups.indices[i] : 0][strata ? strata.indices[labels[i]] : 0].push(i);
  }
  const tableOf = (part) => createTable(
    part.map((i) => scores[i]),
    weights && part.map((i) => weights[i])
  );
  return {
    ...source,
    format: formatOf(source.format),
    ...{ score, alpha, delta, allowEmpty },
    strata: strata?.indices,
    groups: groups?.distinct,
    tables: members.map((ofGroup) => ofGroup.map(tableOf))
  };
}

// src/calibration/cluster-classes.ts
var QUANTILES = [0.5, 0.6, 0.7, 0.8, 0.9];
var FEWEST_ROWS = 3;
var ROWS_PER_CLUSTER = 150;
var MOST_CLUSTERS = 10;
function clusterClasses(scores, labels, options) {
  const sorted = scores.slice().sort();
  const ranks = Array.from({ length: options.classCount }, () => []);
  for (const [i, score] of scores.entries()) {
    ranks[labels[i]].push(firstWhere(0, sorted.length, (j) => sorted[j] >= score) / sorted.length);
  }
  const common = ranks.filter((ofClass) => ofClass.length >= FEWEST_ROWS);
  const points = common.map((ofClass) => {
    ofClass.sort((a, b) => a - b);
    return QUANTILES.map((level) => ofClass[Math.ceil(level * ofClass.length) - 1]);
  });
  const affordable = Math.floor(options.calibrationRows / ROWS_PER_CLUSTER);
  const assigned = kMeans(
    readMatrix(points, "points"),
    options.clusters ?? Math.max(1, Math.min(affordable, MOST_CLUSTERS)),
    createRandom(deriveSeed(options.seed, "clusters"))
  );
  let next = 0;
  return ranks.map((ofClass) => ofClass.length >= FEWEST_ROWS ? assigned[next++] : -1);
}

// src/scores/settings.ts
var METHODS = ["ecp", "lac", "aps", "raps", "saps", "margin", "topk", "base"];
function readBaseRates(input) {
  const rates = Array.from(
    readVector(input, "baseRates"),
    (rate, k) => checkNumber(`baseRates[${k}]`, rate, { above: 0 })
  );
  const sum = rates.reduce((a, b) => a + b, 0);
  if (Math.abs(sum - 1) > 0.01) {
    throw new UqError("INVALID_OPTION", `baseRates sum to ${sum}, not 1. Divide each by their sum.`);
  }
  return rates;
}
function checkScoreSettings(given) {
  const { method, utility, baseRates } = given;
  return {
    method: typeof method === "function" ? method : checkChoice("method", method, METHODS),
    temperature: checkNumber("temperature", given.temperature, { min: 1e-6, max: 1e6 }),
    randomized: checkChoice("randomized", given.randomized, [true, false]),
    seed: checkNumber("seed", given.seed, { integer: true }),
    lambda: checkNumber("lambda", given.lambda, { min: 0 }),
    kReg: checkNumber("kReg", given.kReg, { integer: true, min: 0 }),
    epsilon: checkNumber("epsilon", given.epsilon, { min: 0 }),
    evidence: checkChoice("evidence", given.evidence, ["relu", "softplus", "exp"]),
    baseRates: baseRates === void 0 ? void 0 : readBaseRates(baseRates),
    utility: typeof utility === "function" ? utility : checkChoice("utility", utility, ["softmax", "uniform"])
  };
}
function checkScoreFits(settings, kind, classCount) {
  if (settings.method === "ecp" && kind !== "logits") {
    throw new UqError(
      "NEEDS_LOGITS",
      `method 'ecp' takes its evidence from logits, but was given probabilities. Give { logits }, or use method 'lac'.`
    );
  }
  if (settings.baseRates && settings.baseRates.length !== classCount) {
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `baseRates has ${settings.baseRates.length} values for ${classCount} classes. Give one for each class.`
    );
  }
}

// src/calibration/plan.ts
var KEYS = "alpha delta method classes temperature randomized seed allowEmpty lambda kReg epsilon evidence baseRates utility conditionOn clusters tuningShare";
function wordOf(name, value, words) {
  return typeof value === "string" ? checkChoice(`${name}, if not a number,`, value, words) : void 0;
}
function readConditioning({
  conditionOn,
  clusters
}) {
  if (conditionOn !== void 0) checkChoice("conditionOn", conditionOn, ["class", "cluster"]);
  if (clusters === void 0) return { conditionOn };
  if (conditionOn !== "cluster") {
    throw new UqError("INVALID_OPTION", `clusters has no effect alone. Give conditionOn: 'cluster' with it.`);
  }
  if (!Array.isArray(clusters)) {
    return { conditionOn, clusters: checkNumber("clusters", clusters, { integer: true, min: 1 }) };
  }
  const named = Array.from(
    clusters,
    (name, k) => typeof name === "string" ? name : checkNumber(`clusters[${k}]`, name)
  );
  return { conditionOn, clusters: named };
}
function readPlan(options, kind) {
  checkKeys("options", options, KEYS.split(" "));
  const { method = kind === "logits" ? "ecp" : "lac", allowEmpty = true, tuningShare = 0.3 } = options;
  if (typeof method !== "function") checkChoice("method", method, [...METHODS, "auto"]);
  const auto = method === "auto";
  const { temperature = 1, randomized = true, seed = 0, epsilon = 1e-8, evidence = "relu" } = options;
  const defaultLambda = method === "saps" ? 0.2 : 0.1;
  const { lambda = auto ? "size" : defaultLambda, kReg = auto ? "fit" : 5, utility = "softmax" } = options;
  const fitsTemperature = wordOf("temperature", temperature, ["fit"]) !== void 0;
  const fitsKReg = wordOf("kReg", kReg, ["fit"]) !== void 0;
  const lambdaGoal = wordOf("lambda", lambda, ["size", "adaptivity"]);
  const conditioning = readConditioning(options);
  return {
    ...readLevel(options),
    ...conditioning,
    allowEmpty: checkChoice("allowEmpty", allowEmpty, [true, false]),
    classes: readClasses(options.classes),
    tuningShare: checkShare("tuningShare", tuningShare),
    score: checkScoreSettings({
      method: auto ? "lac" : method,
      temperature: fitsTemperature ? 1 : temperature,
      lambda: lambdaGoal ? defaultLambda : lambda,
      kReg: fitsKReg ? 5 : kReg,
      baseRates: options.baseRates,
      ...{ randomized, seed, epsilon, evidence, utility }
    }),
    fit: {
      temperature: fitsTemperature,
      method: auto,
      kReg: fitsKReg && (auto || method === "raps"),
      lambda: auto || method === "raps" || method === "saps" ? lambdaGoal : void 0,
      clusters: conditioning.conditionOn === "cluster" && !Array.isArray(conditioning.clusters)
    }
  };
}
function needsTuning({ fit }) {
  return Object.values(fit).some(Boolean);
}
function checkPlanFits(plan, format, { groups, weights }) {
  const { score, clusters, conditionOn, delta } = plan;
  checkScoreFits(score, format.kind, format.classCount);
  if (Array.isArray(clusters) && clusters.length !== format.classCount) {
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `clusters has ${clusters.length} values for ${format.classCount} classes. Give the cluster of each class.`
    );
  }
  if (score.method === "base" && (conditionOn || delta || groups || weights)) {
    throw new UqError(
      "INVALID_OPTION",
      `method 'base' is not calibrated, so it takes no conditionOn, delta, groups or weights. Use 'aps'.`
    );
  }
  if (weights && delta) {
    throw new UqError(
      "INVALID_OPTION",
      "delta has no guarantee for rows with weights. Leave one of them out."
    );
  }
}

// src/calibration/sample.ts
function readSample(data, known) {
  const outputs = readNamedOutputs(data, ["labels", "groups", "weights"], known);
  return {
    outputs,
    labels: readClassLabels(data.labels, outputs.rows, outputs),
    groups: readGroups(data.groups, outputs.rows),
    weights: readWeights(data.weights, outputs.rows)
  };
}
function checkSameAnnotations(first, next) {
  for (const name of ["groups", "weights"]) {
    if (!first[name] !== !next[name]) {
      throw new UqError(
        "INVALID_INPUT",
        `Only some batches have ${name}. Give them in every batch, or in none.`
      );
    }
  }
}
function joinAnnotations(batches) {
  return {
    labels: Int32Array.from(batches.flatMap(({ labels }) => Array.from(labels))),
    groups: batches[0].groups && batches.flatMap(({ groups }) => groups ?? []),
    weights: batches[0].weights && Float64Array.from(batches.flatMap(({ weights }) => Array.from(weights ?? [])))
  };
}
function pickAnnotations({ labels, groups, weights }, rows) {
  return {
    labels: rows.map((i) => labels[i]),
    groups: groups && Array.from(rows, (i) => groups[i]),
    weights: weights && Float64Array.from(rows, (i) => weights[i])
  };
}

// src/calibration/set-aside.ts
function setAside(rows, plan) {
  const { alpha, delta, fit, score, tuningShare } = plan;
  const toTune = fit.method || fit.lambda || fit.kReg ? minimumRows(alpha) : 1;
  const toCalibrate = score.method === "base" ? 0 : minimumRows(alpha, delta);
  const aside = (count) => Math.round(count * tuningShare);
  const suffices = (count) => aside(count) >= toTune && count - aside(count) >= toCalibrate;
  if (!suffices(rows)) {
    const note = ` when a share of ${tuningShare} is set aside for tuning`;
    throw tooFewRows(rows, firstWhere(rows, 2 ** 52, suffices), plan, note);
  }
  const order = createRandom(deriveSeed(score.seed, "set aside")).permutation(rows);
  return { tuning: order.slice(0, aside(rows)).sort(), rest: order.slice(aside(rows)).sort() };
}

// ../tensor-utils/src/metrics/labelled-rows.ts
function readLabelledRows(name, outputs, labels) {
  const matrix = readMatrix(outputs, name);
  if (matrix.rows === 0) throw new UqError("TOO_FEW_ROWS", `${name} has no rows. Give at least 1.`);
  const check = name === "probabilities" ? checkProbabilityRow : checkLogitRow;
  for (let i = 0; i < matrix.rows; i++) check(matrix.row(i), i, name);
  return { matrix, truth: readLabels(labels, matrix.rows, matrix.columns) };
}

// ../tensor-utils/src/metrics/fit-temperature.ts
var MIN_TEMPERATURE = 1e-3;
var MAX_TEMPERATURE = 1e6;
var TOLERANCE2 = 1e-9;
function derivatives(logits, labels, inverse) {
  let slope = 0;
  let curvature = 0;
  for (let i = 0; i < logits.rows; i++) {
    const row = logits.row(i);
    if (row[labels[i]] === -Infinity) continue;
    const top = row[argmax(row)];
    let sum = 0;
    let first = 0;
    let second = 0;
    for (let k = 0; k < row.length; k++) {
      const z = row[k] - top;
      const weight = Math.exp(inverse * z);
      if (weight === 0) continue;
      sum += weight;
      first += weight * z;
      second += weight * z * z;
    }
    slope += first / sum - (row[labels[i]] - top);
    curvature += second / sum - (first / sum) ** 2;
  }
  return { slope, curvature };
}
function fitTemperature(logits, labels) {
  const { matrix, truth } = readLabelledRows("logits", logits, labels);
  let low = 1 / MAX_TEMPERATURE;
  let high = 1 / MIN_TEMPERATURE;
  let inverse = 1;
  for (let step = 0; step < 100 && high > low * (1 + TOLERANCE2); step++) {
    const { slope, curvature } = derivatives(matrix, truth, inverse);
    if (Math.abs(slope) <= TOLERANCE2 * inverse * curvature) break;
    if (slope > 0) high = inverse;
    else low = inverse;
    const newton = inverse - slope / curvature;
    inverse = newton > low && newton < high ? newton : Math.sqrt(low * high);
  }
  return 1 / inverse;
}

// src/calibration/tune.ts
var LAMBDAS = {
  size: [1e-3, 0.01, 0.1, 0.2, 0.5],
  adaptivity: [0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 15e-4, 2e-3],
  saps: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5]
};
var CANDIDATES = ["lac", "ecp", "saps", "raps", "aps", "margin", "topk"];
function quantile({ outputs, labels }, score, alpha) {
  return scoreLabels(outputs, labels, score).sort()[conformalRank(outputs.rows, alpha) - 1];
}
function best(candidates, measure, rows, { alpha, allowEmpty }) {
  const results = candidates.map((score) => {
    const thresholds = { largest: quantile(rows, score, alpha) };
    const outcomes = measureSets({ score, allowEmpty, thresholds: () => thresholds }, rows, rows.labels);
    return summarizeOutcomes(outcomes, alpha, rows.outputs)[measure];
  });
  return candidates[results.indexOf(Math.min(...results))];
}
function temperatureOf({ outputs, labels }) {
  const logits = Array.from(
    labels,
    (_, i) => outputs.kind === "logits" ? outputs.row(i) : Float64Array.from(outputs.row(i), Math.log)
  );
  return Math.min(fitTemperature(logits, labels), 1e6);
}
function tunePenalty(start, rows, plan) {
  const { method } = start;
  const { fit, alpha } = plan;
  let score = start;
  if (method === "raps" && fit.kReg) {
    const rank = quantile(rows, { ...score, method: "topk", randomized: false }, alpha);
    score = { ...score, kReg: Math.min(rank, rows.outputs.classCount) };
  }
  if (!fit.lambda || method !== "raps" && method !== "saps") return score;
  const candidates = LAMBDAS[method === "saps" ? method : fit.lambda].map((lambda) => ({ ...score, lambda }));
  return best(candidates, fit.lambda === "size" ? "meanSize" : "sscv", rows, plan);
}
function tuneScore(rows, plan, look) {
  const score = plan.fit.temperature ? { ...plan.score, temperature: temperatureOf(rows) } : plan.score;
  if (!plan.fit.method) return tunePenalty(score, rows, plan);
  const candidates = CANDIDATES.filter((method) => method !== "ecp" || look === "logits").map(
    (method) => tunePenalty({ ...score, method }, rows, plan)
  );
  return best(candidates, "meanSize", rows, plan);
}

// src/calibration/calibrate-sample.ts
function calibrateSample(sample, plan) {
  const { outputs, labels } = sample;
  const source = { format: outputs, look: lookOf(outputs), tuningRows: 0 };
  if (!needsTuning(plan)) {
    return assemble(plan, { ...sample, scores: scoreLabels(outputs, labels, plan.score) }, source);
  }
  checkValues(outputs);
  const { tuning, rest } = setAside(outputs.rows, plan);
  const aside = {
    outputs: { ...outputs, rows: tuning.length, row: (i) => outputs.row(tuning[i]) },
    labels: tuning.map((i) => labels[i])
  };
  const score = tuneScore(aside, plan, source.look);
  const clusters = plan.fit.clusters ? clusterClasses(scoreLabels(outputs, labels, score, tuning), aside.labels, {
    classCount: outputs.classCount,
    calibrationRows: rest.length,
    clusters: plan.clusters,
    seed: score.seed
  }) : plan.clusters;
  return assemble(
    { ...plan, score, clusters },
    { ...pickAnnotations(sample, rest), scores: scoreLabels(outputs, labels, score, rest) },
    { ...source, tuningRows: tuning.length }
  );
}

// src/calibration/calibrate.ts
function calibrate(data, options = {}) {
  const plan = readPlan(options, data?.logits === void 0 ? "probabilities" : "logits");
  const sample = readSample(data, { classes: plan.classes });
  checkPlanFits(plan, sample.outputs, sample);
  return createPredictor(calibrateSample(sample, plan));
}

// src/calibration/create-calibrator.ts
function copyRows(outputs) {
  checkValues(outputs);
  const Copy = outputs.float32 ? Float32Array : Float64Array;
  return Array.from({ length: outputs.rows }, (_, i) => new Copy(outputs.row(i)));
}
function createCalibrator(options = {}) {
  const plans = { logits: readPlan(options, "logits"), probabilities: readPlan(options, "probabilities") };
  const batches = [];
  const scores = [];
  const copies = [];
  let format;
  let look = "unknown";
  return {
    get rows() {
      return scores.length + copies.length;
    },
    add(batch) {
      const { outputs, ...annotations } = readSample(batch, format ?? { classes: plans.logits.classes });
      if (outputs.rows === 0) return;
      const plan = plans[outputs.kind];
      checkPlanFits(plan, outputs, annotations);
      checkSameAnnotations(batches[0] ?? annotations, annotations);
      if (needsTuning(plan)) for (const copy of copyRows(outputs)) copies.push(copy);
      else for (const score of scoreLabels(outputs, annotations.labels, plan.score)) scores.push(score);
      batches.push(annotations);
      format = formatOf(outputs);
      look = lookOf(outputs, look);
    },
    finish() {
      if (!format) throw tooFewRows(0, minimumRows(plans.logits.alpha, plans.logits.delta), plans.logits);
      const plan = plans[format.kind];
      const annotations = joinAnnotations(batches);
      if (!needsTuning(plan)) {
        return createPredictor(assemble(plan, { ...annotations, scores }, { format, look, tuningRows: 0 }));
      }
      const float32 = copies.every((copy) => copy instanceof Float32Array);
      const outputs = { ...format, rows: copies.length, float32, row: (i) => copies[i] };
      return createPredictor(calibrateSample({ ...annotations, outputs }, plan));
    }
  };
}

// src/drift/signals.ts
var BINS = 1024;
var BINS_PER_UNIT = 100;
function binOf(value) {
  return Math.min(Math.max(Math.floor(Math.asinh(value) * BINS_PER_UNIT) + BINS / 2, 0), BINS - 1);
}
function binOfProbability(row, weight) {
  return binOf(Math.log(weight) - Math.log(Math.max(row.total - weight, 0)));
}
function signalsOf({ kind }, hasLabels) {
  const signals = ["confidence", "predicted-class"];
  if (kind === "logits") signals.push("top-logit");
  if (hasLabels) signals.push("true-class");
  return signals;
}
function binCountOf(signal, { classCount }) {
  return signal === "predicted-class" ? classCount : BINS;
}
function binRows(outputs, labels) {
  const bins = {
    confidence: [],
    "top-logit": [],
    "predicted-class": [],
    "true-class": []
  };
  const row = new Row(outputs);
  for (let i = 0; i < outputs.rows; i++) {
    bins["predicted-class"].push(row.load(i).best());
    bins.confidence.push(binOfProbability(row, row.topWeight));
    bins["top-logit"].push(binOf(row.top));
    if (labels) bins["true-class"].push(binOfProbability(row, row.weight(labels[i])));
  }
  return bins;
}

// src/drift/test-martingale.ts
var STAKES = [-0.9, -0.4, -0.15, 0.15, 0.4, 0.9];
var MOST_WEALTH = 1e100;
var PATIENCE = 1e3;
function createMartingale(bins, binCount) {
  const counts = new Array(binCount).fill(0);
  for (const bin of bins) counts[bin]++;
  return { counts, wealth: new Array(2 * STAKES.length).fill(0), rows: 0 };
}
function restoreMartingale(stored, binCount) {
  const { counts, wealth, rows } = stored ?? {};
  const whole = { integer: true, min: 0 };
  return {
    counts: restoreList("counts", counts, binCount).map((count) => checkNumber("a count", count, whole)),
    wealth: restoreList("wealth", wealth, 2 * STAKES.length).map(
      (sum) => checkNumber("wealth", sum, { min: 0 })
    ),
    rows: checkNumber("rows", rows, whole)
  };
}
var reserve = (rows) => PATIENCE / (PATIENCE + rows);
function capitalOf({ wealth, rows }) {
  return wealth.reduce((a, b) => a + b, reserve(rows));
}
function bet(martingale, bin, uniform) {
  const { counts, wealth } = martingale;
  counts[bin]++;
  let below = 0;
  for (let other = 0; other < bin; other++) below += counts[other];
  let total = below;
  for (let other = bin; other < counts.length; other++) total += counts[other];
  const centred = 2 * (below + uniform * counts[bin]) / total - 1;
  const payoffs = [centred, 1.5 * centred ** 2 - 0.5];
  const fresh = (reserve(martingale.rows) - reserve(++martingale.rows)) / wealth.length;
  for (let i = 0; i < wealth.length; i++) {
    wealth[i] = Math.min((wealth[i] + fresh) * (1 + STAKES[i >> 1] * payoffs[i & 1]), MOST_WEALTH);
  }
}

// src/drift/drift-alarm.ts
var readRate = (rate) => checkNumber("falseAlarmRate", rate, { min: 1e-50, below: 1 });
function advance({ status, martingales, signals, falseAlarmRate }) {
  const capitals = martingales.map(capitalOf);
  const largest = Math.max(...capitals);
  const rows = status.rows + 1;
  const pValue2 = Math.min(status.pValue, signals.length / largest);
  if (status.drifted || pValue2 > falseAlarmRate) return { ...status, rows, pValue: pValue2 };
  return { drifted: true, rows, detectedAt: rows, signal: signals[capitals.indexOf(largest)], pValue: pValue2 };
}
function fromState(state) {
  const { format, signals, martingales, random } = state;
  return {
    get status() {
      return { ...state.status };
    },
    update(input, labels) {
      const outputs = readOutputs(input, format);
      if (labels !== void 0 && !signals.includes("true-class")) {
        throw new UqError(
          "INVALID_INPUT",
          "The reference rows had no labels. Leave them out, or give them there too."
        );
      }
      const bins = binRows(
        outputs,
        labels === void 0 ? labels : readClassLabels(labels, outputs.rows, format)
      );
      for (let i = 0; i < outputs.rows; i++) {
        for (const [s, signal] of signals.entries()) {
          if (i < bins[signal].length) bet(martingales[s], bins[signal][i], random.uniform());
        }
        state.status = advance(state);
      }
      return { ...state.status };
    },
    toJSON: () => store("drift-alarm", {
      ...storeFormat(format),
      ...state.status,
      falseAlarmRate: state.falseAlarmRate,
      labelled: signals.includes("true-class"),
      martingales: martingales.map(({ counts, wealth, rows }) => ({
        counts: [...counts],
        wealth: [...wealth],
        rows
      })),
      random: random.state()
    })
  };
}
function createDriftAlarm(reference, options = {}) {
  checkKeys("options", options, ["falseAlarmRate", "classes", "seed"]);
  const { falseAlarmRate = 0.01, seed = 0 } = options;
  const outputs = readNamedOutputs(reference, ["labels"], { classes: readClasses(options.classes) });
  if (outputs.rows === 0)
    throw new UqError("TOO_FEW_ROWS", `${outputs.kind} has no rows. Give the calibration rows.`);
  const { labels } = reference;
  const bins = binRows(
    outputs,
    labels === void 0 ? labels : readClassLabels(labels, outputs.rows, outputs)
  );
  const signals = signalsOf(outputs, labels !== void 0);
  return fromState({
    format: formatOf(outputs),
    falseAlarmRate: readRate(falseAlarmRate),
    signals,
    martingales: signals.map((signal) => createMartingale(bins[signal], binCountOf(signal, outputs))),
    random: createRandom(deriveSeed(seed, "drift")),
    status: { drifted: false, rows: 0, detectedAt: null, signal: null, pValue: 1 }
  });
}
function loadDriftAlarm(json) {
  return restore("drift-alarm", json, (stored) => {
    const format = restoreFormat(stored);
    const signals = signalsOf(format, checkChoice("labelled", stored.labelled, [true, false]));
    const drifted = checkChoice("drifted", stored.drifted, [true, false]);
    const whole = { integer: true, min: 0 };
    return fromState({
      format,
      falseAlarmRate: readRate(stored.falseAlarmRate),
      signals,
      martingales: restoreList("martingales", stored.martingales, signals.length).map(
        (martingale, s) => restoreMartingale(martingale, binCountOf(signals[s], format))
      ),
      random: createRandom(restoreList("random", stored.random)),
      status: {
        drifted,
        rows: checkNumber("rows", stored.rows, whole),
        detectedAt: drifted ? checkNumber("detectedAt", stored.detectedAt, whole) : null,
        signal: drifted ? checkChoice("signal", stored.signal, signals) : null,
        pValue: checkNumber("pValue", stored.pValue, { min: 0, max: 1 })
      }
    });
  });
}

// src/guarantee/coverage-law.ts
function coverageLaw(rows, options = {}) {
  checkKeys("options", options, ["alpha", "delta"]);
  const level = readLevel(options);
  checkNumber("rows", rows, { integer: true, min: 0 });
  checkEnoughRows(rows, level);
  const a = thresholdRank(rows, level.alpha, level.delta);
  const b = rows + 1 - a;
  return {
    a,
    b,
    mean: a / (rows + 1),
    standardDeviation: Math.sqrt(a * b / (rows + 2)) / (rows + 1),
    interval: [betaQuantile(0.05, a, b), betaQuantile(0.95, a, b)],
    gamma: (a - 1) / (rows + 1),
    uncertainty: 2 / (rows + 1)
  };
}

// src/guarantee/rows-needed.ts
function rowsNeeded(options = {}) {
  checkKeys("options", options, ["alpha", "delta", "tolerance"]);
  const { alpha, delta } = readLevel(options);
  if (options.tolerance === void 0) return minimumRows(alpha, delta);
  const tolerance = checkNumber("tolerance", options.tolerance, { min: 1e-4, below: 1 });
  const suffices = (rows) => {
    const a = conformalRank(rows, alpha);
    const below = (coverage) => betaCdf(coverage, a, rows + 1 - a);
    return below(1 - alpha + tolerance) - below(1 - alpha - tolerance) >= 1 - (delta ?? 0.1);
  };
  const least = minimumRows(alpha);
  let enough = least;
  while (!suffices(enough)) enough *= 2;
  return firstWhere(least, enough, suffices);
}

// src/predictor/load-predictor.ts
function restoreRising(name, value, length) {
  const values = Float64Array.from(restoreList(name, value, length), (entry) => restoreNumber(name, entry));
  if (values.every((entry, i) => i === 0 || entry >= values[i - 1])) return values;
  throw new UqError("INVALID_FILE", `${name} are not in rising order.`);
}
function restoreTables(stored, groups, strata) {
  let weighted;
  return restoreList("tables", stored.tables, groups).map(
    (ofGroup) => restoreList("the tables of a group", ofGroup, strata).map((entry) => {
      checkKeys("a table", entry, ["scores", "weightBefore"]);
      const table = entry;
      const scores = restoreRising("scores", table.scores);
      weighted ??= table.weightBefore !== void 0;
      if (!weighted) return { scores };
      return { scores, weightBefore: restoreRising("weights", table.weightBefore, scores.length + 1) };
    })
  );
}
function readCalibration(stored, functions) {
  const format = restoreFormat(stored);
  const { classCount } = format;
  const { method = stored.method, utility = stored.utility } = functions;
  const score = checkScoreSettings({ ...stored, method, utility });
  checkScoreFits(score, format.kind, classCount);
  const limits = { integer: true, min: 0 };
  const strata = stored.strata === void 0 ? void 0 : restoreList("strata", stored.strata, classCount).map(
    (value) => checkNumber("a stratum", value, limits)
  );
  const groups = stored.groups === void 0 ? void 0 : restoreList("groups", stored.groups).map(String);
  const calibration = {
    format,
    look: checkChoice("look", stored.look, ["logits", "probabilities", "log-probabilities", "unknown"]),
    score,
    ...readLevel({ alpha: checkNumber("alpha", stored.alpha), delta: stored.delta }),
    allowEmpty: checkChoice("allowEmpty", stored.allowEmpty, [true, false]),
    tuningRows: checkNumber("tuningRows", stored.tuningRows, limits),
    strata,
    groups,
    tables: restoreTables(stored, groups?.length || 1, (strata?.reduce((a, b) => Math.max(a, b)) ?? 0) + 1)
  };
  checkChoice("calibrationRows", stored.calibrationRows, [countRows(calibration)]);
  return calibration;
}
function restoreCalibration(json, options) {
  checkKeys("options", options, ["method", "utility"]);
  const stored = restore("predictor", json, (fields) => fields);
  for (const name of ["method", "utility"]) {
    const needed = stored[name] === "custom";
    if (needed ? typeof options[name] === "function" : options[name] === void 0) continue;
    throw new UqError(
      "INVALID_OPTION",
      needed ? `This predictor was calibrated with a function as ${name}. Give the same one: { ${name} } as the last argument.` : `This predictor was not calibrated with a function as ${name}. Leave that option out.`
    );
  }
  return restore("predictor", stored, () => readCalibration(stored, options));
}
function loadPredictor(json, options = {}) {
  return createPredictor(restoreCalibration(json, options));
}

// src/online/score-window.ts
var ScoreWindow = class {
  capacity;
  /** Oldest first. */
  recent = [];
  sorted;
  /** @param initial - In rising order. */
  constructor(initial, capacity) {
    this.capacity = capacity;
    this.sorted = Array.from(initial);
  }
  push(score) {
    const { capacity, recent } = this;
    if (capacity === 0) return;
    recent.push(score);
    this.sorted.splice(this.placeOf(score), 0, score);
    if (recent.length > capacity) this.sorted.splice(this.placeOf(recent.shift()), 1);
    else if (recent.length === capacity) this.sorted = Array.from(Float64Array.from(recent).sort());
  }
  /** The conformal threshold at `alpha`, in (0, 1). */
  quantile(alpha) {
    return this.sorted[conformalRank(this.sorted.length, alpha) - 1] ?? Infinity;
  }
  placeOf(score) {
    return firstWhere(0, this.sorted.length, (i) => this.sorted[i] >= score);
  }
};

// src/online/online-predictor.ts
function createState(calibration, options) {
  if (!isMarginal(calibration) || calibration.score.method === "base" || calibration.delta) {
    throw new UqError(
      "INVALID_OPTION",
      `An online predictor moves one calibrated threshold. Calibrate without conditionOn, groups, weights, delta and 'base'.`
    );
  }
  const capacity = checkNumber("window", options.window, { integer: true, min: 0 });
  return {
    stepSize: checkNumber("stepSize", options.stepSize, { above: 0, max: 1 }),
    window: new ScoreWindow(calibration.tables[0][0].scores, capacity),
    currentAlpha: calibration.alpha,
    rows: 0,
    misses: 0
  };
}
function fromState2(calibration, state) {
  const { alpha, format, score, allowEmpty } = calibration;
  function threshold() {
    const { currentAlpha, window } = state;
    if (currentAlpha <= 0) return Infinity;
    return currentAlpha >= 1 ? -Infinity : window.quantile(currentAlpha);
  }
  function predict(input) {
    const thresholds = { largest: threshold() };
    return predictSets({ score, allowEmpty, thresholds: () => thresholds }, readQuery(calibration, input));
  }
  return {
    alpha,
    get currentAlpha() {
      return state.currentAlpha;
    },
    get rows() {
      return state.rows;
    },
    get misses() {
      return state.misses;
    },
    predict,
    update(input, labels, sets = predict(input)) {
      const { outputs } = readQuery(calibration, input);
      const truth = readClassLabels(labels, outputs.rows, format);
      if (!Array.isArray(sets) || !sets.every(Array.isArray)) {
        throw new UqError(
          "INVALID_INPUT",
          "sets is not a list of sets. Give what predict returned for these rows."
        );
      }
      checkOnePerRow("sets", sets.length, outputs.rows);
      const scores = scoreLabels(outputs, truth, score);
      for (const [i, name] of nameSet(Array.from(truth), format).entries()) {
        const miss = sets[i].includes(name) ? 0 : 1;
        const next = state.currentAlpha + state.stepSize * (alpha - miss);
        state.currentAlpha = allowEmpty ? next : Math.min(next, 1);
        state.misses += miss;
        state.rows++;
        state.window.push(scores[i]);
      }
    },
    toJSON: () => store("online-predictor", {
      ...state,
      window: state.window.capacity,
      recent: state.window.recent.map(storeNumber),
      predictor: storeCalibration(calibration)
    })
  };
}
function createOnlinePredictor(predictor, options = {}) {
  checkKeys("options", options, ["stepSize", "window", "method", "utility"]);
  const { stepSize = 5e-3, window = 1e3, ...functions } = options;
  const calibration = restoreCalibration(predictor?.toJSON?.(), functions);
  return fromState2(calibration, createState(calibration, { stepSize, window }));
}
function loadOnlinePredictor(json, options = {}) {
  const calibration = restoreCalibration(
    restore("online-predictor", json, (stored) => stored.predictor),
    options
  );
  return restore("online-predictor", json, (stored) => {
    const state = createState(calibration, { stepSize: stored.stepSize, window: stored.window });
    for (const score of restoreList("recent", stored.recent))
      state.window.push(restoreNumber("recent", score));
    state.currentAlpha = checkNumber("currentAlpha", stored.currentAlpha);
    state.rows = checkNumber("rows", stored.rows, { integer: true, min: 0 });
    state.misses = checkNumber("misses", stored.misses, { integer: true, min: 0, max: state.rows });
    return fromState2(calibration, state);
  });
}

// src/risk/learn-then-test.ts
function binomialTail(errors, answers, alpha) {
  return errors >= answers ? 1 : betaCdf(1 - alpha, answers - errors, errors + 1);
}
function startsOf(candidates, answers, fewestAnswers) {
  const starts = /* @__PURE__ */ new Set([candidates - 1]);
  for (let share = 0.5; share * answers >= fewestAnswers; share /= 2)
    starts.add(Math.floor(share * candidates));
  return starts;
}
function lowestSafeThreshold(answers, candidates, { alpha, delta }) {
  const sorted = [...answers].sort((a, b) => b.confidence - a.confidence);
  const falling = [...candidates].sort((a, b) => b - a);
  const starts = startsOf(falling.length, answers.length, 2 * minimumRows(alpha, delta));
  let lowest = Infinity;
  let [answered, errors, level] = [0, 0, 0];
  for (const [index, candidate] of falling.entries()) {
    for (; answered < sorted.length && sorted[answered].confidence >= candidate; answered++) {
      if (sorted[answered].wrong) errors++;
    }
    if (starts.has(index)) level += delta / starts.size;
    if (level > 0 && binomialTail(errors, answered, alpha) <= level) lowest = candidate;
    else level = 0;
  }
  return lowest;
}

// src/risk/abstention.ts
var MOST_CANDIDATES = 200;
function checkLevel(alpha, delta) {
  return { alpha: checkShare("alpha", alpha), delta: checkShare("delta", delta) };
}
function topClasses(outputs) {
  const row = new Row(outputs);
  return Array.from({ length: outputs.rows }, (_, i) => ({
    k: row.load(i).best(),
    confidence: row.topWeight / row.total
  }));
}
function fromThreshold(format, level, threshold) {
  const answersOf = (outputs) => topClasses(outputs).map(({ k, confidence }) => confidence >= threshold ? k : null);
  const predictor = {
    ...level,
    threshold,
    predict: (input) => answersOf(readOutputs(input, format)).map((k) => k === null ? k : nameSet([k], format)[0]),
    evaluate(input, labels) {
      const outputs = readOutputs(input, format);
      checkRowsToEvaluate(outputs);
      const { rows } = outputs;
      const truth = readClassLabels(labels, rows, format);
      const wrong = answersOf(outputs).flatMap((k, i) => k === null ? [] : k !== truth[i]);
      const errorRate = wrong.length > 0 ? wrong.filter(Boolean).length / wrong.length : null;
      return { rows, answerRate: wrong.length / rows, errorRate };
    },
    toJSON: () => store("abstaining-predictor", { ...storeFormat(format), ...level, threshold: storeNumber(threshold) })
  };
  return Object.freeze(predictor);
}
function calibrateAbstention(data, options = {}) {
  checkKeys("options", options, ["alpha", "delta", "classes", "seed"]);
  const { alpha = 0.1, delta = 0.1, seed = 0 } = options;
  const level = checkLevel(alpha, delta);
  const outputs = readNamedOutputs(data, ["labels"], { classes: readClasses(options.classes) });
  const labels = readClassLabels(data.labels, outputs.rows, outputs);
  const answers = topClasses(outputs).map(({ k, confidence }, i) => ({ confidence, wrong: k !== labels[i] }));
  checkEnoughRows(outputs.rows, level);
  const order = createRandom(deriveSeed(seed, "set aside")).permutation(outputs.rows);
  const shuffled = Array.from(order, (i) => answers[i]);
  const aside = shuffled.splice(0, Math.min(MOST_CANDIDATES, Math.floor(outputs.rows / 10)));
  const candidates = [0, ...aside.map(({ confidence }) => confidence)];
  return fromThreshold(formatOf(outputs), level, lowestSafeThreshold(shuffled, candidates, level));
}
function loadAbstainingPredictor(json) {
  return restore(
    "abstaining-predictor",
    json,
    (stored) => fromThreshold(
      restoreFormat(stored),
      checkLevel(stored.alpha, stored.delta),
      restoreNumber("threshold", stored.threshold)
    )
  );
}

// src/risk/multi-label.ts
function checkedRow(outputs, index) {
  const row = outputs.row(index);
  for (let k = 0; k < row.length; k++) {
    const isNumber = !Number.isNaN(row[k]);
    if (isNumber && (outputs.kind === "logits" || row[k] >= 0 && row[k] <= 1)) continue;
    const fault = `${outputs.kind} row ${index}, column ${k} is ${row[k]}`;
    throw isNumber ? new UqError("INVALID_PROBABILITIES", `${fault}, not from 0 to 1. Are these logits?`) : new UqError("NON_FINITE", `${fault}. Repair or drop that row.`);
  }
  return row;
}
function readLabelLists(lists, outputs) {
  const remedy = `List each row's true classes once, such as [[0, 3], [], [2]], and not as 0/1 flags.`;
  if (!Array.isArray(lists))
    throw new UqError("INVALID_INPUT", `labels is ${describeValue(lists)}. ${remedy}`);
  checkOnePerRow("labels", lists.length, outputs.rows);
  const find = classFinder(outputs);
  return Array.from(lists, (list, i) => {
    if (Array.isArray(list) && new Set(list).size === list.length) {
      return Array.from(list, (label) => find(label, () => `A label in labels row ${i}`));
    }
    const fault = Array.isArray(list) ? "has a class twice" : `is ${describeValue(list)}`;
    throw new UqError("INVALID_INPUT", `labels row ${i} ${fault}. ${remedy}`);
  });
}
function fromThreshold2(format, alpha, threshold) {
  function setsOf(outputs) {
    return Array.from({ length: outputs.rows }, (_, i) => {
      const row = checkedRow(outputs, i);
      const set = [];
      for (let k = 0; k < row.length; k++) if (row[k] >= threshold) set.push(k);
      return set.sort((a, b) => row[b] - row[a] || a - b);
    });
  }
  const predictor = {
    alpha,
    threshold,
    predict: (input) => setsOf(readOutputs(input, format, false)).map((set) => nameSet(set, format)),
    evaluate(input, labels) {
      const outputs = readOutputs(input, format, false);
      checkRowsToEvaluate(outputs);
      const { rows } = outputs;
      const truth = readLabelLists(labels, outputs);
      let [missed, size] = [0, 0];
      for (const [i, set] of setsOf(outputs).entries()) {
        missed += truth[i].filter((k) => !set.includes(k)).length / (truth[i].length || 1);
        size += set.length;
      }
      return { rows, falseNegativeRate: missed / rows, meanSize: size / rows };
    },
    toJSON: () => store("multi-label-predictor", { ...storeFormat(format), alpha, threshold: storeNumber(threshold) })
  };
  return Object.freeze(predictor);
}
function calibrateMultiLabel(data, options = {}) {
  checkKeys("options", options, ["alpha", "classes"]);
  const { alpha } = readLevel(options);
  const outputs = readNamedOutputs(data, ["labels"], { classes: readClasses(options.classes) }, false);
  const positives = readLabelLists(data.labels, outputs).flatMap((truth, i) => {
    const row = checkedRow(outputs, i);
    return truth.map((k) => ({ value: row[k], share: 1 / truth.length }));
  });
  checkEnoughRows(outputs.rows, { alpha });
  let budget = alpha * (outputs.rows + 1) * (1 + 1e-12) - 1;
  const firstKept = positives.sort((a, b) => a.value - b.value || 0).find(({ share }) => {
    budget -= share;
    return budget < 0;
  });
  return fromThreshold2(formatOf(outputs), alpha, firstKept?.value ?? Infinity);
}
function loadMultiLabelPredictor(json) {
  return restore(
    "multi-label-predictor",
    json,
    (stored) => fromThreshold2(
      restoreFormat(stored, false),
      checkShare("alpha", stored.alpha),
      restoreNumber("threshold", stored.threshold)
    )
  );
}
export {
  UqError,
  calibrate,
  calibrateAbstention,
  calibrateMultiLabel,
  coverageLaw,
  createCalibrator,
  createDriftAlarm,
  createOnlinePredictor,
  loadAbstainingPredictor,
  loadDriftAlarm,
  loadMultiLabelPredictor,
  loadOnlinePredictor,
  loadPredictor,
  rowsNeeded,
  useEngine
};
