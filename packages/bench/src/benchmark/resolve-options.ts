import { resolve } from 'node:path';
import { flagOf } from '@uq/cli';
import { checkKeys, describeValue, UqError } from '@uq/tensor-utils';
import { z } from 'zod';
import { type BenchmarkOptions, CHOICES, DEFAULT_OUT } from '../options/benchmark-options.ts';
import type { UqCommand } from '../package/package-info.ts';
import type { Execution } from '../runs/request.ts';

// Each schema's message completes "… must be".
const text = z.string('a string that is not empty').min(1);
const from = (least: number) => z.int(`a whole number that is at least ${least}`).min(least);
const listOf = (item: z.ZodType) => z.array(item, 'an array that is not empty').min(1);
const oneOf = (names: readonly string[]) => z.enum(names, `one of ${names.map(describeValue).join(', ')}`);

const SLURM_OPTIONS = {
  partition: text,
  gpus: z.union([from(0), text], 'a count, or a type with a count'),
  time: text,
  concurrency: from(1),
  maxTasks: from(1),
  // Anything else would be taken for the script, or for the value of another option.
  sbatch: z.array(z.string('one long option with its value, such as "--mem=32G"').regex(/^--\w/), 'an array'),
};

const OPTIONS = {
  profile: oneOf(CHOICES.profile),
  tables: listOf(text),
  data: text,
  out: text,
  seeds: listOf(from(0)),
  maxSteps: from(1),
  methods: listOf(text),
  datasets: listOf(text),
  backend: oneOf(CHOICES.backend),
  dryRun: z.boolean('true or false'),
  jobs: from(1),
  executor: oneOf(CHOICES.executor),
  ...SLURM_OPTIONS,
  log: z.custom((log) => typeof Object(log).write === 'function', 'a stream such as process.stderr'),
  signal: z.instanceof(AbortSignal, { error: 'an AbortSignal' }),
} satisfies Record<keyof BenchmarkOptions, z.ZodType>;

/** Why these options cannot be used, if they cannot. */
function findFault(options: BenchmarkOptions): string | undefined {
  const issue = z.object(OPTIONS).partial().safeParse(options, { reportInput: true }).error?.issues[0];
  if (issue)
    return `${z.core.toDotPath(issue.path)} must be ${issue.message}, but is ${describeValue(issue.input)}.`;
  if (options.executor === 'slurm')
    return options.jobs ? '--jobs is for this machine. With --executor slurm, use --concurrency.' : undefined;
  const [stray] =
    Object.entries(options).find(([name, value]) => name in SLURM_OPTIONS && value !== undefined) ?? [];
  return stray && `${flagOf(stray)} is for a cluster. Add --executor slurm, or leave it out.`;
}

/** Checks the options and fills in the defaults, which are the same for `uq bench` and for a program. */
export async function resolveOptions(options: BenchmarkOptions, uq: UqCommand): Promise<Execution> {
  checkKeys('options', options, Object.keys(OPTIONS));
  const fault = findFault(options);
  if (fault) throw new UqError('INVALID_OPTION', fault);
  const { tables, seeds, data, out = DEFAULT_OUT, backend = 'auto', log = { write() {} } } = options;
  const hasCuda = async () =>
    (await (await import('@uq/tensor-utils/backend')).useBackend(backend)).name === 'cuda';
  return {
    ...options,
    // Other processes need absolute paths, and a caller may change its working folder meanwhile.
    dataDir: data && resolve(data),
    outDir: resolve(out),
    profile: options.profile ?? (options.executor === 'slurm' || (await hasCuda()) ? 'paper' : 'quick'),
    tables: tables?.map((id) => id.toLowerCase()),
    // A seed given twice would count as two runs that agree.
    seeds: seeds && [...new Set(seeds)],
    ...{ backend, uq, log },
  };
}
