// `fitClassifier` on wasm beside cleanlab's CleanLearning as it comes, on CLINC150's 15,000 × 384 embeddings.
import { fitClassifier } from '@uq/auto';
import { useBackend } from '@uq/tensor-utils/backend';
import { cleanLearning, startCleanLearning } from '../quality/one-call/clean-learning.ts';
import { loadSet } from '../quality/sets/load-set.ts';
import { checkTargets, printTable } from '../support/report.ts';

const { train, validation } = await loadSet('clinc150', 0);
await useBackend('wasm');
const began = new Map<string, number>();
const model = await fitClassifier(train, {
  onProgress: ({ stage }) => began.has(stage) || began.set(stage, performance.now()),
});
const times = [...began.values(), performance.now()].map((time) => time / 1000);
const ours = times[times.length - 1] - times[0];
model.dispose();

const peer = await startCleanLearning();
const theirs = peer && (await cleanLearning(peer, train, validation.inputs, false)).seconds;
peer?.close();
printTable([
  ['', 'seconds'],
  ['fitClassifier', ours.toFixed(1)],
  ...[...began.keys()].map((stage, i) => [`  ${stage}`, (times[i + 1] - times[i]).toFixed(1)]),
  [peer?.version ?? 'cleanlab', theirs?.toFixed(1) ?? ''],
]);
checkTargets([
  { name: "time over CleanLearning's", measured: theirs && ours / theirs, unit: '×', atMost: 1 },
]);
