// Makes the repository's root an installable `uq` command, for `npm i git+…`. It is plain JavaScript, since a global
// install runs it before any tool is there.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const { env } = process;
const node = (args, more) =>
  execFileSync(process.execPath, args, { stdio: 'inherit', env: { ...env, ...more } });
const LOCAL = { npm_config_global: 'false', npm_config_location: 'project' };

/** What the build needs of the root's tools. */
const TOOLS = ['assemblyscript', 'log-update', 'onnxruntime-web', 'tsup', 'tsx', 'typescript'];

function installTools() {
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const tools = TOOLS.map((name) => `${name}@${devDependencies[name]}`);
  mkdirSync('tools');
  node(
    [
      env.npm_execpath,
      'install',
      '--prefix',
      'tools',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      ...tools,
    ],
    LOCAL,
  );
  renameSync('tools/node_modules', 'node_modules');
}

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone. Under `--global` that inner install is
 * global too: it installs no tools, and links the clone into the place of the real package, which would then be
 * unpacked into the clone and deleted with it. So this installs the tools, and puts a folder in place of the link.
 */
function mendGlobalInstall() {
  if (!existsSync('node_modules')) installTools();
  const link = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    'uq',
  );
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(link) === process.cwd()) {
    rmSync(link);
    mkdirSync(link);
  }
}

// For a git dependency, pnpm runs `prepack`. npm runs only `prepare`, which also follows every install in a checkout,
// but has `npm_package_resolved` only when npm packs the root.
const isInnerInstall = env._PACOTE_NO_PREPARE_ !== undefined;
if (!isInnerInstall && (env.npm_lifecycle_event === 'prepack' || env.npm_package_resolved)) {
  if (env.npm_config_global === 'true' || env.npm_config_location === 'global') mendGlobalInstall();
  node(['--import', 'tsx', 'scripts/build-command.ts'], LOCAL);
}
