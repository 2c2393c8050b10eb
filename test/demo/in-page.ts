// These run inside the page, so each must stand alone.

/** Keeps the three maps' pixels in `globalThis.maps`, each time that the page reports an epoch. */
export function recordMaps(): void {
  const maps: string[][] = [];
  Object.assign(globalThis, { maps });
  addEventListener('DOMContentLoaded', () => {
    const status = document.querySelector('#moons-status') as HTMLElement;
    new MutationObserver(() => {
      if (!/^(Epoch (1|10) |Trained)/.test(status.textContent)) return;
      maps.push(
        Array.from(document.querySelectorAll<HTMLCanvasElement>('.map canvas'), (map) => map.toDataURL()),
      );
    }).observe(status, { childList: true });
  });
}

/** Presses Stop as soon as any run reports its second epoch, however fast the machine is. */
export function stopAtSecondEpoch(): void {
  addEventListener('DOMContentLoaded', () => {
    const status = document.querySelector('#moons-status') as HTMLElement;
    new MutationObserver(() => {
      if (status.textContent.startsWith('Epoch 2 ')) document.querySelector<HTMLElement>('#stop')?.click();
    }).observe(status, { childList: true });
  });
}

/** The mean lightness of a map's four corners, from 0 to 255. */
export function cornerLightness(map: HTMLCanvasElement): number {
  // From a copy, as Chromium warns of a canvas that is read twice.
  const { width, height } = map;
  const copy = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  copy.drawImage(map, 0, 0);
  const { data } = copy.getImageData(0, 0, width, height);
  const corners = [0, width - 1, width * (height - 1), width * height - 1].map(
    (pixel) => data[4 * pixel + 1],
  );
  return corners.reduce((sum, green) => sum + green) / corners.length;
}

/** What each card of the gallery says. */
export function readCards(cards: Element[]) {
  return cards.map((card) => ({
    truth: card.querySelector('.truth')?.textContent,
    set: Array.from(card.querySelectorAll('.set li'), (item) => item.textContent),
    marked: card.querySelector('.set .true')?.textContent,
    verdict: card.querySelector('.verdict')?.textContent,
  }));
}

/** Each card's picture as the data set stores it, where 0 is the background. */
export function readPictures(pictures: HTMLCanvasElement[]): number[][] {
  return pictures.map((picture) => {
    const { data } = (picture.getContext('2d') as CanvasRenderingContext2D).getImageData(0, 0, 28, 28);
    return Array.from({ length: 28 * 28 }, (_, pixel) => 255 - data[4 * pixel]);
  });
}
