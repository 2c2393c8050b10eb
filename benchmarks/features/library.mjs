// `node library.mjs FEATURE` prints the seconds of a feature's work on the files of the current folder, as peers.py
// does. It is plain JavaScript, so that it runs the built packages with no loader in between.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(new URL('../../packages/cli/package.json', import.meta.url));
const { readNpy, readOutputs, readPredictions } = require('@uq/files');

async function load() {
  const [rows, labels, fresh] = await Promise.all(
    ['rows', 'labels', 'new'].map((name) => readNpy(`${name}.npy`)),
  );
  return { rows, labels: labels.data, fresh };
}

async function detector(options) {
  const { fitDetector } = require('@uq/tensor-utils/ood');
  const { rows, labels, fresh } = await load();
  return () => fitDetector({ features: rows, labels }, options).score({ features: fresh });
}

/** Each reads what it needs, and returns the work itself. */
const features = {
  async sets() {
    const { calibrate } = require('@uq/conformal');
    const { rows, labels, fresh } = await load();
    return () => calibrate({ logits: rows, labels }, { method: 'lac' }).predict(fresh);
  },
  async intervals() {
    const { calibrateIntervals } = require('@uq/conformal/regression');
    const { data } = await readPredictions('rows.csv', { targetColumn: 'target' });
    return () => calibrateIntervals(data).bounds(data);
  },
  knn: () => detector({ method: 'knn', k: 10 }),
  mahalanobis: () => detector({ method: 'mahalanobis' }),
  async labels() {
    const { findWrongLabels } = require('@uq/osdg-nl/labels');
    const { rows, labels } = await load();
    return () => findWrongLabels({ inputs: rows, labels });
  },
  async fit() {
    const { fitClassifier } = require('@uq/auto');
    const { rows, labels } = await load();
    return () => fitClassifier({ inputs: rows, labels });
  },
  async predict() {
    const model = await require('@uq/auto').loadClassifier(readFileSync('model.safetensors'));
    const { fresh } = await load();
    return () => model.predict(fresh);
  },
  async texts() {
    const { collectRows, embedItems, openTextEmbedder, textItems } = require('@uq/embed');
    const lines = readFileSync('rows.csv', 'utf8').trim().split('\n').slice(1);
    const embedder = await openTextEmbedder();
    return () => collectRows(embedItems(embedder, textItems(lines)));
  },
  async pictures() {
    const { collectRows, embedItems, openImageEmbedder } = require('@uq/embed');
    const { imageItems, listTree } = require('@uq/files/images');
    const embedder = await openImageEmbedder({ model: 'resnet18' });
    return () => collectRows(embedItems(embedder, imageItems(listTree('pictures'))));
  },
};

const name = process.argv[2];
const work = (await features[name]?.()) ?? (() => readOutputs(`rows.${name}`));
const seconds = [];
while (seconds.reduce((sum, taken) => sum + taken, 0) < 2 && seconds.length < 20) {
  const start = performance.now();
  await work();
  seconds.push((performance.now() - start) / 1000);
}
console.log(Math.min(...seconds));
