// Runs tfjs-node's own install script, which downloads an older TensorFlow, and a compiled binding if there is one.
import { nodeModule } from '../../shared/node-modules.ts';
import { BINDING_VERSION, bindingFile, PACKAGE_FOLDER } from '../binding/installation.ts';
import type { Build } from './build.ts';
import { installFromNpm, runProgram } from './run-program.ts';

/** Windows looks for the library beside the binding. The script stages it under Node's own Node-API version instead. */
function stageWindowsLibrary(folder: string): void {
  const [{ copyFileSync, existsSync, rmSync }, { dirname, join }] = [nodeModule('fs'), nodeModule('path')];
  const library = join(folder, 'deps', 'lib', 'tensorflow.dll');
  if (!existsSync(library)) return;
  const staged = join(dirname(bindingFile(folder)), 'tensorflow.dll');
  rmSync(staged, { force: true });
  copyFileSync(library, staged);
}

/** Fills a cache entry by tfjs-node's own download. Needs npm and, on Windows, which has no prebuilt binding, a compiler. */
export async function buildFromDownload({ entry, scratch, cuda, report }: Build): Promise<void> {
  const { delimiter, join } = nodeModule('path');
  const name = `@tensorflow/tfjs-node${cuda ? '-gpu' : ''}`;
  report(`Fetching ${name} ${BINDING_VERSION} with npm`);
  const folder = await installFromNpm(scratch, name, BINDING_VERSION);

  report('Running its download script');
  const PATH = [join(scratch, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const script = [join('scripts', 'install.js'), cuda ? 'gpu' : 'cpu', 'download'];
  await runProgram(process.execPath, script, { cwd: folder, env: { ...process.env, PATH } });
  stageWindowsLibrary(folder);
  // Making a link on Windows needs a privilege.
  const options = {
    recursive: true,
    dereference: process.platform === 'win32',
    verbatimSymlinks: process.platform !== 'win32',
  };
  nodeModule('fs').cpSync(folder, join(entry, PACKAGE_FOLDER), options);
}
