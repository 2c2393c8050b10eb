import { errorMessage, UqError } from '../../../core/checks/errors.ts';
import { checkChoice, checkKeys } from '../../../core/checks/options.ts';
import { isNode, nodeModule } from '../../shared/node-modules.ts';
import { cacheEntry, type NativeSource, PACKAGE_FOLDER, SOURCES } from '../binding/installation.ts';
import { buildFromDownload } from './from-download.ts';
import { buildFromWheel } from './from-wheel.ts';
import { probe } from './probe.ts';

/** What {@link setupNative} is to set up. */
export interface NativeSetupOptions {
  /** Build for NVIDIA GPUs. Default false. */
  cuda?: boolean;
  /** Use this source alone. By default the wheel is tried, and then the download. */
  source?: NativeSource;
  /** Build again even if the cache holds a binding that works. Default false. */
  force?: boolean;
  /** Told of each step as it starts. */
  onProgress?: (message: string) => void;
}

/** A binding that was seen to load. */
export interface NativeSetup {
  /** Its cache entry. Deleting this folder undoes the setup. */
  folder: string;
  /** Where its TensorFlow came from. */
  source: NativeSource;
  /** Whether it was in the cache already. */
  cached: boolean;
  /** As the loaded library reports it, such as `2.21.0`. */
  tensorflowVersion: string;
  /** Whether TensorFlow sees a GPU on this machine. */
  gpu: boolean;
}

type Probe = Pick<NativeSetup, 'tensorflowVersion' | 'gpu'>;

const BUILDERS = { wheel: buildFromWheel, download: buildFromDownload };

async function probeEntry(entry: string): Promise<Probe> {
  const { tensorflowVersion, gpu } = await probe(nodeModule('path').join(entry, PACKAGE_FOLDER));
  return { tensorflowVersion, gpu };
}

const probeIfWorking = (entry: string) => probeEntry(entry).catch(() => undefined);

/** Builds beside the entry, and renames into place only what loads. What was there stays until then. */
async function build(source: NativeSource, options: NativeSetupOptions): Promise<Probe> {
  const { cuda = false, force = false, onProgress = () => {} } = options;
  const { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } = nodeModule('fs');
  const { dirname, join } = nodeModule('path');
  const folder = cacheEntry(source, cuda);
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}.partial-`);
  try {
    const entry = join(staging, 'entry');
    await BUILDERS[source]({ entry, scratch: join(staging, 'scratch'), cuda, report: onProgress });
    const found = await probeEntry(entry);
    // Another process may have finished the same entry meanwhile, and be running on it.
    if (!force && (await probeIfWorking(folder))) return found;
    if (existsSync(folder)) renameSync(folder, join(staging, 'replaced'));
    renameSync(entry, folder);
    return found;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function checkOptions(options: NativeSetupOptions): void {
  checkKeys('options', options, ['cuda', 'source', 'force', 'onProgress']);
  checkChoice('cuda', options.cuda ?? false, [true, false]);
  checkChoice('force', options.force ?? false, [true, false]);
  checkChoice('source', options.source ?? 'wheel', SOURCES);
  checkChoice('typeof onProgress', typeof options.onProgress, ['function', 'undefined']);
  if (!isNode())
    throw new UqError('BACKEND_UNAVAILABLE', "setupNative runs only in Node. Use 'webgpu' or 'wasm'.");
}

/**
 * Makes `native` (or `cuda`) work on this machine, for every project of this user: what `uq setup native` runs.
 * The result is kept under `UQ_CACHE_DIR`, by default `~/.cache/uq`.
 */
export async function setupNative(options: NativeSetupOptions = {}): Promise<NativeSetup> {
  checkOptions(options);
  const sources = options.source ? [options.source] : SOURCES;
  const entries = sources.map((source) => ({ source, folder: cacheEntry(source, options.cuda ?? false) }));
  for (const entry of options.force ? [] : entries) {
    const found = await probeIfWorking(entry.folder);
    if (found) return { ...entry, cached: true, ...found };
  }
  const failures: string[] = [];
  for (const entry of entries) {
    try {
      return { ...entry, cached: false, ...(await build(entry.source, options)) };
    } catch (error) {
      failures.push(`From the ${entry.source}: ${errorMessage(error)}`);
      options.onProgress?.(`The ${entry.source} did not work: ${errorMessage(error).split('\n')[0]}`);
    }
  }
  throw new UqError(
    'BACKEND_UNAVAILABLE',
    `TensorFlow could not be set up.\n${failures.join('\n')}\nThe wheel needs python3 with pip, and a C++17 ` +
      'compiler (name others in PYTHON and CXX). The download needs npm and the internet, and on Windows also Python ' +
      "and Visual Studio's C++ build tools. 'wasm' needs no setup.",
  );
}
