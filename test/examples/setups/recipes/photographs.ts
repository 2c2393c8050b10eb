import { mkdirSync, writeFileSync } from 'node:fs';
import { listTree, readTreeFile } from '@uq/files/images';

const files = listTree(`${process.env.UQ_DATA}/pacs.zip`);
for (const name of ['dog', 'guitar', 'house']) {
  const photos = files.filter(({ path }) => path.includes(`/photo/${name}/`));
  for (const [i, file] of photos.slice(0, 33).entries()) {
    const folder = `${i < 30 ? 'photos' : 'new-photos'}/${name}`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/${i}.jpg`, readTreeFile(file));
  }
}
