// Compiles an AssemblyScript entry to WebAssembly SIMD, and writes a module that exports the bytes in base64, the
// type of its functions, and each enum that it exports.
// Usage: node inline-wasm.mjs ENTRY.ts OUTPUT.generated.ts [asc options]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import asc from 'assemblyscript/asc';

const [entry, output, ...extra] = process.argv.slice(2);
const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

let bytes;
const { error } = await asc.main([entry, '--outFile', 'module.wasm', ...flags, ...extra], {
  stderr: process.stderr,
  writeFile(name, contents) {
    if (name === 'module.wasm') bytes = contents;
  },
});
if (error) throw error;

const memory = new WebAssembly.Memory({ initial: 1 });
const { instance } = await WebAssembly.instantiate(bytes, { env: { memory } });
const functions = [];
const enums = {};
for (const [name, exported] of Object.entries(instance.exports)) {
  // An enum is exported as one global for each member, named like `Binary.Add`.
  const [owner, member] = name.split('.');
  if (member) enums[owner] = { ...enums[owner], [member]: exported.value };
  else if (typeof exported === 'function') functions.push(`'${name}'`);
}

const lines = [
  `// Generated from ${entry} by \`pnpm generate\`.`,
  `export const wasmBase64: string = '${Buffer.from(bytes).toString('base64')}';`,
  `export type WasmFunctions = Record<${functions.join(' | ')}, (...args: number[]) => number>;`,
  ...Object.entries(enums).map(([name, members]) => `export const ${name} = ${JSON.stringify(members)};`),
];
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, `${lines.join('\n')}\n`);
