import type { Config, TopLevelSpec } from 'vega-lite';
import { Html, html } from './html.ts';

const THEME: Config = {
  font: 'system-ui, sans-serif',
  view: { continuousWidth: 260, continuousHeight: 190 },
  axis: { gridColor: '#e8eaef', titleFontWeight: 'normal' },
  legend: { labelLimit: 260 },
};

/** Draws a Vega-Lite chart as inline SVG, so the page needs no script. Vega escapes the chart's text. */
export async function figureHtml(spec: TopLevelSpec, title: string, caption: string): Promise<Html> {
  const [{ parse, View }, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const view = new View(parse(compile(spec, { config: THEME }).spec), { renderer: 'none' });
  try {
    return html`<figure>${new Html(await view.toSVG())}<figcaption><b>${title}.</b> ${caption}</figcaption></figure>\n`;
  } finally {
    view.finalize();
  }
}
