import { clincQueries } from '../shared/clinc.ts';

const rows = clincQueries(['alarm', 'balance', 'recipe', 'translate', 'traffic', 'weather']);
export const texts = rows.map(([text]) => text);
export const labels = rows.map(([, intent], row) => (row === 0 ? 'weather' : intent));
