/** Natural Earth's 1:10 million coastline, from world-atlas's TopoJSON. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { GeometryCollection, MultiPolygon, Topology, Transform } from 'topojson-specification';
import { lazy } from '../../shared/model/lazy';

/** A stretch of coast, as longitude and latitude in turn. */
interface CoastLine {
  degrees: Float64Array;
  southDeg: number;
  northDeg: number;
}

/** Short lines let a search pass over most of a continent. */
const LINE_NUMBERS = 256;
const [ARCS_START, ARCS_END] = ['"arcs":[[[', ']]],'];
const [ZERO, MINUS, COMMA, CLOSE] = [...'0-,]'].map((letter) => letter.charCodeAt(0));

function readBytes(): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json'));
}

export function readLand(): Topology {
  return JSON.parse(readBytes().toString());
}

/** An arc that two rings share has land on both sides, or on neither. */
function arcsUsedOnce({ objects }: Topology): Set<number> {
  const { geometries } = objects.land as GeometryCollection;
  const once = new Set<number>();
  for (const signed of (geometries as MultiPolygon[]).flatMap((one) => one.arcs.flat(2))) {
    const index = signed < 0 ? ~signed : signed;
    if (!once.delete(index)) once.add(index);
  }
  return once;
}

/** The integers of "1,2],[3,-4]". JSON.parse would make an array of each point, in ten times the time and memory. */
function integersIn(text: Uint8Array): Float64Array {
  const numbers = new Float64Array(text.length >> 1);
  let count = 0;
  let sign = 1;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter >= ZERO && letter <= ZERO + 9) value = 10 * value + letter - ZERO;
    else if (letter === MINUS) sign = -1;
    else if (letter === CLOSE || (letter === COMMA && text[at - 1] !== CLOSE)) {
      numbers[count++] = sign * value;
      sign = 1;
      value = 0;
    }
  }
  return numbers.subarray(0, count);
}

/** In place. TopoJSON gives each point as a step from the last. */
function toDegrees(steps: Float64Array, { scale, translate }: Transform): Float64Array {
  for (let axis = 0; axis < 2; axis++) {
    for (let at = axis, total = 0; at < steps.length; at += 2) {
      total += steps[at];
      steps[at] = total * scale[axis] + translate[axis];
    }
  }
  return steps;
}

function lineOf(degrees: Float64Array): CoastLine {
  let southDeg = 90;
  let northDeg = -90;
  for (let at = 1; at < degrees.length; at += 2) {
    southDeg = Math.min(southDeg, degrees[at]);
    northDeg = Math.max(northDeg, degrees[at]);
  }
  return { degrees, southDeg, northDeg };
}

export const coastLines = lazy((): CoastLine[] => {
  const bytes = readBytes();
  const [start, end] = [bytes.indexOf(`}},${ARCS_START}`) + 3, bytes.lastIndexOf(ARCS_END)];
  const outline = JSON.parse(`${bytes.subarray(0, start)}${bytes.subarray(end + ARCS_END.length)}`);
  const once = arcsUsedOnce(outline);
  const lines: CoastLine[] = [];
  for (let from = start + ARCS_START.length, index = 0; from < end; index++) {
    const to = bytes.indexOf(']]', from);
    const arc = toDegrees(integersIn(bytes.subarray(from, to + 1)), outline.transform);
    for (let at = 0; once.has(index) && at < arc.length - 2; at += LINE_NUMBERS)
      lines.push(lineOf(arc.subarray(at, at + LINE_NUMBERS + 2)));
    from = to + ']],[['.length;
  }
  return lines;
});
