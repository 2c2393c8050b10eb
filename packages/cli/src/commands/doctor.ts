import { fork } from 'node:child_process';
import { errorMessage } from '@uq/tensor-utils';
import type { BackendName } from '@uq/tensor-utils/backend';
import { Command, Option } from 'commander';

type Finding = { name: BackendName } & (
  | { works: true; device: string; imagesPerSecond: number }
  | { works: false; reason: string }
);

const TIME_LIMIT_SECONDS = 120;

/** Images a second in training the small CNN, over at most `steps` steps after a first one that warms up. */
async function trainingSpeed(batchSize: number, steps: number): Promise<number> {
  const [{ smallCnn }, { SoftmaxClassifier }] = await Promise.all([
    import('@uq/backbones'),
    import('@uq/tensor-utils/train'),
  ]);
  const data = Float32Array.from({ length: batchSize * 28 * 28 }, (_, i) => Math.sin(i));
  const labels = Array.from({ length: batchSize }, (_, row) => row % 10);
  const model = new SoftmaxClassifier({ classes: 10, backbone: smallCnn(), seed: 0 });
  const times: number[] = [];
  const onProgress = (): void => void times.push(performance.now());
  await model.fit(
    { inputs: { data, shape: [batchSize, 28, 28, 1] }, labels },
    { batchSize, steps: steps + 1, onProgress },
  );
  model.dispose();
  return (1000 * batchSize * steps) / (times[steps] - times[0]);
}

/** Starts a backend and trains on it for about a second. */
async function examine(name: BackendName): Promise<Finding> {
  try {
    const { useBackend } = await import('@uq/tensor-utils/backend');
    const { device } = await useBackend(name);
    const rough = await trainingSpeed(1, 1);
    const imagesPerSecond = rough < 20 ? rough : await trainingSpeed(64, 16);
    return { name, works: true, device, imagesPerSecond };
  } catch (error) {
    return { name, works: false, reason: errorMessage(error) };
  }
}

/** Runs this same command for one backend, so that a driver that crashes or hangs is a finding like any other. */
function examineApart(name: BackendName): Promise<Finding> {
  const showLogs = process.env.UQ_DEBUG || process.env.TF_CPP_MIN_LOG_LEVEL;
  const child = fork(process.argv[1], ['doctor', '--examine', name], {
    stdio: ['ignore', 'ignore', showLogs ? 'inherit' : 'ignore', 'ipc'],
    timeout: 1000 * TIME_LIMIT_SECONDS,
  });
  return new Promise((resolve, reject) => {
    child.once('message', (finding) => resolve(finding as Finding)).once('error', reject);
    child.once('close', (code, signal) => {
      const ending = child.killed
        ? `gave no answer in ${TIME_LIMIT_SECONDS} s`
        : `crashed (${signal ?? code})`;
      resolve({ name, works: false, reason: `It ${ending}. Set UQ_DEBUG=1 to see its output.` });
    });
  });
}

function describeFinding(finding: Finding): string {
  const name = finding.name.padEnd(8);
  if (!finding.works) return `${name}no   ${finding.reason}`;
  const speed = finding.imagesPerSecond.toLocaleString('en', { maximumSignificantDigits: 2 });
  return `${name}yes  ${speed} images/s on ${finding.device}`;
}

async function doctor(flags: { json?: boolean; examine?: BackendName }): Promise<void> {
  if (flags.examine) {
    process.send?.(await examine(flags.examine), () => process.exit());
    return;
  }
  const { backendNames, explainCuda } = await import('@uq/tensor-utils/backend');
  if (!flags.json) console.log(`Training a small CNN on each backend, with Node ${process.versions.node}:\n`);
  const backends: Finding[] = [];
  for (const name of backendNames) {
    const finding = await examineApart(name);
    if (name === 'cuda' && !finding.works) finding.reason = (await explainCuda()) ?? finding.reason;
    backends.push(finding);
    if (!flags.json) console.log(describeFinding(finding));
  }
  const auto = backends.find((finding) => finding.works && !finding.device.startsWith('software GPU'))?.name;
  if (flags.json) console.log(JSON.stringify({ auto: auto ?? null, backends }, null, 2));
  else if (auto) console.log(`\nauto takes ${auto}.`);
  if (!auto) throw new Error('No backend works.');
}

/** `uq doctor`. */
export function doctorCommand(): Command {
  return new Command('doctor')
    .description('List each backend: whether it works, why not, and its measured speed.')
    .option('--json', 'print the findings as JSON')
    .addOption(new Option('--examine <backend>').hideHelp())
    .action(doctor);
}
