import type { Spot } from './plane.ts';

const STEP = 0.025;
const ARROWS: Record<string, Spot | undefined> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

const onMap = (share: number): number => Math.min(1, Math.max(0, share));

/** One spot that all the maps share, which follows the pointer and the arrow keys. It starts far from the data. */
export function createProbe(maps: HTMLElement[], onMove: () => void): { spot: Spot } {
  const probe = { spot: [0.8, 0.85] as Spot };
  const move = (across: number, down: number): void => {
    probe.spot = [onMap(across), onMap(down)];
    onMove();
  };
  for (const map of maps) {
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top, width, height } = map.getBoundingClientRect();
      move((clientX - left) / width, (clientY - top) / height);
    };
    map.tabIndex = 0;
    map.addEventListener('pointermove', follow);
    map.addEventListener('pointerdown', follow);
    map.addEventListener('keydown', (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      move(probe.spot[0] + arrow[0], probe.spot[1] + arrow[1]);
    });
  }
  return probe;
}
