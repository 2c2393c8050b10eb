// Runs tfjs-node's own install script, which downloads an older TensorFlow and a compiled binding.
import { nodeModule } from '../../shared/node-modules.ts';
import { BINDING_VERSION, PACKAGE_FOLDER } from '../binding/installation.ts';
import type { Build } from './build.ts';
import { installFromNpm, runProgram } from './run-program.ts';

/** Fills a cache entry by tfjs-node's own download. Needs npm, and no compiler where Google has built the binding. */
export async function buildFromDownload({ entry, scratch, cuda, report }: Build): Promise<void> {
  const { delimiter, join } = nodeModule('path');
  const name = `@tensorflow/tfjs-node${cuda ? '-gpu' : ''}`;
  report(`Fetching ${name} ${BINDING_VERSION} with npm`);
  const folder = await installFromNpm(scratch, name, BINDING_VERSION);

  report('Running its download script');
  const PATH = [join(scratch, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const script = [join('scripts', 'install.js'), cuda ? 'gpu' : 'cpu', 'download'];
  await runProgram(process.execPath, script, { cwd: folder, env: { ...process.env, PATH } });
  // On Windows the script links the library by its full path, which is about to change.
  const options = {
    recursive: true,
    dereference: process.platform === 'win32',
    verbatimSymlinks: process.platform !== 'win32',
  };
  nodeModule('fs').cpSync(folder, join(entry, PACKAGE_FOLDER), options);
}
