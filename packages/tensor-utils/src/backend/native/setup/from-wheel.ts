// Compiles tfjs-node's binding, with our extension, against the libraries inside pip's TensorFlow wheel.
import { nodeModule } from '../../shared/node-modules.ts';
import {
  BINDING_VERSION,
  bindingFile,
  installedPackage,
  PACKAGE_FOLDER,
  WHEEL_VERSION,
} from '../binding/installation.ts';
import { CUDA_LIBRARIES } from '../binding/nvidia.ts';
import type { Build } from './build.ts';
import { EXTENDED_BINDING } from './extension.ts';
import { installFromNpm, runProgram } from './run-program.ts';

const LIBRARIES = ['libtensorflow_cc', 'libtensorflow_framework'];

const isMac = () => process.platform === 'darwin';
const libraryFiles = () => LIBRARIES.map((name) => (isMac() ? `${name}.2.dylib` : `${name}.so.2`));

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

async function bindingSource({ scratch, report }: Build): Promise<string> {
  const manifest = (folder: string) => nodeModule('fs').readFileSync(`${folder}/package.json`, 'utf8');
  const installed = [installedPackage(true), installedPackage(false)].find(
    (folder) => folder && JSON.parse(manifest(folder)).version === BINDING_VERSION,
  );
  if (installed) return installed;
  report(`Fetching the source of @tensorflow/tfjs-node-gpu ${BINDING_VERSION} with npm`);
  return installFromNpm(`${scratch}/source`, '@tensorflow/tfjs-node-gpu', BINDING_VERSION);
}

async function nodeHeaders({ scratch, report }: Build): Promise<string> {
  const beside = nodeModule('path').resolve(process.execPath, '../../include/node');
  if (nodeModule('fs').existsSync(`${beside}/node_api.h`)) return beside;
  report("Fetching Node's headers with npm");
  return `${await installFromNpm(`${scratch}/headers`, 'node-api-headers', '1')}/include`;
}

/**
 * TensorFlow opens CUDA's libraries by name, and its own search path lacks some, cuSOLVER among them, so that no GPU
 * registers. A name that is loaded already always resolves, so the binding links them all, though it calls none.
 */
function linkedFiles(wheel: string, cuda: boolean): string[] {
  return [
    ...libraryFiles().map((file) => `${wheel}/tensorflow/${file}`),
    ...(cuda ? CUDA_LIBRARIES.map((path) => `${wheel}/nvidia/${path}`) : []),
  ];
}

function compilerArguments(
  { entry, cuda }: Build,
  source: string,
  headers: string,
  output: string,
): string[] {
  const { dirname, relative } = nodeModule('path');
  const files = linkedFiles(`${entry}/wheel`, cuda);
  // The libraries are found relative to the binding, so the entry can be renamed into place.
  const folders = new Set(files.map((file) => relative(dirname(output), dirname(file))));
  return [
    ...['-std=c++17', '-O2', '-w', '-shared', '-fPIC', '-fno-access-control', '-DNAPI_VERSION=8'],
    ...[headers, source, `${entry}/wheel/tensorflow/include`].map((folder) => `-I${folder}`),
    ...(cuda ? ['-Wl,--no-as-needed'] : []),
    ...files,
    ...(isMac() ? ['-undefined', 'dynamic_lookup'] : []),
    ...[...folders].map((folder) => `-Wl,-rpath,${isMac() ? '@loader_path' : '$ORIGIN'}/${folder}`),
    ...['-o', output],
  ];
}

/** Removes the wheel's Python side, which is half its size. */
function keepOnlyLibraries(tensorflow: string): void {
  const { readdirSync, rmSync } = nodeModule('fs');
  for (const name of readdirSync(tensorflow)) {
    if (!/^(lib|THIRD_PARTY)/.test(name)) rmSync(`${tensorflow}/${name}`, { recursive: true });
  }
}

/** Fills a cache entry from the wheel. Needs pip and a C++17 compiler. */
export async function buildFromWheel(build: Build): Promise<void> {
  const { entry, cuda, report } = build;
  const wheel = wheelArguments(cuda);
  const compiler = process.env.CXX || 'c++';
  // A missing compiler should show before a long download.
  await runProgram(compiler, ['--version']);
  const [source, headers] = [await bindingSource(build), await nodeHeaders(build)];
  report(`Fetching ${wheel.at(-1)} with pip`);
  await fetchWheel(`${entry}/wheel`, wheel);

  report(`Compiling the binding with ${compiler}`);
  const [folder, tensorflow] = [`${entry}/${PACKAGE_FOLDER}`, `${entry}/wheel/tensorflow`];
  const output = bindingFile(folder);
  nodeModule('fs').cpSync(`${source}/dist`, `${folder}/dist`, { recursive: true, dereference: true });
  nodeModule('fs').mkdirSync(nodeModule('path').dirname(output), { recursive: true });
  const code = `${build.scratch}/binding.cc`;
  nodeModule('fs').mkdirSync(build.scratch, { recursive: true });
  nodeModule('fs').writeFileSync(code, EXTENDED_BINDING);
  await runProgram(compiler, [code, ...compilerArguments(build, source, headers, output)]);
  keepOnlyLibraries(tensorflow);
}
