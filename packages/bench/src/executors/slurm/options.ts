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

/** One long option of sbatch. Anything else would be taken for the script, or for the value of another option. */
export const SBATCH_OPTION = /^--\w/;
