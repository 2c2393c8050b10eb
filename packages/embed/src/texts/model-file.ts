import { UqError } from '@uq/tensor-utils';

/** A file of a model, from its folder or else from the hub's repository of that name. Only an optional one may be absent. */
export async function modelFile(
  model: string,
  name: string,
  optional = false,
): Promise<Uint8Array | undefined> {
  const fs = globalThis.process?.getBuiltinModule?.('fs');
  if (!fs || !(/^[./]/.test(model) || fs.existsSync(`${model}/tokenizer.json`))) {
    const { hubFile } = await import('@uq/backbones');
    return hubFile({ repo: model, name, optional });
  }
  if (fs.existsSync(`${model}/${name}`)) return fs.readFileSync(`${model}/${name}`);
  if (optional) return undefined;
  throw new UqError(
    'DATA_MISSING',
    `${model} has no ${name}. Give the folder of a model that is exported to ONNX.`,
  );
}
