// Compiles an AssemblyScript entry to WebAssembly SIMD, and writes it as a module that exports the bytes in base64.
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

mkdirSync(dirname(output), { recursive: true });
writeFileSync(
  output,
  `// Generated from ${entry} by \`pnpm generate\`.\nexport const wasmBase64: string = '${Buffer.from(bytes).toString('base64')}';\n`,
);
