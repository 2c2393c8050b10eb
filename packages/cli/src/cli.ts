// The `uq` of an install without @uq/bench.
import { createProgram } from './program/create-program.ts';
import { runProgram } from './program/run-program.ts';

const program = createProgram();
for (const name of ['bench', 'report', 'data']) {
  program
    .command(name, { hidden: true })
    .helpOption(false)
    .allowUnknownOption()
    .allowExcessArguments()
    .action(() => {
      throw new Error(`uq ${name} comes with the benchmark. Run: npm install @uq/bench`);
    });
}
await runProgram(program);
