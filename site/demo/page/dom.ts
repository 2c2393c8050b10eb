/** An element that index.html is known to have. */
export function byId<Found extends Element = HTMLElement>(id: string): Found {
  return find(document, `#${id}`);
}

/** The first match under `parent`, which must exist. */
export function find<Found extends Element = HTMLElement>(parent: ParentNode, selector: string): Found {
  const found = parent.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** A new element. Strings among its children stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/** The canvas's 2D context. */
export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}

/** A new canvas with one pixel for each of `width × height` colours, which are red, green and blue from 0 to 255. */
export function paint(
  width: number,
  height: number,
  colourAt: (pixel: number) => number[],
): HTMLCanvasElement {
  const image = new ImageData(width, height);
  image.data.fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) image.data.set(colourAt(pixel), 4 * pixel);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/** Puts what went wrong in a section's status line. */
export function reportFailure(status: HTMLElement, what: string, error: unknown): void {
  status.dataset.state = 'failed';
  status.textContent = `${what}. ${error instanceof Error ? error.message : error}`;
}
