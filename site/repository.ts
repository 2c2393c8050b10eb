import { spawnSync } from 'node:child_process';

/** The address of the checkout's repository on GitHub, from a workflow's environment or the remote `origin`, if either has one. */
export function repositoryUrl(folder: string, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const { GITHUB_REPOSITORY, GITHUB_SERVER_URL = 'https://github.com' } = env;
  if (GITHUB_REPOSITORY) return `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`;
  const remote = spawnSync('git', ['remote', 'get-url', 'origin'], { cwd: folder, encoding: 'utf8' }).stdout;
  // Only the name is kept, as a remote may hold a password.
  const [, name] = /[@/]github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote?.trim() ?? '') ?? [];
  return name && `https://github.com/${name}`;
}
