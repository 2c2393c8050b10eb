// Compiles tfjs-node's binding, with our extension, against the libraries inside pip's TensorFlow wheel.
import { findInstalled, nodeModule } from '../../shared/node-modules.ts';
import { BINDING_VERSION, bindingFile, scriptsFolder, WHEEL_VERSION } from '../binding/installation.ts';
import { CUDA_LIBRARIES } from '../binding/nvidia.ts';
import { EXTENDED_BINDING } from './extension.ts';
import { runProgram } from './run-program.ts';

/** One attempt to fill a cache entry. */
interface Build {
  /** Becomes the cache entry. */
  entry: string;
  /** A folder for files that are needed only while building. */
  scratch: string;
  cuda: boolean;
  report(message: string): void;
}

const LIBRARIES = ['libtensorflow_cc', 'libtensorflow_framework'];

function wheelArguments(cuda: boolean): string[] {
  const system = `${process.platform}-${process.arch}`;
  if (cuda && system === 'linux-x64') return [`tensorflow[and-cuda]==${WHEEL_VERSION}`];
  if (cuda || !['linux-x64', 'linux-arm64', 'darwin-arm64'].includes(system)) {
    throw new Error(`there is no usable ${cuda ? 'CUDA ' : ''}wheel for ${system}`);
  }
  return ['--no-deps', `${system === 'linux-x64' ? 'tensorflow-cpu' : 'tensorflow'}==${WHEEL_VERSION}`];
}

async function fetchWheel(target: string, wheel: string[]): Promise<void> {
  // No Python code of the wheel ever runs, so the user's own Python may be of any version.
  const anyPython = ['--python-version', '3.11', '--only-binary=:all:', '--no-compile'];
  // The wheel goes into no Python's environment, so the user's settings of where pip installs do not apply.
  const place = ['--target', target, '--no-user', '--prefix=', '--root=/'];
  const args = ['-m', 'pip', 'install', '--no-input', ...place, ...anyPython, ...wheel];
  await runProgram(process.env.PYTHON || 'python3', args, {
    env: { ...process.env, PIP_REQUIRE_VIRTUALENV: '0', PIP_REQUIRE_VENV: '0' },
  });
}

/** The folder of an npm package: the installed one if it has this version, or else one that is fetched, with no script run. */
async function npmPackage({ scratch, report }: Build, name: string, version: string): Promise<string> {
  const { mkdtempSync, readFileSync } = nodeModule('fs');
  const manifest = findInstalled(`${name}/package.json`);
  if (manifest && JSON.parse(readFileSync(manifest, 'utf8')).version === version)
    return nodeModule('path').dirname(manifest);
  report(`Fetching ${name} ${version} with npm`);
  const folder = mkdtempSync(`${scratch}/npm-`);
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-save'];
  await runProgram('npm', ['install', '--prefix', folder, ...flags, `${name}@${version}`], { cwd: folder });
  return `${folder}/node_modules/${name}`;
}

async function nodeHeaders(build: Build): Promise<string> {
  const beside = nodeModule('path').resolve(process.execPath, '../../include/node');
  if (nodeModule('fs').existsSync(`${beside}/node_api.h`)) return beside;
  return `${await npmPackage(build, 'node-api-headers', '1')}/include`;
}

/**
 * TensorFlow opens CUDA's libraries by name, and its own search path lacks some, cuSOLVER among them, so that no GPU
 * registers. A name that is loaded already always resolves, so the binding links them all, though it calls none.
 */
function linkerArguments({ entry, cuda }: Build): string[] {
  const { dirname, relative } = nodeModule('path');
  const isMac = process.platform === 'darwin';
  const files = [
    ...LIBRARIES.map((name) => `${entry}/wheel/tensorflow/${name}.${isMac ? '2.dylib' : 'so.2'}`),
    ...(cuda ? CUDA_LIBRARIES.map((path) => `${entry}/wheel/nvidia/${path}`) : []),
  ];
  // The libraries are found relative to the binding, so the entry can be renamed into place.
  const folders = new Set(files.map((file) => relative(dirname(bindingFile(entry)), dirname(file))));
  return [
    ...(cuda ? ['-Wl,--no-as-needed'] : []),
    ...files,
    ...(isMac ? ['-undefined', 'dynamic_lookup'] : []),
    ...[...folders].map((folder) => `-Wl,-rpath,${isMac ? '@loader_path' : '$ORIGIN'}/${folder}`),
  ];
}

/** Fills a cache entry from the wheel. Needs pip and a C++17 compiler. */
export async function buildFromWheel(build: Build): Promise<void> {
  const { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } = nodeModule('fs');
  const { entry, scratch, cuda, report } = build;
  const wheel = wheelArguments(cuda);
  const compiler = process.env.CXX || 'c++';
  // A missing compiler should show before a long download.
  await runProgram(compiler, ['--version']);
  const source = await npmPackage(build, '@tensorflow/tfjs-node-gpu', BINDING_VERSION);
  const headers = await nodeHeaders(build);
  report(`Fetching ${wheel.at(-1)} with pip`);
  await fetchWheel(`${entry}/wheel`, wheel);

  report(`Compiling the binding with ${compiler}`);
  const tensorflow = `${entry}/wheel/tensorflow`;
  cpSync(`${source}/dist`, scriptsFolder(entry), { recursive: true, dereference: true });
  mkdirSync(nodeModule('path').dirname(bindingFile(entry)), { recursive: true });
  writeFileSync(`${scratch}/binding.cc`, EXTENDED_BINDING);
  await runProgram(compiler, [
    ...[`${scratch}/binding.cc`, '-o', bindingFile(entry)],
    ...['-std=c++17', '-O2', '-w', '-shared', '-fPIC', '-fno-access-control', '-DNAPI_VERSION=8'],
    ...[headers, source, `${tensorflow}/include`].map((folder) => `-I${folder}`),
    ...linkerArguments(build),
  ]);
  // The wheel's Python side is half its size.
  for (const name of readdirSync(tensorflow))
    if (!/^(lib|THIRD_PARTY)/.test(name)) rmSync(`${tensorflow}/${name}`, { recursive: true });
}
