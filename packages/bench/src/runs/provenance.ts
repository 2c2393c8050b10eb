import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { packagePath, packageVersion } from '../package/package-info.ts';

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: packagePath(), encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The code and the machine that a run is made with. */
export function currentProvenance() {
  // The commit is null unless git tracks this package's source: an installed copy can sit in a user's repository.
  const head = git('ls-files', 'src/cli.ts') ? git('rev-parse', 'HEAD') : undefined;
  const changed = head && git('status', '--porcelain', '--untracked-files=no');
  return {
    version: packageVersion(),
    commit: head ? `${head}${changed ? '-dirty' : ''}` : null,
    device: `${cpus()[0]?.model.trim() ?? 'CPU'}, ${availableParallelism()} cores`,
  };
}
