/** Cases as CSV and GeoJSON. */
import type { Feature, Geometry, Position } from 'geojson';
import type { Case } from '../../shared/api/review';
import { plainCsv } from '../../shared/text/table-csv';
import { cutLine, cutRing } from './date-line';

const COLUMNS = [
  'id',
  'label',
  'note',
  'author',
  'status',
  'kind',
  'lat',
  'lon',
  'row',
  'col',
  'time',
  'created',
  'modified',
  'conflict_with',
  'synthetic',
];
const VALUES = ['quality', 'sst_retrieved', 'sst', 'sst_reference', 'bt11', 'sensor_zenith'];

function caseRow(one: Case): object {
  const [{ name, sha256 }] = one.files;
  return {
    ...Object.fromEntries(COLUMNS.map((column) => [column, one[column] ?? null])),
    ...(one.moment_of && { row: null, col: null }),
    file: name,
    sha256,
    ...Object.fromEntries(VALUES.map((field) => [field, one.values[field] ?? null])),
    ...Object.fromEntries(
      Object.entries(one.statistics ?? {}).map(([key, value]) => [`shape_${key}`, value]),
    ),
    recipe: JSON.stringify(one.recipe),
    assumptions: [...one.warnings, ...one.assumptions].join(' '),
  };
}

export function casesCsv(cases: Case[]): string {
  return plainCsv(cases.map(caseRow), cases.length ? undefined : COLUMNS);
}

function geometryOf({ kind, lat, lon, outline }: Case): Geometry | null {
  const path: Position[] = outline?.map ?? [];
  if (kind === 'region' && path.length > 3) {
    const parts = cutRing(path).map((ring) => [ring]);
    return parts.length === 1
      ? { type: 'Polygon', coordinates: parts[0] }
      : { type: 'MultiPolygon', coordinates: parts };
  }
  if (path.length > 1) {
    const parts = cutLine(path);
    return parts.length === 1
      ? { type: 'LineString', coordinates: parts[0] }
      : { type: 'MultiLineString', coordinates: parts };
  }
  return lat === null || lon === null ? null : { type: 'Point', coordinates: [lon, lat] };
}

export function casesGeoJson(cases: Case[]): string {
  const features = cases.map(
    (one): Feature<Geometry | null> => ({
      type: 'Feature',
      id: one.id,
      geometry: geometryOf(one),
      properties: caseRow(one),
    }),
  );
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}
