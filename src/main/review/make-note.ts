/** A case about one moment of a flight or about a sonde, which needs no swath. */
import { leastIndex } from 'd3-array';
import type { Flight, SondeProfile } from '../../shared/api/campaign';
import type { Case, CasePicture, Remarks, View } from '../../shared/api/review';
import { automaticLimits } from '../../shared/colour/limits';
import { InputError } from '../../shared/model/errors';
import {
  axisLabel,
  formatPosition,
  formatTime,
  formatValue,
  isoTime,
} from '../../shared/model/format';
import type { RecipeChoices } from '../../shared/model/recipe';
import { drawCasePicture } from '../export/report/case-picture';
import { campaignOf } from '../questions/campaign';
import type { Session } from '../questions/session';
import { newId } from './changes';
import { caseFiles } from './make-case';

export interface NoteRequest {
  recipe: RecipeChoices;
  remarks: Remarks;
  /** The name of the flight's or the sonde's file, and of the variable that is on show. */
  moment: { file: string; timeMs: number; variable?: string };
  view: View;
}

const PICTURE_ROWS = 12;

/** A sonde is a flight of one point, its launch. */
function asFlight({ name, time, lat, lon, levels }: SondeProfile): Flight {
  const lowest = { name: 'tdry', label: 'Lowest air temperature', units: 'K' };
  return {
    name,
    has_spectra: false,
    times: [Date.parse(time ?? '')],
    lat: [lat ?? Number.NaN],
    lon: [lon ?? Number.NaN],
    fields: [{ ...lowest, values: [levels[0].temperature] }],
  };
}

/** The variable around the moment, as a band of colour. */
function pictureOf({ times }: Flight, field: Flight['fields'][number], point: number): CasePicture {
  const cols = times.length;
  const values = Float32Array.from(
    { length: PICTURE_ROWS * cols },
    (_, at) => field.values[at % cols] ?? Number.NaN,
  );
  const picture = drawCasePicture(
    {
      rows: PICTURE_ROWS,
      cols,
      field,
      values,
      quality: new Uint8Array(values.length),
      colourMap: 'viridis',
      limits: automaticLimits(field.name, values, () => true) ?? [0, 1],
      greyBelow: 0,
    },
    [[point + 0.5, 0]],
  );
  const [left, , width] = picture.box;
  const [from, to] = [left, left + width - 1].map((at) => formatTime(isoTime(times[at])));
  return { ...picture, caption: `${axisLabel(field)}, from ${from} on the left to ${to}.` };
}

export function makeNote(
  session: Session,
  { recipe, remarks, moment, view }: NoteRequest,
  reviewPath: string,
): Case {
  const { flights, sondes } = campaignOf(session.inputs);
  const flight = [...flights, ...sondes.map(asFlight)].find(({ name }) => name === moment.file);
  if (!flight?.fields.length) throw new InputError(`no flight or sonde "${moment.file}" is open`);
  const point = Math.max(0, leastIndex(flight.times, (ms) => Math.abs(ms - moment.timeMs)) ?? 0);
  const shown = flight.fields.find(({ name }) => name === moment.variable) ?? flight.fields[0];
  const [lat, lon] = [flight.lat[point], flight.lon[point]].map((deg) =>
    Number.isNaN(deg) ? null : deg,
  );
  const time = isoTime(flight.times[point]);
  const { provenance, caveats } = session.source(recipe);
  const now = new Date().toISOString();
  return {
    id: newId(),
    ...remarks,
    kind: 'track',
    moment_of: flight.name,
    created: now,
    modified: now,
    lat,
    lon,
    row: 0,
    col: point,
    time,
    outline: { map: [], scan: [0, PICTURE_ROWS].map((row) => [point + 0.5, row]) },
    files: caseFiles(session, reviewPath),
    swathscope: provenance.version as string,
    recipe: provenance.recipe ?? {},
    view,
    values: { lat, lon, [shown.name]: shown.values[point] },
    inspector: {
      Moment: {
        File: flight.name,
        Time: formatTime(time),
        Position: formatPosition(lat, lon),
        [shown.label]: formatValue(shown.values[point], shown.units),
      },
    },
    ...caveats,
    revisions: [newId()],
    picture: pictureOf(flight, shown, point),
  };
}
