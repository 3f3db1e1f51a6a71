/** One page that needs no other file and runs no script. The template escapes all that it is given. */
import { extent, groups } from 'd3-array';
import { html, raw } from 'hono/html';
import { markOf } from '../../../shared/api/case-marks';
import type { Mark } from '../../../shared/api/figures';
import type { Case } from '../../../shared/api/review';
import { counted, formatPosition, formatTime, formatValue } from '../../../shared/model/format';
import { caveatLines } from '../../../shared/text/caveat-lines';
import { mapPanel } from '../map/map-panel';
import { placesOfMarks } from '../map/session-map';
import { bareSvg, unpackedFigure, WIDTHS } from './case-figures';
import {
  differenceText,
  failedTests,
  leadingNumbers,
  lidarLines,
  qualityText,
  shapeSummary,
  verdictsOf,
} from './findings';
import style from './report.css?raw';
import { scanPicture } from './scan-picture';

type Html = ReturnType<typeof html>;

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const LEAST_KM = { overview: 1200, place: 400 };

/** As an image, in which nothing of a colleague's review can run. */
function image(svg: Buffer | string, description: string): Html {
  const content = Buffer.from(svg).toString('base64');
  return html`<img alt="${description}" src="data:image/svg+xml;base64,${content}">`;
}

function placeMap(marks: Mark[], width: number, leastKm: number, description: string): Html | '' {
  const places = placesOfMarks(marks);
  if (places.length === 0) return '';
  const panel = mapPanel({ heading: [], places, marks, leastKm, tallest: 0.5, margin: 1.4 });
  return image(bareSvg(panel, width), description);
}

function facts(title: string, lines: [string, string][]): Html | '' {
  const rows = lines.map(([name, text]) => html`<tr><th>${name}</th><td>${text}</td></tr>`);
  return lines.length > 0
    ? html`<table class="facts"><caption>${title}</caption>${rows}</table>`
    : '';
}

function verdictTable(one: Case): Html | '' {
  const verdicts = verdictsOf(one);
  if (verdicts.length === 0) return '';
  const rows = verdicts.map(
    (verdict) => html`<tr><th>${verdict.judge}</th><td>${qualityText(verdict)}</td>
      <td>${formatValue(verdict.sst, 'K')}</td><td>${differenceText(verdict, one)}</td></tr>`,
  );
  const reasons = verdicts.map(({ reason }) => reason && html`<p class="muted">${reason}</p>`);
  return html`<table class="verdicts"><thead><tr><th>Verdict</th><th>Quality</th><th>SST</th><th>− reference</th></tr></thead>${rows}</table>${reasons}`;
}

function article(one: Case, at: number): Html {
  const [map, curtain] = [one.picture.map, one.picture.curtain].map(unpackedFigure);
  const pixel = one.moment_of ? '' : `, row ${one.row}, column ${one.col}`;
  const where = `Map of case ${at + 1}`;
  return html`<article id="case-${at + 1}">
    <h2>${at + 1}. ${one.label} ${one.synthetic && html`<mark>Synthetic data</mark>`}</h2>
    <p class="muted">${formatPosition(one.lat, one.lon)} · ${formatTime(one.time)} · ${one.files[0].product}${pixel} · ${one.status}</p>
    ${one.note && html`<p class="note">${one.note}</p>`}
    <div class="evidence">
      <div>${map ? image(map, where) : [scanPicture(one), placeMap([markOf(one, at)], WIDTHS.map, LEAST_KM.place, where)]}</div>
      <div>
        ${verdictTable(one)}
        ${facts('Lidar', lidarLines(one))}
        ${facts('Failed tests', failedTests(one))}
        ${facts(`Over the ${one.kind}`, shapeSummary(one))}
        ${facts(one.moment_of ? 'At that moment' : 'At the pixel', leadingNumbers(one))}
      </div>
    </div>
    ${curtain && image(curtain, `Lidar curtain of case ${at + 1}, whose record is at the dashed line`)}
    <p class="muted">Made ${formatTime(one.created)}${one.author && ` by ${one.author}`}.
      Case ${one.id}${one.conflict_with && `, a conflicting version of ${one.conflict_with}`}.</p>
    <details><summary>Every value and test</summary><div class="columns">
      ${map && scanPicture(one)}
      ${Object.entries(one.inspector).map(([title, lines]) => facts(title, Object.entries(lines)))}
    </div></details>
  </article>`;
}

function caseTable(cases: Case[]): Html {
  const judges = ['Producer', 'Swathscope'].filter((judge) =>
    cases.some((one) => verdictsOf(one).some((verdict) => verdict.judge === judge)),
  );
  const hasLidar = cases.some((one) => lidarLines(one).length > 0);
  const rows = cases.map((one, at) => {
    const cells = judges.map((judge) => {
      const verdict = verdictsOf(one).find((other) => other.judge === judge);
      const difference = verdict && differenceText(verdict, one).replace(/^–$/, '');
      return html`<td>${verdict && qualityText(verdict)}<br>${difference}</td>`;
    });
    return html`<tr><th><a href="#case-${at + 1}">${at + 1}. ${one.label}</a></th><td>${one.status}</td>
      <td>${formatPosition(one.lat, one.lon)}<br>${formatTime(one.time)}${one.synthetic && ', synthetic'}</td>
      ${cells}${hasLidar && html`<td>${lidarLines(one).at(0)?.[0]}</td>`}</tr>`;
  });
  const headings = judges.map((judge) => html`<th>${judge}<br>quality, − reference</th>`);
  return html`<table class="cases"><thead><tr><th>Case</th><th>Status</th><th>Place and time</th>${headings}${hasLidar && html`<th>Lidar</th>`}</tr></thead>${rows}</table>`;
}

/** Each thing once, with the cases that it belongs to. */
function listedOnce(cases: Case[], itemsOf: (one: Case) => (Html | string)[]): Html {
  const uses = cases.flatMap((one, at) => itemsOf(one).map((item) => ({ item, number: at + 1 })));
  const items = groups(uses, ({ item }) => String(item)).map(([, same]) => {
    const numbers = [...new Set(same.map(({ number }) => number))];
    const which = `${numbers.length > 1 ? 'Cases' : 'Case'} ${numbers.join(', ')}`;
    return html`<li>${same[0].item} ${numbers.length < cases.length && html`<span class="muted">(${which})</span>`}</li>`;
  });
  return html`<ul>${items}</ul>`;
}

function provenance(cases: Case[]): Html {
  const files = ({ files: own }: Case): Html[] =>
    own.map(({ name, role, sha256 }) => html`${name} (${role})<br><code>${sha256}</code>`);
  const recipe = (one: Case): Html[] => [
    html`Swathscope ${one.swathscope}: <code>${JSON.stringify(one.recipe, null, 1)}</code>`,
  ];
  return html`<section id="provenance"><h2>Provenance</h2>
    <h3>Files and their SHA-256</h3>${listedOnce(cases, files)}
    <h3>Recipes</h3>${listedOnce(cases, recipe)}
    <h3>Warnings and assumptions</h3>${listedOnce(cases, caveatLines)}
  </section>`;
}

function summaryOf(cases: Case[]): string {
  const labels = groups(cases, ({ label }) => label).map(
    ([label, same]) => `${label} (${same.length})`,
  );
  const days = new Set(extent(cases, ({ time }) => time?.slice(0, 10)).filter(Boolean));
  const authors = new Set(cases.map(({ author }) => author).filter(Boolean));
  return [
    `${counted(cases.length, 'case')}${labels.length > 0 ? `: ${labels.join(', ')}` : ''}.`,
    days.size > 0 && `Observed ${[...days].join(' to ')}.`,
    authors.size > 0 && `Reviewed by ${[...authors].join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function reportHtml(title: string, cases: Case[]): string {
  const body = cases.length > 0 && [
    placeMap(cases.map(markOf), WIDTHS.whole, LEAST_KM.overview, 'Where the cases lie'),
    caseTable(cases),
    cases.map(article),
    provenance(cases),
  ];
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
<p>${summaryOf(cases)} ${cases.some(({ synthetic }) => synthetic) && html`<mark>Holds synthetic data</mark>`}</p>
${body}
</main></body>
</html>
`);
}
