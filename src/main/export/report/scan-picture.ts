/** A case's own picture of the swath, in scan coordinates, on the page. */
import { html } from 'hono/html';
import { PNG } from 'pngjs';
import type { Case, CasePicture } from '../../../shared/api/review';
import { formatNumber } from '../../../shared/model/format';
import type { Markup } from '../figure/markup';
import { NO_VALUE, NO_VALUE_WORDS } from './case-picture';

/** What releases before 0.4.0 wrote, also under a scale that passes near white. */
const WHITE_WORDS = 'White has no value.';
const MOST_OLD_SIDE = 128;

function withoutWhite(picture: CasePicture): CasePicture {
  const { caption, scale, png } = picture;
  if (!caption.includes(WHITE_WORDS)) return picture;
  const unclear = {
    ...picture,
    caption: caption.replace(WHITE_WORDS, 'Pure white may be a value or none.'),
  };
  // Only a composite and the scale of greys reach pure white.
  if (!scale || scale.colours.every((colour) => /^#(..)\1\1$/.test(colour))) return unclear;
  try {
    const bytes = Buffer.from(png, 'base64');
    if (Math.max(bytes.readUInt32BE(16), bytes.readUInt32BE(20)) > MOST_OLD_SIDE) return unclear;
    const image = PNG.sync.read(bytes);
    for (let at = 0; at < image.data.length; at += 4)
      if (image.data.readUInt32BE(at) === 0xffffffff) image.data.set(NO_VALUE, at);
    const recoloured = PNG.sync.write(image).toString('base64');
    return { ...picture, caption: caption.replace(WHITE_WORDS, NO_VALUE_WORDS), png: recoloured };
  } catch {
    return unclear;
  }
}

function colourBar({ limits, colours }: NonNullable<CasePicture['scale']>): Markup {
  const steps = colours.map(
    (colour, at) => html`<rect x="${at}" width="1.1" height="1" fill="${colour}"/>`,
  );
  return html`<div class="bar">${formatNumber(limits[0])}
    <svg viewBox="0 0 ${colours.length} 1" preserveAspectRatio="none" aria-hidden="true">${steps}</svg>
    ${formatNumber(limits[1])}</div>` as Markup;
}

export function scanPicture({ picture: stored, outline, row, col }: Case): Markup {
  const picture = withoutWhite(stored);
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
  return html`<figure class="scan">
    <div class="picture">
      <img alt="${picture.caption}" src="data:image/png;base64,${picture.png}">
      <svg viewBox="${picture.box.join(' ')}" preserveAspectRatio="none" aria-hidden="true">${lines}</svg>
    </div>
    ${picture.scale && colourBar(picture.scale)}
    <figcaption>${picture.caption}</figcaption>
  </figure>` as Markup;
}
