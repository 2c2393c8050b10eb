import { Command } from 'commander';
import type { DataFlags } from '../data/download/actions.ts';

const actions = () => import('../data/download/actions.ts');

/** `uq data list | get | verify`. */
export function dataCommand(): Command {
  const data = new Command('data').description("List, download and verify the papers' data sets.");
  const subcommand = (usage: string, description: string) =>
    data.command(usage).description(description).requiredOption('--data <dir>', 'the folder of data sets');

  subcommand('list', 'Show which sets the data folder has, and how to get the others.')
    .option('--json', 'print JSON')
    .action(async (flags: DataFlags) => (await actions()).listData(flags));
  subcommand('get [sets...]', 'Download, check and unpack sets. Run it again to continue.')
    .option('--all', 'every set that can be downloaded')
    .option(
      '--mirror <url>',
      'download from <url>/<set>/<file> instead; repeat it for several',
      (url, earlier: string[] = []) => [...earlier, url],
    )
    .option('--force', 'replace files that are not the official ones')
    .action(async (names: string[], flags: DataFlags) => (await actions()).getData(names, flags));
  subcommand('verify [sets...]', 'Hold sets to their checksums, or else read every image.')
    .option('--json', 'print JSON')
    .action(async (names: string[], flags: DataFlags) => (await actions()).verifyData(names, flags));
  return data;
}
