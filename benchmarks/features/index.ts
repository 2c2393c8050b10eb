// Every feature beside its Python peer, small and large. The library's time is that of the work alone, the least of up
// to 20 runs. The command's time includes its start and its files, and so does that of the Python script beside it.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { printTable } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { timed } from '../support/timing.ts';

interface Feature {
  peer: string;
  /** The kind of files that write_inputs.py makes for it. */
  inputs: string;
  rows: [small: number, large: number];
  commands: string[];
  /** A command that is not timed. */
  setup?: string;
}

const LABELLED = 'rows.npy --labels labels.npy';
const FIT = `fit ${LABELLED} --out model.safetensors`;
const onEmbeddings = (peer: string, ...commands: string[]): Feature => ({
  peer,
  inputs: 'embeddings',
  rows: [500, 10_000],
  commands,
});
const reader = (extension: string, peer = 'pandas', large = 200_000): Feature => ({
  peer,
  inputs: extension,
  rows: [1000, large],
  commands: [`calibrate rows.${extension} --method lac --out predictor.json`],
});

const FEATURES: Record<string, Feature> = {
  sets: {
    peer: 'MAPIE',
    inputs: 'logits',
    rows: [1000, 100_000],
    commands: [
      `calibrate ${LABELLED} --method lac --out predictor.json`,
      'predict predictor.json new.npy --out out.csv',
    ],
  },
  intervals: {
    peer: 'MAPIE',
    inputs: 'predictions',
    rows: [1000, 500_000],
    commands: [
      'calibrate rows.csv --target-column target --out predictor.json',
      'predict predictor.json rows.csv --out out.csv',
    ],
  },
  knn: onEmbeddings('scikit-learn'),
  mahalanobis: onEmbeddings('SciPy'),
  labels: onEmbeddings('cleanlab', `labels ${LABELLED} --out out.csv`),
  fit: onEmbeddings('cleanlab', FIT),
  predict: {
    peer: 'MAPIE',
    inputs: 'model',
    rows: [1, 20_000],
    setup: FIT,
    commands: ['predict model.safetensors new.npy --out out.csv'],
  },
  texts: {
    peer: 'sentence-transformers',
    inputs: 'texts',
    rows: [1, 500],
    commands: ['embed rows.csv --text-column text --no-cache --out out.npz'],
  },
  pictures: {
    peer: 'timm',
    inputs: 'pictures',
    rows: [1, 64],
    commands: ['embed pictures --model resnet18 --no-cache --out out.npz'],
  },
  csv: reader('csv'),
  jsonl: reader('jsonl'),
  json: reader('json'),
  parquet: reader('parquet'),
  xlsx: reader('xlsx', 'pandas', 10_000),
  npz: reader('npz', 'NumPy'),
  safetensors: reader('safetensors', 'safetensors'),
};

const PYTHON = process.env.UQ_PYTHON || 'python3';
const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

async function timePeer(name: string): Promise<{ library: number; command: number }> {
  const start = performance.now();
  const { stdout } = spawn(PYTHON, [beside('peers.py'), name], { stdio: ['ignore', 'pipe', 'inherit'] });
  const times = { library: Number.NaN, command: Number.NaN };
  for await (const line of createInterface({ input: stdout })) {
    if (line === 'written') times.command = (performance.now() - start) / 1000;
    else times.library = Number(line);
  }
  if (Number.isNaN(times.library)) throw new Error('its peer failed.');
  return times;
}

const shown = (seconds: number): string =>
  seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${seconds.toFixed(2)} s`;
const compared = (ours: number, theirs: number) => [shown(ours), shown(theirs), (ours / theirs).toFixed(2)];

async function measure(name: string, rows: number): Promise<string[]> {
  const { peer, inputs, setup, commands } = FEATURES[name];
  execFileSync(PYTHON, [beside('write_inputs.py'), inputs, String(rows)]);
  if (setup) runUq(setup.split(' '));
  const theirs = await timePeer(name);
  const library = Number(execFileSync(process.execPath, [beside('library.mjs'), name]));
  const command = await timed(() => commands.map((line) => runUq(line.split(' '))))();
  const byCommand = commands.length > 0 ? compared(command, theirs.command) : ['', '', ''];
  return [name, rows.toLocaleString('en'), peer, ...compared(library, theirs.library), ...byCommand];
}

const asked = process.argv.slice(2);
const stray = asked.find((name) => !(name in FEATURES));
if (stray) throw new Error(`There is no feature ${stray}. Use any of: ${Object.keys(FEATURES).join(', ')}.`);

const table = [
  ['feature', 'rows', 'peer', 'library', "peer's", 'ratio', 'command', "peer's script", 'ratio'],
];
for (const name of asked.length > 0 ? asked : Object.keys(FEATURES)) {
  for (const rows of FEATURES[name].rows) {
    const folder = mkdtempSync(join(tmpdir(), 'uq-features-'));
    process.chdir(folder);
    try {
      table.push(await measure(name, rows));
    } catch (error) {
      console.log(
        `${name}: not measured. UQ_PYTHON must name a Python with ${FEATURES[name].peer}. ${error}`,
      );
      process.exitCode = 1;
    }
    process.chdir(tmpdir());
    rmSync(folder, { recursive: true });
  }
}
console.log("A ratio is our time over the peer's.\n");
printTable(table);
