// Fits GEM-FI with its defaults, and prints as JSON the time and the test rows' answers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';
import type { QualitySet } from '../quality/sets/load-set.ts';

/** What to fit. Without `release`, a built checkout's folder, it is this tree's code. */
export interface Request {
  backend: 'native' | 'wasm';
  file: string;
  release?: string;
}

/** The vacuities are by the name of the set: `test`, or an unfamiliar one. */
export interface Fit {
  seconds: number;
  predicted: number[];
  vacuity: Record<string, number[]>;
}

const { backend, file, release }: Request = JSON.parse(process.argv[2]);
const built = (path: string) => pathToFileURL(join(release ?? '', 'packages', path)).href;
const { useBackend }: typeof import('@uq/tensor-utils/backend') = await import(
  release ? built('tensor-utils/dist/backend.js') : '@uq/tensor-utils/backend'
);
const { GemClassifier }: typeof import('@uq/gem') = await import(
  release ? built('gem/dist/index.js') : '@uq/gem'
);
const { classes, train, test }: QualitySet = deserialize(readFileSync(file));

await useBackend(backend);
const model = new GemClassifier({ classes });
const start = performance.now();
await model.fit(train);
const seconds = (performance.now() - start) / 1000;

const { predicted, uncertainty } = await model.predict(test.inputs);
const fit: Fit = { seconds, predicted, vacuity: { test: uncertainty.vacuity } };
for (const [name, inputs] of Object.entries(test.unfamiliar))
  fit.vacuity[name] = (await model.predict(inputs)).uncertainty.vacuity;
console.log(JSON.stringify(fit));
