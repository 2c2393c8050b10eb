"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

// src/regression/index.ts
var regression_exports = {};
__export(regression_exports, {
  UqError: () => UqError,
  calibrateIntervals: () => calibrateIntervals,
  createOnlineIntervalPredictor: () => createOnlineIntervalPredictor,
  loadIntervalPredictor: () => loadIntervalPredictor,
  loadOnlineIntervalPredictor: () => loadOnlineIntervalPredictor
});
module.exports = __toCommonJS(regression_exports);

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

// ../tensor-utils/src/core/arrays/group-rows.ts
function groupRows(rows, ...columns) {
  const groups = /* @__PURE__ */ new Map();
  for (let row = 0; row < rows; row++) {
    const key = JSON.stringify(columns.map((column) => column?.[row]));
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups.values()];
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
function nonFinite(name, index, column, value, remedy) {
  return new UqError("NON_FINITE", `${name} row ${index}, column ${column} is ${value}. ${remedy}`);
}
function checkFiniteRow(row, index, name) {
  for (let k = 0; k < row.length; k++) {
    if (!Number.isFinite(row[k])) throw nonFinite(name, index, k, row[k], "Repair or drop that row.");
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
function checkOnePerRow(name, length, rows) {
  if (length !== rows) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has ${length} values for ${rows} rows. Give one for each row.`
    );
  }
}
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
  if (length !== void 0) checkOnePerRow(name, data.length, length);
  const values = typeof data[0] === "bigint" ? Array.from(data, (v) => typeof v === "bigint" ? Number(v) : v) : data;
  checkNumeric(values, (row) => `${name} row ${row}`);
  if (values instanceof Float32Array && !values.includes(Number.NaN)) return values;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]))
      throw new UqError("NON_FINITE", `${name} row ${i} is NaN. Repair or drop that row.`);
  }
  return values;
}

// ../tensor-utils/src/core/outputs/classes.ts
function listSome(names) {
  return names.slice(0, 8).map(describeValue).join(", ") + (names.length > 8 ? ", \u2026" : "");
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

// ../tensor-utils/src/core/storage/stored-format.ts
function checkFormat(format, name, version) {
  readOrRefuse(format, () => {
    if (name !== format.name) throw new Error(`Its format is ${describeValue(name)}.`);
    if (!Number.isInteger(version) || version < 1) {
      throw new Error(`Its version is ${describeValue(version)}.`);
    }
  });
  if (version > format.version) {
    throw new UqError(
      "UNSUPPORTED_VERSION",
      `The ${name} has version ${version}, and this release reads up to ${format.version}. Update the @uq packages.`
    );
  }
}
function readOrRefuse(format, read) {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof UqError && cause.code === "UNSUPPORTED_VERSION") throw cause;
    const { name, remedy = "Use another copy." } = format;
    const message = `This is not a whole ${name}. ${cause.message} ${remedy}`;
    throw new UqError("INVALID_FILE", message, { cause });
  }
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
function checkNotJoined(subject, others) {
  const name = Object.keys(others).find((key) => others[key]);
  if (name) throw new UqError("INVALID_OPTION", `${subject} takes no ${name}. Calibrate without ${name}.`);
}

// src/storage/stored.ts
var VERSIONS = { predictor: 2, "abstaining-predictor": 2, "drift-alarm": 2 };
var MOST_CLASSES = 2 ** 24;
var formatName = (thing) => `@uq/conformal/${thing}`;
function toPlain(value) {
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : String(value);
  if (typeof value === "function") return "custom";
  if (typeof value !== "object" || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value, toPlain);
  const defined = Object.entries(value).filter(([, field]) => field !== void 0);
  return Object.fromEntries(defined.map(([name, field]) => [name, toPlain(field)]));
}
function store(thing, fields, outputs) {
  const takes = outputs && { input: outputs.kind, columns: outputs.columns, classes: outputs.classes };
  return toPlain({ format: formatName(thing), version: 1, ...takes, ...fields });
}
function restore(thing, json, read) {
  const stored = json;
  const format = { name: formatName(thing), version: VERSIONS[thing] ?? 1, remedy: "Calibrate again." };
  const remedy = "Give what toJSON returned, after JSON.parse if it is text, to the loader of its format.";
  checkFormat({ ...format, remedy }, stored?.format, stored?.version);
  return readOrRefuse(format, () => read(stored));
}
function restoreNumber(name, value) {
  return value === "Infinity" || value === "-Infinity" ? Number(value) : checkNumber(name, value);
}
function restoreList(name, value, length) {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return Array.from(value);
  const wanted = length === void 0 ? "an array" : `an array of length ${length}`;
  throw new UqError("INVALID_FILE", `${name} must be ${wanted}, but is ${describeValue(value)}.`);
}

// src/guarantee/score-table.ts
function isWeighted({ tables }) {
  return tables[0][0].weightBefore !== void 0;
}
function createTable(scores, rows, weights) {
  if (!weights) return { scores: new Float64Array(rows.map((i) => scores[i])).sort() };
  const order = [...rows].sort((a, b) => scores[a] - scores[b] || a - b);
  const weightBefore = new Float64Array(order.length + 1);
  for (const [j, i] of order.entries()) weightBefore[j + 1] = weightBefore[j] + weights[i];
  return { scores: Float64Array.from(order, (i) => scores[i]), weightBefore };
}
function weightedThreshold(table, alpha, weight) {
  const before = table.weightBefore;
  const rows = table.scores.length;
  const wanted = (1 - alpha) * (before[rows] + weight) * (1 - 1e-12);
  if (wanted === 0) return Infinity;
  return table.scores[firstWhere(0, rows, (i) => before[i + 1] >= wanted)] ?? Infinity;
}
function restoreRising(name, value, length) {
  const values = Float64Array.from(restoreList(name, value, length), (entry) => restoreNumber(name, entry));
  if (values.every((entry, i) => i === 0 || entry >= values[i - 1])) return values;
  throw new UqError("INVALID_FILE", `${name} are not in rising order.`);
}
function restoreTables(stored, length, folds) {
  const level = readLevel({ alpha: checkNumber("alpha", stored.alpha), delta: stored.delta });
  const groups = stored.groups === void 0 ? void 0 : restoreList("groups", stored.groups).map(String);
  let weighted;
  const tables = restoreList("tables", stored.tables, folds ?? (groups?.length || 1)).map(
    (ofGroup) => restoreList("the tables of a group", ofGroup, length).map((entry) => {
      checkKeys("a table", entry, ["scores", "weightBefore"]);
      const table = entry;
      const scores = restoreRising("scores", table.scores);
      weighted ??= table.weightBefore !== void 0;
      if (!weighted) return { scores };
      const weightBefore = restoreRising("weights", table.weightBefore, scores.length + 1);
      checkChoice("the first weight", weightBefore[0], [0]);
      checkNumber("the total weight", weightBefore[scores.length]);
      return { scores, weightBefore };
    })
  );
  return { ...level, groups, tables };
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
function checkGiven(name, value, needed, cause = name) {
  if (needed === (value !== void 0)) return;
  const message = needed ? `This predictor was calibrated with ${cause}. Give { ${name} } for the new rows too.` : `This predictor was calibrated without ${cause}. Leave out ${name}, or calibrate with ${cause} in the data.`;
  throw new UqError("INVALID_INPUT", message);
}
function matchContext(context, rows, calibration) {
  if (rows > 0) {
    checkGiven("groups", context.groups, calibration.groups !== void 0);
    checkGiven("weights", context.weights, isWeighted(calibration));
  }
  const known = calibration.groups ?? [];
  const indices = new Map(known.map((name, index) => [name, index]));
  const groups = readGroups(context.groups, rows)?.map((name, i) => {
    const index = indices.get(name);
    if (index !== void 0) return index;
    throw new UqError(
      "INVALID_INPUT",
      `groups row ${i} is ${describeValue(name)}, but calibration had only ${listSome(known)}. Calibrate with rows of that group.`
    );
  });
  return { groups, weights: readWeights(context.weights, rows) };
}
function checkWeightsFit(weights, delta) {
  if (delta) checkNotJoined("delta has no guarantee under a shift, so it", { weights });
  if (weights?.length && !weights.some((weight) => weight > 0))
    throw new UqError("INVALID_INPUT", "Every calibration row has the weight 0. Give some a weight above 0.");
}

// src/regression/bounds.ts
function moved(edges, sign, margins, spreads) {
  const ends = new Float64Array(edges.length);
  if (typeof margins === "number" && !spreads) {
    const step = sign * margins;
    for (let i = 0; i < ends.length; i++) ends[i] = edges[i] + step;
  } else {
    for (let i = 0; i < ends.length; i++)
      ends[i] = edges[i] + sign * (typeof margins === "number" ? margins : margins[i]) * (spreads?.[i] ?? 1);
  }
  return ends;
}
function widen({ rows, lower, upper, spreads }, below, above = below) {
  const [low, high] = [moved(lower, -1, below, spreads), moved(upper, 1, above, spreads)];
  if ([below, above].every((margins) => typeof margins === "number" && margins >= 0)) return { low, high };
  for (let i = 0; i < rows; i++) {
    if (low[i] <= high[i]) continue;
    const middle = low[i] / 2 + high[i] / 2;
    low[i] = high[i] = Number.isFinite(middle) ? middle : lower[i] / 2 + upper[i] / 2;
  }
  return { low, high };
}
function asIntervals({ low, high }) {
  const intervals = new Array(low.length);
  for (let i = 0; i < low.length; i++) intervals[i] = [low[i], high[i]];
  return intervals;
}
function scoreTargets({ rows, quantiles, lower, upper, spreads }, targets, side) {
  const scores = new Float64Array(rows);
  const isAbsolute = side === "both" && !quantiles;
  for (let i = 0; i < rows; i++) {
    const target = targets[i];
    const low = side === "above" ? -Infinity : lower[i];
    const high = side === "below" ? Infinity : upper[i];
    const spread = spreads ? spreads[i] : 1;
    let score = isAbsolute ? Math.abs(target - low) : Math.max(low - target, target - high);
    if (spreads) score /= spread;
    if (score === -Infinity) score = -Number.MAX_VALUE;
    while (low - score * spread > target || high + score * spread < target)
      score += Math.abs(score) * Number.EPSILON || Number.MIN_VALUE;
    scores[i] = score;
  }
  return scores;
}

// src/regression/data.ts
var KEYS = ["predictions", "lower", "upper", "spreads", "groups", "weights", "targets"];
function checkData(data, others) {
  if (typeof data !== "object" || data === null || Array.isArray(data) || ArrayBuffer.isView(data)) {
    throw new UqError("INVALID_INPUT", "The data has no names. Give an object, such as { predictions }.");
  }
  checkKeys("data", data, [...KEYS, ...others]);
}
function onlyColumn(input, name) {
  const { dims, shape = dims } = input ?? {};
  const first = Array.isArray(input) ? input[0] : void 0;
  if (shape?.length !== 2 && !Array.isArray(first) && !ArrayBuffer.isView(first)) return input;
  const { rows, columns, row, flat } = readMatrix(input, name);
  if (columns === 1) return flat ?? Float64Array.from({ length: rows }, (_, i) => row(i)[0]);
  const message = `${name} has ${columns} columns. Give one number for each row, and calibrate each column by itself.`;
  throw new UqError("SHAPE_MISMATCH", message);
}
function readFinite(input, name, rows) {
  const fits = (input instanceof Float64Array || input instanceof Float32Array) && input.length === (rows ?? input.length);
  const values = fits ? input : readVector(onlyColumn(input, name), name, rows);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new UqError("NON_FINITE", `${name} row ${i} is ${values[i]}. Repair or drop that row.`);
  }
  return values;
}
function readPredictions(data) {
  const quantiles = data.lower !== void 0 || data.upper !== void 0;
  if (quantiles === (data.predictions !== void 0))
    throw new UqError("INVALID_INPUT", "Give either predictions, or lower and upper, but not both.");
  const first = quantiles ? readFinite(data.lower, "lower") : readFinite(data.predictions, "predictions");
  const rows = first.length;
  const spreads = data.spreads === void 0 ? void 0 : readFinite(data.spreads, "spreads", rows);
  for (let i = 0; spreads && i < rows; i++) {
    if (spreads[i] > 0) continue;
    const remedy = "Give a number above 0, for instance by adding a small one to every spread.";
    throw new UqError("INVALID_INPUT", `spreads row ${i} is ${spreads[i]}. ${remedy}`);
  }
  if (!quantiles) return { rows, quantiles, lower: first, upper: first, spreads };
  const [lower, upper] = [first, readFinite(data.upper, "upper", rows)].map(
    (ends) => Float64Array.from(ends)
  );
  for (let i = 0; i < rows; i++) if (lower[i] > upper[i]) [lower[i], upper[i]] = [upper[i], lower[i]];
  return { rows, quantiles, lower, upper, spreads };
}

// src/guarantee/select.ts
var SAMPLE = 1e3;
function pivotFor(values, left, right, place) {
  const length = right - left + 1;
  const draw = () => values[left + Math.floor(Math.random() * length)];
  if (length < 20 * SAMPLE) return draw();
  const share = (place - left) / length;
  return Float64Array.from({ length: SAMPLE }, draw).sort()[Math.floor(SAMPLE * (share + (share < 0.5 ? 0.02 : -0.02)))];
}
function select(values, rank) {
  if (rank > values.length) return Infinity;
  const place = rank - 1;
  for (let left = 0, right = values.length - 1; left < right; ) {
    const pivot = pivotFor(values, left, right, place);
    let [i, j] = [left, right];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < place) left = i;
    if (place < i) right = j;
  }
  return values[place];
}
function selectShifted(lists, offsets, rank) {
  if (rank < 8 * lists.length) {
    const all = [];
    for (const [k, list] of lists.entries()) for (const value of list) all.push(offsets[k] + value);
    return select(new Float64Array(all), rank);
  }
  const dropped = lists.map(() => 0);
  for (let left = rank; ; ) {
    const step = Math.max(1, Math.floor(left / lists.length));
    let [least, owner] = [Infinity, 0];
    for (let k = 0; k < lists.length; k++) {
      const place = dropped[k] + step - 1;
      if (place < lists[k].length && offsets[k] + lists[k][place] < least)
        [least, owner] = [offsets[k] + lists[k][place], k];
    }
    if (left === step) return least;
    dropped[owner] += step;
    left -= step;
  }
}

// src/regression/calibration.ts
var countRows = ({ tables }) => tables.reduce((sum, [{ scores }]) => sum + scores.length, 0);
function sideLevel({ alpha, delta, asymmetric }) {
  return asymmetric ? { alpha: alpha / 2, delta: delta && delta / 2 } : { alpha, delta };
}
function checkRows(calibration) {
  const [rows, side] = [countRows(calibration), sideLevel(calibration)];
  const needed = minimumRows(side.alpha, side.delta);
  if (rows < needed)
    throw tooFewRows(rows, needed, calibration, calibration.asymmetric ? " for asymmetric intervals" : "");
}
function storeCalibration(calibration) {
  const tables = calibration.tables.map(
    (sides) => sides.map((table) => ({ ...table, scores: table.scores.slice().sort() }))
  );
  return store("interval-predictor", { ...calibration, calibrationRows: countRows(calibration), tables });
}
function restoreCalibration(json) {
  return restore("interval-predictor", json, (stored) => {
    const method = checkChoice("method", stored.method, ["split", "cqr", "cv+"]);
    const scaled = checkChoice("scaled", stored.scaled, [true, false]);
    const asymmetric = checkChoice("asymmetric", stored.asymmetric, [true, false]);
    const folds = method === "cv+" ? restoreList("tables", stored.tables).length : void 0;
    const calibration = { method, scaled, asymmetric, ...restoreTables(stored, asymmetric ? 2 : 1, folds) };
    checkChoice("calibrationRows", stored.calibrationRows, [countRows(calibration)]);
    checkRows(calibration);
    const { groups, delta } = calibration;
    if (folds)
      checkNotJoined("CV+", { spreads: scaled, asymmetric, groups, weights: isWeighted(calibration), delta });
    return calibration;
  });
}

// src/regression/answers.ts
var GIVEN = { split: ["predictions"], cqr: ["lower", "upper"], "cv+": ["foldPredictions"] };
function checkNewRows({ method, scaled }, data) {
  checkData(data, ["foldPredictions"]);
  const needed = scaled ? [...GIVEN[method], "spreads"] : GIVEN[method];
  for (const name of /* @__PURE__ */ new Set([...needed, ...Object.values(GIVEN).flat(), "spreads"])) {
    const cause = name === "foldPredictions" ? "folds" : name;
    checkGiven(name, data[name], needed.includes(name), cause);
  }
}
function readQuery(calibration, data) {
  checkNewRows(calibration, data);
  const outputs = readPredictions(data);
  return { ...outputs, ...matchContext(data, outputs.rows, calibration) };
}
function splitBounds(calibration) {
  const { tables, asymmetric } = calibration;
  const { alpha, delta } = sideLevel(calibration);
  const fixed = isWeighted(calibration) ? [] : tables.map(
    (sides) => sides.map(({ scores }) => select(scores, thresholdRank(scores.length, alpha, delta)))
  );
  return (data) => {
    const query = readQuery(calibration, data);
    const { groups, weights } = query;
    function margins(side) {
      if (weights)
        return weights.map((weight, i) => weightedThreshold(tables[groups?.[i] ?? 0][side], alpha, weight));
      return groups ? Float64Array.from(groups, (group) => fixed[group][side]) : fixed[0]?.[side];
    }
    return widen(query, margins(0), asymmetric ? margins(1) : void 0);
  };
}
function cvPlusBounds(calibration) {
  const residuals = calibration.tables.map(([{ scores }]) => scores);
  const rank = conformalRank(countRows(calibration), calibration.alpha);
  return (data) => {
    checkNewRows(calibration, data);
    const matrix = readMatrix(data.foldPredictions, "foldPredictions");
    matchContext(data, matrix.rows, calibration);
    if (matrix.rows > 0 && matrix.columns !== residuals.length) {
      throw new UqError(
        "SHAPE_MISMATCH",
        `foldPredictions has ${matrix.columns} columns for ${residuals.length} folds. Give one for each fold's model.`
      );
    }
    const [low, high] = [new Float64Array(matrix.rows), new Float64Array(matrix.rows)];
    const negated = new Float64Array(residuals.length);
    for (let i = 0; i < matrix.rows; i++) {
      const row = matrix.row(i);
      checkFiniteRow(row, i, "foldPredictions");
      for (let k = 0; k < row.length; k++) negated[k] = -row[k];
      [low[i], high[i]] = [0 - selectShifted(residuals, negated, rank), selectShifted(residuals, row, rank)];
      if (low[i] > high[i]) low[i] = high[i] = low[i] / 2 + high[i] / 2;
    }
    return { low, high };
  };
}

// src/regression/evaluation.ts
var BANDS = 5;
function bandEnds({ low, high }, sorted) {
  const largest = (ends) => ends.reduce((most, end) => Number.isFinite(end) ? Math.max(most, Math.abs(end)) : most, 0);
  const rounding = 4 * Number.EPSILON * Math.max(largest(low), largest(high));
  const lastOf = (band) => Math.ceil((band + 1) * sorted.length / BANDS) - 1;
  return Array.from({ length: BANDS }, (_, band) => sorted[lastOf(band)] + rounding);
}
function measureIntervals(bounds, targets, alpha, groups) {
  const { low, high } = bounds;
  const rows = low.length;
  if (rows === 0) throw new UqError("TOO_FEW_ROWS", "There are no rows to evaluate. Give at least one.");
  const widths = high.map((end, i) => end - low[i]);
  const below = low.map((end, i) => Math.max(0, end - targets[i]));
  const above = high.map((end, i) => Math.max(0, targets[i] - end));
  const all = Array.from(widths.keys());
  const mean = (part, value) => part.reduce((sum, i) => sum + value(i), 0) / part.length;
  const tally = (part) => ({
    count: part.length,
    coverage: mean(part, (i) => Number(below[i] === 0 && above[i] === 0)),
    meanWidth: mean(part, (i) => widths[i])
  });
  const ends = bandEnds(bounds, widths.slice().sort());
  const bandOfRow = widths.map((width) => ends.findIndex((end) => width <= end));
  const bands = groupRows(rows, bandOfRow).map((part) => ({
    min: part.reduce((least, i) => Math.min(least, widths[i]), Infinity),
    max: part.reduce((most, i) => Math.max(most, widths[i]), 0),
    ...tally(part)
  }));
  const { coverage, meanWidth } = tally(all);
  return {
    rows,
    coverage,
    meanWidth,
    intervalScore: meanWidth + 2 / alpha * mean(all, (i) => below[i] + above[i]),
    belowRate: mean(all, (i) => Number(below[i] > 0)),
    aboveRate: mean(all, (i) => Number(above[i] > 0)),
    byWidth: bands.sort((a, b) => a.min - b.min),
    ...groups && {
      byGroup: groupRows(rows, groups).map((part) => ({ group: groups[part[0]], ...tally(part) }))
    }
  };
}

// src/regression/interval-predictor.ts
function createIntervalPredictor(calibration) {
  checkRows(calibration);
  const { tables: _, ...settings } = calibration;
  const bounds = (calibration.method === "cv+" ? cvPlusBounds : splitBounds)(calibration);
  return Object.freeze({
    ...settings,
    calibrationRows: countRows(calibration),
    predict: (data) => asIntervals(bounds(data)),
    bounds,
    evaluate(data, targets) {
      checkData(data, ["foldPredictions"]);
      if (targets !== void 0 && data.targets !== void 0)
        throw new UqError("INVALID_INPUT", "targets is given twice. Give it in the data, or after it.");
      const found = bounds(calibration.groups ? data : { ...data, groups: void 0 });
      const rows = found.low.length;
      const truth = readFinite(targets ?? data.targets, "targets", rows);
      return measureIntervals(found, truth, calibration.alpha, readGroups(data.groups, rows));
    },
    withAlpha: (alpha) => createIntervalPredictor({ ...calibration, alpha: checkShare("alpha", alpha) }),
    toJSON: () => storeCalibration(calibration)
  });
}
function loadIntervalPredictor(json) {
  return createIntervalPredictor(restoreCalibration(json));
}

// src/regression/calibrate-intervals.ts
function rowsOfFolds(input, rows) {
  const folds = readFinite(input, "folds", rows);
  const members = groupRows(rows, folds).sort(([a], [b]) => folds[a] - folds[b]);
  const empty = members.findIndex(([row], fold) => folds[row] !== fold);
  if (empty < 0 && members.length !== 1) return members;
  const fault = empty < 0 ? "All rows are in one fold" : `No row is in fold ${empty}`;
  throw new UqError("INVALID_INPUT", `${fault}. Give two folds or more, numbered 0, 1, 2 and so on.`);
}
function calibrateIntervals(data, options = {}) {
  checkKeys("options", options, ["alpha", "delta", "asymmetric"]);
  const { alpha, delta } = readLevel(options);
  const asymmetric = checkChoice("asymmetric", options.asymmetric ?? false, [true, false]);
  checkData(data, ["folds"]);
  const outputs = readPredictions(data);
  const { rows, quantiles, spreads } = outputs;
  const targets = readFinite(data.targets, "targets", rows);
  const groups = readGroups(data.groups, rows);
  const weights = readWeights(data.weights, rows);
  checkWeightsFit(weights, delta);
  const folds = data.folds === void 0 ? void 0 : rowsOfFolds(data.folds, rows);
  if (folds) checkNotJoined("CV+", { quantiles, spreads, groups, weights, delta, asymmetric });
  const names = asymmetric ? ["below", "above"] : ["both"];
  const sides = names.map((side) => scoreTargets(outputs, targets, side));
  const parts = folds ?? (groups && groupRows(rows, groups));
  function tableOf(scores, part) {
    if (weights || folds) return createTable(scores, part ?? Array.from(scores.keys()), weights);
    return { scores: part ? Float64Array.from(part, (i) => scores[i]) : scores };
  }
  return createIntervalPredictor({
    method: folds ? "cv+" : quantiles ? "cqr" : "split",
    ...{ alpha, delta, scaled: spreads !== void 0, asymmetric },
    groups: groups && Object.freeze([...new Set(groups)]),
    tables: (parts ?? [void 0]).map((part) => sides.map((scores) => tableOf(scores, part)))
  });
}

// src/online/adaptive-predictor.ts
function firstFields(alpha, { stepSize = 5e-3, window = 1e3 }) {
  return { stepSize, window, currentAlpha: alpha, rows: 0, misses: 0, recent: [] };
}
var sortedCopy = (scores) => Array.from(Float64Array.from(scores).sort());
function adaptivePredictor(calibration, fields, task) {
  const { alpha, delta, groups, tables, allowEmpty } = calibration;
  const others = { ...task.unsupported, groups, delta, weights: isWeighted(calibration) };
  checkNotJoined("An online predictor moves one calibrated threshold, so it", others);
  const recent = restoreList("recent", fields.recent).map((score) => restoreNumber("recent", score));
  const window = checkNumber("window", fields.window, { integer: true, min: recent.length });
  const stepSize = checkNumber("stepSize", fields.stepSize, { above: 0, max: 1 });
  const seen = checkNumber("rows", fields.rows, { integer: true, min: 0 });
  let sorted = sortedCopy(
    window > 0 && recent.length === window ? recent : [...tables[0][0].scores, ...recent]
  );
  function remember(score) {
    const placeOf = (value) => firstWhere(0, sorted.length, (i) => sorted[i] >= value);
    recent.push(score);
    sorted.splice(placeOf(score), 0, score);
    if (recent.length > window) sorted.splice(placeOf(recent.shift()), 1);
    else if (recent.length === window) sorted = sortedCopy(recent);
  }
  const online = {
    alpha,
    currentAlpha: checkNumber("currentAlpha", fields.currentAlpha),
    rows: seen,
    misses: checkNumber("misses", fields.misses, { integer: true, min: 0, max: seen }),
    predict(data) {
      const level = online.currentAlpha;
      if (level <= 0 || level >= 1) return task.answer(data, level <= 0 ? Infinity : -Infinity);
      return task.answer(data, sorted[conformalRank(sorted.length, level) - 1] ?? Infinity);
    },
    update(data, truth, shown) {
      const answers = shown === void 0 ? online.predict(data) : shown;
      for (const [score, missed] of task.judge(data, truth, answers)) {
        const next = online.currentAlpha + stepSize * (alpha - Number(missed));
        online.currentAlpha = allowEmpty ? next : Math.min(next, 1);
        online.misses += Number(missed);
        online.rows++;
        if (window > 0) remember(score);
      }
    },
    toJSON() {
      const { currentAlpha, rows, misses } = online;
      return task.store({ stepSize, window, currentAlpha, rows, misses, recent });
    }
  };
  return online;
}

// src/regression/online-intervals.ts
var isInterval = (pair) => Array.isArray(pair) && pair.map((end) => typeof end).join() === "number,number" && pair[0] <= pair[1];
function fromFields(calibration, fields) {
  return adaptivePredictor(calibration, fields, {
    unsupported: { folds: calibration.method === "cv+", asymmetric: calibration.asymmetric },
    answer: (data, margin) => asIntervals(widen(readQuery(calibration, data), margin)),
    judge(data, targets, intervals) {
      const outputs = readQuery(calibration, data);
      const truth = readFinite(targets, "targets", outputs.rows);
      if (!Array.isArray(intervals) || !Array.from(intervals).every(isInterval))
        throw new UqError(
          "INVALID_INPUT",
          "intervals is not a list of [low, high]. Give what predict returned."
        );
      checkOnePerRow("intervals", intervals.length, outputs.rows);
      const scores = scoreTargets(outputs, truth, "both");
      return intervals.map(([low, high], i) => [scores[i], truth[i] < low || truth[i] > high]);
    },
    store: (state) => store("online-interval-predictor", { ...state, predictor: storeCalibration(calibration) })
  });
}
function createOnlineIntervalPredictor(predictor, options = {}) {
  checkKeys("options", options, ["stepSize", "window"]);
  const calibration = restoreCalibration(predictor?.toJSON?.());
  return fromFields(calibration, firstFields(calibration.alpha, options));
}
function loadOnlineIntervalPredictor(json) {
  const read = (stored) => fromFields(restoreCalibration(stored.predictor), stored);
  return restore("online-interval-predictor", json, read);
}
// Annotate the CommonJS export names for ESM import in node:
0 && (module.exports = {
  UqError,
  calibrateIntervals,
  createOnlineIntervalPredictor,
  loadIntervalPredictor,
  loadOnlineIntervalPredictor
});
