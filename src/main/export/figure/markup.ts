/** SVG as text. Whatever is put into the template is escaped, so that a user's words stay words. */
import { html, raw } from 'hono/html';
import type { HtmlEscapedString } from 'hono/utils/html';

export type Markup = HtmlEscapedString;
export type Point = [x: number, y: number];

export const svg = html as (parts: TemplateStringsArray, ...values: unknown[]) => Markup;

export const FONT = 'Inter, Helvetica, Arial, sans-serif';
export const TEXT_SIZE = 11;
export const LINE_HEIGHT = 15;

const TEXT_NODE = 3;
const ELEMENT_NODE = 1;
// biome-ignore lint/suspicious/noControlCharactersInRegex: XML has no way to write these
const NOT_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Cs}/gu;

export function wellFormed(markup: Markup): string {
  return String(markup).replace(NOT_XML, ' ');
}

/** A plot's style sheet is for a page, and a document's own serialiser writes HTML. */
export function markupOf(node: Node): Markup {
  if (node.nodeType === TEXT_NODE) return svg`${node.textContent}`;
  const { localName, attributes, childNodes } = node as Element;
  if (node.nodeType !== ELEMENT_NODE || localName === 'style') return svg``;
  const pairs = [...attributes].map(({ name, value }) => svg` ${raw(name)}="${value}"`);
  const name = raw(localName);
  return svg`<${name}${pairs}>${[...childNodes].map(markupOf)}</${name}>`;
}

/** An estimate, a little on the wide side. */
export function textWidth(text: string, size = TEXT_SIZE): number {
  const wide = text.replace(/[^A-Z0-9_mw%−\u2e80-\uffff]/g, '').length;
  return size * (0.5 * text.length + 0.17 * wide);
}

export function wrapText(text: string, width: number, size = TEXT_SIZE): string[] {
  const longest = Math.floor(width / (0.67 * size));
  const lines: string[] = [];
  for (const word of text.match(new RegExp(`\\S{1,${longest}}`, 'gu')) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** `top` is that of the first line. */
export function textLines(lines: string[], left: number, top: number): Markup[] {
  return lines.map(
    (line, at) => svg`<text x="${left}" y="${top + TEXT_SIZE + at * LINE_HEIGHT}">${line}</text>`,
  );
}

export function pathOf(lines: Point[][], ending = ''): string {
  const pointText = ([x, y]: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  return lines.map((line) => `M${line.map(pointText).join('L')}${ending}`).join('');
}
