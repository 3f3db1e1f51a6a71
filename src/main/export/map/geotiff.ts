/** A field's values on a regular grid, as a GeoTIFF. */
import { extent } from 'd3-array';
import type { Region } from '../../../shared/api/figures';
import { LAND_BIT } from '../../../shared/api/layers';
import type { Source } from '../../../shared/api/session';
import { type Footprint, footprintOf } from '../../../shared/mesh/locate';
import { InputError } from '../../../shared/model/errors';
import { formatCount, formatNumber } from '../../../shared/model/format';
import { toLatLon, type Vector } from '../../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { caveatLines } from '../../../shared/text/caveat-lines';
import { type Point, svg, wellFormed } from '../figure/markup';
import type { MapContent } from './map-panel';
import { blocksWithData, NO_PIXEL, pixelIndices, pixelSideKm } from './pixel-raster';
import { type Projection, plateCarree, polarStereographic, unwrapRegion } from './projection';
import { tiffOf } from './tiff';

const MOST_CELLS = 2 ** 26;
const FINEST_SHARE = 0.05;
const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;
/** A swath that comes nearer to a pole than the first, and keeps within the second, gets a polar grid. */
const POLAR = { reachesDeg: 82, keepsDeg: 45 };
const TAG = {
  description: 270,
  scale: 33550,
  tiePoint: 33922,
  keys: 34735,
  metadata: 42112,
  noData: 42113,
};

interface Grid {
  projection: Projection;
  epsg: number;
  /** The top left corner and the sides of a cell, in the units of that system. */
  corner: Point;
  step: Point;
  cell: string;
}

/** As many cells as the swath's resolution needs, unless `cols` says. */
function shapeOf([acrossKm, downKm]: Point, pixelKm: number, cols?: number): Point {
  const leastKm = Math.sqrt((acrossKm * downKm) / MOST_CELLS) * 1.01;
  const cellKm = cols ? acrossKm / cols : Math.max(pixelKm, leastKm);
  const shape: Point = [
    cols ?? Math.ceil(acrossKm / cellKm - 0.01),
    Math.max(1, Math.ceil(downKm / cellKm - 0.01)),
  ];
  if (shape[0] * shape[1] <= MOST_CELLS) return shape;
  throw new InputError(
    `a grid of ${shape.join(' × ')} has over ${formatCount(MOST_CELLS)} cells. Give a smaller --width`,
  );
}

function geographicGrid(region: Region, pixelKm: number, cols?: number): Grid {
  const [west, south, east, north] = region;
  const shrink = Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE);
  const spansKm: Point = [(east - west) * shrink * KM_PER_DEGREE, (north - south) * KM_PER_DEGREE];
  const [width, height] = shapeOf(spansKm, pixelKm, cols);
  const step: Point = [(east - west) / width, (north - south) / height];
  return {
    projection: plateCarree(region, width, height),
    epsg: 4326,
    corner: [west, north],
    step,
    cell: step.map((deg) => `${formatNumber(Number(deg.toPrecision(3)))}°`).join(' by '),
  };
}

function polarGrid(places: Vector[], pole: number, pixelKm: number, cols?: number): Grid {
  const inMetres = polarStereographic(pole, [0, 0], 1, [0, 0]);
  const points = places.map(toLatLon).map(({ lat, lon }) => inMetres.pointOf(lon, lat));
  const [[left, right], [top, bottom]] = [0, 1].map(
    (axis) => extent(points, (point) => point[axis]) as Point,
  );
  const shape = shapeOf([(right - left) / 1000, (bottom - top) / 1000], pixelKm, cols);
  const stepM = Math.max((right - left) / shape[0], (bottom - top) / shape[1]);
  return {
    projection: polarStereographic(pole, [left, -top], stepM, shape),
    epsg: pole > 0 ? 3995 : 3031,
    corner: [left, -top],
    step: [stepM, stepM],
    cell: `${Math.round(stepM)} m`,
  };
}

function gridFor(places: Vector[], pixelKm: number, cols?: number): Grid {
  const { west, south, east, north } = footprintOf(places) as Footprint;
  if (north > POLAR.reachesDeg && south > POLAR.keepsDeg)
    return polarGrid(places, 90, pixelKm, cols);
  if (south < -POLAR.reachesDeg && north < -POLAR.keepsDeg)
    return polarGrid(places, -90, pixelKm, cols);
  // A swath that lies over a pole has no corner there.
  const [bottom, top] = [south, north].map((lat) =>
    Math.abs(lat) > 88 ? 90 * Math.sign(lat) : lat,
  );
  return geographicGrid([west, bottom, east, top], pixelKm, cols);
}

/** GeoTIFF 1.1's keys: the kind of system, that a value is of a cell's area, and the system's code. */
function geoKeys(epsg: number): Uint16Array {
  const [model, systemKey] = epsg === 4326 ? [2, 2048] : [1, 3072];
  return Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, model, 1025, 0, 1, 1, systemKey, 0, 1, epsg);
}

/** GDAL unescapes each item twice. */
function gdalMetadata(items: Record<string, string>, band: Record<string, string>): string {
  const text = (value: string): string => String(svg`${value}`);
  return wellFormed(
    svg`<GDALMetadata>${Object.entries(items).map(
      ([name, value]) => svg`<Item name="${name}">${text(value)}</Item>`,
    )}${Object.entries(band).map(
      ([role, value]) =>
        svg`<Item name="${role.toUpperCase()}" sample="0" role="${role}">${text(value)}</Item>`,
    )}</GDALMetadata>`,
  );
}

export function geotiffOf(
  { swath, heading, places }: MapContent,
  { provenance, caveats }: Source,
  { region, cols }: { region?: Region; cols?: number },
): { bytes: Uint8Array; note: string } {
  if (!swath || swath.layer.field.channels)
    throw new InputError(
      'a GeoTIFF holds the values of one field of a swath or a grid, and this map has none',
    );
  const { layer, mesh, label } = swath;
  const placed = { ...layer, mesh };
  // In cells this small, the one at a pixel's centre holds that pixel, however the swath is turned.
  const pixelKm = pixelSideKm(blocksWithData(placed), FINEST_SHARE) / Math.SQRT2;
  const grid = region
    ? geographicGrid(unwrapRegion(region), pixelKm, cols)
    : gridFor(places, pixelKm, cols);
  const { width, height } = grid.projection;
  const values = Float32Array.from(pixelIndices(placed, grid.projection), (index) =>
    index === NO_PIXEL || layer.quality[index] % LAND_BIT < layer.style.greyBelow
      ? Number.NaN
      : layer.values[index],
  );
  const note = `Regridded to ${width} × ${height} cells of ${grid.cell} in EPSG:${grid.epsg}. Each holds the value of the pixel under its centre; nothing is averaged.`;
  const description = [
    `${caveats.synthetic ? 'SYNTHETIC. ' : ''}${label}. ${heading[0]}.`,
    heading[1].replace('In colour', 'Kept'),
    note,
  ];
  const items = { provenance: JSON.stringify(provenance), caveats: caveatLines(caveats).join(' ') };
  const bytes = tiffOf(values, width, height, {
    [TAG.description]: description.join(' '),
    [TAG.scale]: Float64Array.of(...grid.step, 0),
    [TAG.tiePoint]: Float64Array.of(0, 0, 0, ...grid.corner, 0),
    [TAG.keys]: geoKeys(grid.epsg),
    [TAG.metadata]: gdalMetadata(items, { description: label, unittype: layer.field.units }),
    [TAG.noData]: 'nan',
  });
  return { bytes, note };
}
