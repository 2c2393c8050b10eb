// Packs every package into the folder given, or into tarballs/.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { packForUsers } from './support/pack.ts';
import { packages, root } from './support/workspace.ts';

const [given] = process.argv.slice(2);
const folder = given ? resolve(process.env.INIT_CWD ?? '.', given) : join(root, 'tarballs');
mkdirSync(folder, { recursive: true });
for (const item of packages) console.log(packForUsers(item, folder));
