import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { type Command, runAsync } from '../support/run.ts';

/** What pnpm and npx tell their scripts. Through these, a project could reach the checkout's modules. */
const INHERITED =
  /^(NODE_PATH|INIT_CWD|npm_(package|lifecycle|execpath|node_execpath|command)|p?npm_config_(user_agent|verify_deps|local_prefix|package|yes|call))/i;

function userEnvironment(node: string, cache: string): NodeJS.ProcessEnv {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((path) => !path.includes('node_modules'));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    PATH: [dirname(node), ...folders].join(delimiter),
    // A new user has set up no engine.
    UQ_CACHE_DIR: cache,
    FORCE_COLOR: '0',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
  };
}

/** A user's new project: an empty folder outside the checkout, in which `node` is the given executable. */
export class Project {
  private readonly env: NodeJS.ProcessEnv;
  /** With `--no`, npx cannot fetch another package of that name. */
  private command: Command = ['npx', '--no', '--', 'uq'];

  constructor(
    readonly folder: string,
    node: string = process.execPath,
  ) {
    mkdirSync(folder, { recursive: true });
    this.write('package.json', '{ "private": true }');
    this.env = userEnvironment(node, join(folder, '.cache'));
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.folder, file), text);
  }

  /** Runs a command in the folder, and returns what it printed. */
  run(...command: Command): Promise<string> {
    return runAsync(command, this.folder, this.env);
  }

  /** Runs `npm install --global` with a prefix of this project's own, and returns that prefix. */
  async installGlobally(what: string): Promise<string> {
    const prefix = join(this.folder, 'global');
    await this.run('npm', 'install', '--global', '--prefix', prefix, what);
    this.command = [join(prefix, 'bin', 'uq')];
    return prefix;
  }

  /** Runs the installed `uq`. */
  uq(...args: string[]): Promise<string> {
    return this.run(...this.command, ...args);
  }
}
