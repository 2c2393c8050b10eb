import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { packagePath, packageVersion } from '../package/package-info.ts';

/** The code and the machine that a run is made with. */
export interface Provenance {
  version: string;
  commit: string | null;
  device: string;
}

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: packagePath(), encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The commit is null unless git tracks this package's source: an installed copy can sit in a user's repository. */
export function currentProvenance(): Provenance {
  const head = git('ls-files', 'src/cli.ts') ? git('rev-parse', 'HEAD') : undefined;
  const changed = head && git('status', '--porcelain', '--untracked-files=no');
  return {
    version: packageVersion(),
    commit: head ? `${head}${changed ? '-dirty' : ''}` : null,
    device: `${cpus()[0]?.model.trim() ?? 'CPU'}, ${availableParallelism()} cores`,
  };
}
