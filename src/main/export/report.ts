/** One page that needs no other file and runs no script. The template escapes all that it is given. */
import { html, raw } from 'hono/html';
import type { Case, CasePicture } from '../../shared/api/review';
import { counted, formatNumber, formatPosition, formatTime } from '../../shared/model/format';
import { caveatLines } from '../../shared/text/caveat-lines';
import style from './report.css?raw';

type Html = ReturnType<typeof html>;

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function colourBar({ limits, colours }: NonNullable<CasePicture['scale']>): Html {
  const steps = colours.map(
    (colour, at) => html`<rect x="${at}" width="1.1" height="1" fill="${colour}"/>`,
  );
  return html`<div class="bar">${formatNumber(limits[0])}
    <svg viewBox="0 0 ${colours.length} 1" preserveAspectRatio="none" aria-hidden="true">${steps}</svg>
    ${formatNumber(limits[1])}</div>`;
}

function figure({ picture, outline, row, col }: Case): Html {
  const [left, top, width, height] = picture.box;
  const path = outline?.scan ?? [
    [col, row],
    [col + 1, row],
    [col + 1, row + 1],
    [col, row + 1],
    [col, row],
  ];
  const lines = ['edge', 'line'].map(
    (name) => html`<polyline class="${name}" points="${path.join(' ')}"/>`,
  );
  return html`<figure>
    <div class="picture">
      <img alt="${picture.caption}" src="data:image/png;base64,${picture.png}">
      <svg viewBox="${left} ${top} ${width} ${height}" preserveAspectRatio="none" aria-hidden="true">${lines}</svg>
    </div>
    ${picture.scale && colourBar(picture.scale)}
    <figcaption>${picture.caption}</figcaption>
  </figure>`;
}

function facts([title, lines]: [string, Record<string, string>]): Html {
  const rows = Object.entries(lines).map(
    ([name, text]) => html`<tr><th>${name}</th><td>${text}</td></tr>`,
  );
  return html`<table><caption>${title}</caption>${rows}</table>`;
}

function article(one: Case, number: number): Html {
  const files = one.files.map(
    ({ name, role, sha256 }) => html`<li>${name} (${role})<br><code>${sha256}</code></li>`,
  );
  return html`<article id="case-${number}">
    <h2>${number}. ${one.label} ${one.synthetic ? html`<mark>Synthetic data</mark>` : ''}</h2>
    <p class="muted">${one.kind}, ${one.status}. Flagged ${formatTime(one.created)}${one.author && ` by ${one.author}`}.
      Case ${one.id}${one.conflict_with && `, a conflicting version of ${one.conflict_with}`}.</p>
    <p class="note">${one.note}</p>
    <div class="columns">${figure(one)}${Object.entries(one.inspector).map(facts)}</div>
    <h3>Recipe, in Swathscope ${one.swathscope}</h3>
    <code>${JSON.stringify(one.recipe, null, 1)}</code>
    <h3>Files and their SHA-256</h3>
    <ul>${files}</ul>
    <ul class="muted">${caveatLines(one).map((line) => html`<li>${line}</li>`)}</ul>
  </article>`;
}

export function reportHtml(title: string, cases: Case[]): string {
  const contents = cases.map(
    (
      one,
      at,
    ) => html`<tr><th><a href="#case-${at + 1}">${at + 1}. ${one.label}</a></th><td>${one.status}</td>
      <td>${formatPosition(one.lat, one.lon)}</td><td>${formatTime(one.time)}${one.synthetic ? ', synthetic' : ''}</td></tr>`,
  );
  return String(html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<style>${raw(style)}</style>
</head>
<body><main>
<h1>${title}</h1>
<table><caption>${counted(cases.length, 'case')}</caption>${contents}</table>
${cases.map((one, at) => article(one, at + 1))}
</main></body>
</html>
`);
}
