/** The map of the open files. */
import { min } from 'd3-array';
import type { MapRequest, Mark } from '../../../shared/api/figures';
import type { Source } from '../../../shared/api/session';
import { FileError } from '../../../shared/model/errors';
import { formatTime, isoTime } from '../../../shared/model/format';
import { QUALITY_OWNERS } from '../../../shared/model/judges';
import type { RecipeChoices } from '../../../shared/model/recipe';
import { toVector, type Vector } from '../../../shared/model/sphere';
import { qualityBy } from '../../fields/attribution';
import type { Run } from '../../fields/run';
import { summarisePoints } from '../../questions/companions';
import { placementOf } from '../../questions/placement';
import type { Session } from '../../questions/session';
import { placesOfRegion } from './framing';
import type { MapContent } from './map-panel';
import { blocksWithData } from './pixel-raster';
import { type SwathLayer, swathLayer } from './swath-layer';

/** A field's label, with whose SST it is made from where that is not said. */
function ownedLabel({ resolved: { retrieval } }: Run, { field }: SwathLayer): string {
  if (field.name === 'sst_retrieved') return `Swathscope's SST, ${retrieval?.id}`;
  if (field.name !== 'sst_difference') return field.label;
  return `${retrieval ? "Swathscope's" : "Producer's"} SST − reference`;
}

export function describeSelection(run: Run, { style: { greyBelow, field } }: SwathLayer): string {
  const by = qualityBy(run);
  const { screen, tests, recipe } = run.resolved;
  const isEdited = Object.keys(recipe.thresholds).some((key) =>
    tests.some(({ id }) => key.startsWith(`${id}.`)),
  );
  const owner = `${QUALITY_OWNERS[by]}${by === 'swathscope' ? `, screen ${screen.id}${isEdited ? ' with edited limits' : ''}` : ''}`;
  if (by === 'nobody') return 'every pixel, as nobody screened them';
  if (greyBelow > 0) return `quality ≥ ${greyBelow} (${owner})`;
  return field === 'quality' ? `every quality (${owner})` : 'every quality';
}

export function swathOf(
  run: Run,
  layer: SwathLayer,
  celsius?: boolean,
): NonNullable<MapContent['swath']> {
  const mesh = placementOf(run.granule).mesh([0, layer.rows]);
  if (mesh.length === 0)
    throw new FileError(
      run.granule.swath.path,
      'none of its pixels has a position, so there is no map',
    );
  return { layer, mesh, label: ownedLabel(run, layer), celsius };
}

export function placesOfMarks(marks: Mark[]): Vector[] {
  return marks
    .flatMap(({ place, outline = [] }) => (place ? [place, ...outline] : outline))
    .map(([lon, lat]) => toVector(lat, lon));
}

export function companionsOf(
  session: Session,
  hidden: string[] = [],
): Pick<MapContent, 'tracks' | 'points'> {
  const { series, swath } = session.inputs;
  return {
    tracks: hidden.includes('track') ? [] : session.overpasses.map((one) => one.summary()),
    points: series
      .map((one) => summarisePoints(one, swath))
      // Records of another day would pass for the swath's own.
      .filter(({ near_swath }) => near_swath || !swath)
      .filter(({ campaign }) => !hidden.includes(campaign ? 'flight' : 'buoys')),
  };
}

export function sessionMap(
  session: Session,
  recipe: RecipeChoices,
  request: MapRequest,
): MapContent {
  const { region, marks, hidden = [] } = request;
  const common = {
    ...companionsOf(session, hidden),
    marks,
    hidesGraticule: hidden.includes('graticule'),
  };
  if (!session.granule && !session.inputs.swath) {
    const { tracks = [], points = [] } = companionsOf(session);
    const places = [...tracks, ...points].flatMap(({ lat, lon }) =>
      lat.flatMap((latDeg, at) =>
        latDeg === null || lon[at] === null ? [] : [toVector(latDeg, lon[at])],
      ),
    );
    const [{ path, product }] = session.inputs.products;
    const times = [
      ...session.inputs.lidars.map((one) => one.times),
      ...session.inputs.series.map((one) => one.times()),
    ].map((own) => min(own));
    if (places.length === 0) throw new FileError(path, 'it has no position to draw');
    return {
      ...common,
      heading: [`${product}, ${formatTime(isoTime(min(times, (ms) => ms) ?? Number.NaN))}`],
      places: region ? placesOfRegion(region) : places,
    };
  }
  const run = session.run(recipe);
  const swath = swathOf(run, swathLayer(run, request), request.celsius);
  const { product, platform, start } = session.summary().swath ?? {};
  return {
    ...common,
    swath,
    heading: [
      `${[...new Set([product, platform])].join(', ')}, ${formatTime(start ?? null)}`,
      `In colour: ${describeSelection(run, swath.layer)}.`,
    ],
    places: region
      ? placesOfRegion(region)
      : blocksWithData({ ...swath.layer, mesh: swath.mesh }).flatMap(({ corners }) => corners),
  };
}

/** With the notes on the fields that are drawn. */
export function sourceOfMaps(session: Session, recipe: RecipeChoices, maps: MapContent[]): Source {
  const { provenance, caveats } = session.source(recipe);
  const names = maps.flatMap(({ swath }) => swath?.layer.field.name ?? []);
  if (names.length === 0) return { provenance, caveats };
  const run = session.run(recipe);
  return {
    provenance,
    caveats: {
      synthetic: caveats.synthetic,
      assumptions: [...new Set([...caveats.assumptions, ...run.notesOn(names)])],
      warnings: [...caveats.warnings, ...placementOf(run.granule).warnings()],
    },
  };
}
