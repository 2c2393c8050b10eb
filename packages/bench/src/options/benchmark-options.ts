/** What each task asks of a Slurm cluster, and how many go to it. They need the executor `slurm`. */
export interface SlurmOptions {
  /** The partition to submit to. Default: the cluster's own. */
  partition?: string;
  /** The GPUs of each task: a count, or `type:count` such as `'a100:1'`. Default: none. */
  gpus?: number | string;
  /** The time limit of each task, such as `'4:00:00'`. Default: the partition's. */
  time?: string;
  /** The most tasks that run at once. Default: no limit. */
  concurrency?: number;
  /** The most tasks that this call submits. Default: all. */
  maxTasks?: number;
  /** Further long options of sbatch, each with its value, such as `['--mem=32G']`. */
  sbatch?: readonly string[];
}

/** The flags of `uq bench` under their own names, and two options that only a program can give. */
export interface BenchmarkOptions extends SlurmOptions {
  /** The size of the benchmark. Default: `paper` with CUDA or Slurm, otherwise `quick`. */
  profile?: 'quick' | 'cpu' | 'paper';
  /** Tables or whole papers, such as `['gem-1', 'ecp']`. Default: all. */
  tables?: readonly string[];
  /** Runs only these methods, such as `['gem-fi']`, and what they need. Default: all. */
  methods?: readonly string[];
  /** Runs only on these data sets, such as `['mnist']`. Default: all. */
  datasets?: readonly string[];
  /** The folder of data sets, for the `cpu` and `paper` profiles. */
  data?: string;
  /** The folder for results and the report. Runs that it already has are not repeated. Default: `bench-output`. */
  out?: string;
  /** Whole numbers from 0, in place of the profile's own seeds. */
  seeds?: readonly number[];
  /** Cuts each training to this many steps, and marks its results. */
  maxSteps?: number;
  /** The engine to train on. It stays this process's TensorFlow.js backend afterwards. Default: `auto`. */
  backend?: 'auto' | 'cuda' | 'native' | 'webgpu' | 'wasm' | 'cpu';
  /** Only writes the plan to `log`: no run is stored and no file written. Default: false. */
  dryRun?: boolean;
  /** Runs in this many `uq` processes, one to a GPU where there are several. Default: in this process. */
  jobs?: number;
  /** Where runs go. `slurm` submits job arrays, and does not wait for them. Default: `local`. */
  executor?: 'local' | 'slurm';
  /** Gets the plan and the progress that `uq bench` prints, such as `process.stderr`. Default: nothing is printed. */
  log?: {
    /** Takes text with its line ends. */
    write(text: string): unknown;
  };
  /** Stops each run under way after its step, with an `ABORTED` error. The same call continues from there. */
  signal?: AbortSignal;
}

/** The choices of `profile`, `backend` and `executor`. */
export const CHOICES = {
  profile: ['quick', 'cpu', 'paper'],
  backend: ['auto', 'cuda', 'webgpu', 'wasm', 'native', 'cpu'],
  executor: ['local', 'slurm'],
} as const;

/** The output folder where none is given. */
export const DEFAULT_OUT = 'bench-output';
