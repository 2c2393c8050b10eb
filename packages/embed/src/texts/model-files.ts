import { UqError } from '@uq/tensor-utils';

/** The files of one model, by their paths within its repository. */
export interface ModelFiles {
  /** Throws if the model lacks the file. */
  required(name: string): Promise<Uint8Array>;
  optional(name: string): Promise<Uint8Array | undefined>;
}

function folderFiles(folder: string): ModelFiles {
  const { existsSync, readFileSync } = process.getBuiltinModule('fs');
  const optional = async (name: string) =>
    existsSync(`${folder}/${name}`) ? readFileSync(`${folder}/${name}`) : undefined;
  async function required(name: string): Promise<Uint8Array> {
    const bytes = await optional(name);
    if (bytes) return bytes;
    throw new UqError(
      'DATA_MISSING',
      `${folder} has no ${name}. Give the folder of a model that is exported to ONNX.`,
    );
  }
  return { required, optional };
}

/** Opens a folder, or else the hub's repository of that name. */
export async function modelFiles(model: string): Promise<ModelFiles> {
  const fs = globalThis.process?.getBuiltinModule?.('fs');
  if (fs && (/^[./]/.test(model) || fs.existsSync(`${model}/tokenizer.json`))) return folderFiles(model);
  const { hubFile } = await import('@uq/backbones');
  return {
    required: (name) => hubFile({ repo: model, name }),
    optional: (name) => hubFile({ repo: model, name, optional: true }),
  };
}
