import { byId, find } from '../dom.ts';
import { percent } from '../format.ts';
import { drawMap } from './draw-map.ts';
import type { Frame, MethodName, Snapshot } from './messages.ts';
import { cellAt, pointAt, type Spot } from './plane.ts';

/** The score that the visitor chose. A model without it shows its entropy. */
export type ScoreName = 'vacuity' | 'entropy';

const TITLES: Record<MethodName, string> = { softmax: 'Softmax', edl: 'EDL', gem: 'GEM' };

/** Adds one method's empty panel to the page, and returns its map. */
export function addPanel(method: MethodName): HTMLElement {
  const panel = find(document.importNode(byId<HTMLTemplateElement>('panel').content, true), '.panel');
  const [map, reading] = [find(panel, '.map'), find(panel, '.reading')];
  panel.id = method;
  reading.id = `${method}-reading`;
  find(panel, '.title').textContent = TITLES[method];
  map.setAttribute('aria-label', `${TITLES[method]}'s map. Arrow keys move the ring.`);
  map.setAttribute('aria-describedby', reading.id);
  byId('panels').append(panel);
  return map;
}

function chosenScore(snapshot: Snapshot, wanted: ScoreName) {
  const name = snapshot[wanted] ? wanted : 'entropy';
  return { name, ...(snapshot[name] ?? snapshot.entropy) };
}

/** Draws one method's map and writes its figures. */
export function showPanel(method: MethodName, { snapshots, train }: Frame, wanted: ScoreName): void {
  const [panel, snapshot] = [byId(method), snapshots[method]];
  const { name, values, auroc } = chosenScore(snapshot, wanted);
  drawMap(find(panel, 'canvas'), snapshot.grid, values, train);
  find(panel, '.score-name').textContent = name === 'entropy' ? 'entropy, in bits' : name;
  find(panel, '.accuracy').textContent = percent(snapshot.accuracy);
  find(panel, '.auroc').textContent = auroc.toFixed(3);
}

/** Marks a spot on one method's map, and writes what the model says there. */
export function showReading(method: MethodName, { snapshots }: Frame, wanted: ScoreName, spot: Spot): void {
  const [panel, snapshot] = [byId(method), snapshots[method]];
  const { name, values } = chosenScore(snapshot, wanted);
  const cell = cellAt(snapshot.grid, spot);
  const [score, square] = [values[cell], snapshot.probabilities[cell]];
  const answer = square > 0.5 ? `${percent(square, 0)} square` : `${percent(1 - square, 0)} disc`;
  const place = pointAt(spot).map((value) => value.toFixed(1));
  const shown = name === 'vacuity' && score > 1 ? 'above 1' : score.toFixed(2);
  find(panel, '.reading').textContent = `At (${place.join(', ')}): ${answer}, ${name} ${shown}`;
  Object.assign(find(panel, '.probe').style, { left: percent(spot[0]), top: percent(spot[1]) });
}
