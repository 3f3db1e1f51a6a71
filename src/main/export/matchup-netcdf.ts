/** Matchups as CF's discrete points, each at its in situ record's place and time. */
import { describeMatchups, type Matchup, type MatchupResult } from '../../shared/api/matchups';
import type { Provenance } from '../../shared/api/session';
import { neutralField } from '../../shared/model/field-names';
import type { FieldInfo } from '../../shared/model/products';
import type {
  AttributesToWrite,
  NetcdfContent,
  VariableToWrite,
} from '../containers/netcdf-writer';
import { provenanceAttributes } from './provenance-attributes';

const DIMENSION = 'obs';
const SECONDS = 'seconds since 1970-01-01 00:00:00';
/** The pixel's, which give way to the point's own. */
const RENAMED: Record<string, string> = { lat: 'pixel_lat', lon: 'pixel_lon' };

const COLUMNS: Record<string, [longName: string, units?: string]> = {
  file: ["the swath's file"],
  row: ["the pixel's row, from 0", '1'],
  col: ["the pixel's column, from 0", '1'],
  lat: ["the pixel's latitude", 'degree'],
  lon: ["the pixel's longitude", 'degree'],
  distance_km: ["distance to the pixel's centre", 'km'],
  minutes: ["in situ time minus the pixel's", 'min'],
  platform: ['in situ platform'],
  insitu_file: ['in situ file'],
  insitu_sst: ['in situ SST as reported, before any skin offset', 'K'],
  insitu_quality: ['in situ quality level', '1'],
  insitu_depth: ['depth of the in situ SST', 'm'],
  satellite_sst: ["our SST, or failing that the producer's", 'K'],
  difference: ['satellite minus in situ SST, after the skin offset', 'K'],
  failed: ['screening tests that failed'],
};

/** As UDUNITS spells them. */
function cfUnits(units: string): string {
  if (units === '°') return 'degree';
  return units.replace('⁻', '-').normalize('NFKC').replace('μ', 'u').replace('°', 'deg') || '1';
}

function column(name: string, matchups: Matchup[], field: FieldInfo): VariableToWrite {
  const cells = matchups.map((one) => one[name]);
  const isText =
    name in COLUMNS ? !COLUMNS[name][1] : cells.some((cell) => typeof cell === 'string');
  const [long_name, units] = COLUMNS[name] ?? [field.label, cfUnits(field.units)];
  const about = { long_name, coordinates: 'time lat lon' };
  const variable = { name: RENAMED[name] ?? name.replace(/\W/g, '_'), dimensions: [DIMENSION] };
  if (isText)
    return { ...variable, values: cells.map((cell) => String(cell ?? '')), attributes: about };
  return {
    ...variable,
    values: Float64Array.from(cells, (cell) => Number(cell ?? Number.NaN)),
    attributes: { _FillValue: Float64Array.of(Number.NaN), ...about, units: units ?? '1' },
  };
}

/** `fields` give the labels and units of the swath's own. */
export function matchupNetcdf(
  result: MatchupResult,
  provenance: Provenance,
  fields: FieldInfo[],
): NetcdfContent {
  const { matchups, synthetic } = result;
  const coordinate = (
    name: string,
    read: (one: Matchup) => number,
    attributes: AttributesToWrite,
  ): VariableToWrite => ({
    name,
    dimensions: [DIMENSION],
    values: Float64Array.from(matchups, read),
    attributes,
  });
  const pixelSeconds = ({ time }: Matchup): number => Date.parse(time ?? '') / 1000;
  const names = new Set([...Object.keys(COLUMNS), ...matchups.flatMap(Object.keys)]);
  for (const name of ['time', 'insitu_lat', 'insitu_lon']) names.delete(name);
  return {
    dimensions: { [DIMENSION]: matchups.length },
    attributes: {
      Conventions: 'CF-1.8',
      featureType: 'point',
      title: `${synthetic ? 'SYNTHETIC ' : ''}SST matchups made by Swathscope`,
      summary: describeMatchups(result),
      source: provenance.inputs.map(({ name }) => name).join(', '),
      swathscope_limits: JSON.stringify(result.limits),
      ...provenanceAttributes(provenance, result),
    },
    variables: [
      coordinate('time', (one) => Math.round(pixelSeconds(one) + 60 * one.minutes), {
        standard_name: 'time',
        units: SECONDS,
      }),
      coordinate('lat', (one) => one.insitu_lat, {
        standard_name: 'latitude',
        units: 'degrees_north',
      }),
      coordinate('lon', (one) => one.insitu_lon, {
        standard_name: 'longitude',
        units: 'degrees_east',
      }),
      coordinate('pixel_time', pixelSeconds, { long_name: "the pixel's time", units: SECONDS }),
      ...[...names].map((name) =>
        column(name, matchups, fields.find((field) => field.name === name) ?? neutralField(name)),
      ),
    ],
  };
}
