import type { BackendName } from '@uq/tensor-utils/backend';
import { Command, InvalidArgumentError, Option } from 'commander';
import { PROFILES, type Profile } from '../suites/suite.ts';

interface Flags {
  profile?: Profile;
  tables?: string[];
  data?: string;
  out: string;
  backend: BackendName | 'auto';
  seeds?: number[];
  dryRun?: boolean;
}

/** Gathers a list given with commas, with spaces, or by repeating its flag. */
function listOf<T>(parse: (item: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [
    ...new Set([...earlier, ...text.split(',').map((item) => parse(item.trim()))]),
  ];
}

function parseSeed(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('A seed is a whole number, such as 0.');
  return Number(text);
}

async function defaultProfile(backend: Flags['backend']): Promise<Profile> {
  const { useBackend } = await import('@uq/tensor-utils/backend');
  return (await useBackend(backend)).name === 'cuda' ? 'paper' : 'quick';
}

async function bench({ profile, data, out, ...flags }: Flags): Promise<void> {
  const [{ runBenchmark }, { SUITES }] = await Promise.all([
    import('../benchmark.ts'),
    import('../suites/index.ts'),
  ]);
  const { report, failed } = await runBenchmark(SUITES, {
    ...flags,
    profile: profile ?? (await defaultProfile(flags.backend)),
    dataDir: data,
    outDir: out,
    log: process.stderr,
  });
  if (report) console.log(report);
  if (failed > 0) {
    throw new Error(
      `${failed} runs failed. The report has the rest; run the same command to try them again.`,
    );
  }
}

/** `uq bench`. */
export function benchCommand(): Command {
  return new Command('bench')
    .description(
      "Reproduce the papers' tables and write a report. Run it again to continue where it stopped.",
    )
    .addOption(
      new Option(
        '--profile <name>',
        'the size of the benchmark (default: paper with CUDA, otherwise quick)',
      ).choices(Object.keys(PROFILES)),
    )
    .option(
      '--tables <ids...>',
      'tables or whole papers, such as gem-1,ecp (default: all)',
      listOf((id) => id.toLowerCase()),
    )
    .option('--data <dir>', 'the folder of data sets, for the cpu and paper profiles')
    .option('--out <dir>', 'the folder for results and the report', 'bench-output')
    .addOption(
      new Option('--backend <name>', 'the engine to train on')
        .choices(['auto', 'cuda', 'native', 'webgpu', 'wasm', 'cpu'])
        .default('auto'),
    )
    .option('--seeds <numbers...>', "seeds in place of the profile's own, such as 0,1,2", listOf(parseSeed))
    .option('--dry-run', 'print the plan and stop')
    .action(bench);
}
