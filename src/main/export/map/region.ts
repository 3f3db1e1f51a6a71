import type { Region } from '../../../shared/api/figures';
import { FileError } from '../../../shared/model/errors';
import { validRange } from '../../../shared/model/fields';
import { formatPosition } from '../../../shared/model/format';
import type { Run } from '../../fields/run';
import { unwrapRegion } from './projection';

function insideMask({ scene }: Run, region: Region): Uint8Array {
  const [west, south, east, north] = unwrapRegion(region);
  const [lat, lon] = [scene.values('lat'), scene.values('lon')];
  return new Uint8Array(lat.length).map((_, at) =>
    Number(lat[at] >= south && lat[at] <= north && (lon[at] - west + 720) % 360 <= east - west),
  );
}

/** 1 at each pixel whose centre is in the region. There must be one. */
export function requireInRegion(run: Run, region: Region): Uint8Array {
  const mask = insideMask(run, region);
  if (!mask.includes(1)) {
    const [[south, north], [west, east]] = ['lat', 'lon'].map((name) =>
      validRange(run.scene.values(name)),
    );
    throw new FileError(
      run.granule.swath.path,
      `none of its pixels lies in the region, which is given as west,south,east,north. They run from ${formatPosition(south, west)} to ${formatPosition(north, east)}`,
    );
  }
  return mask;
}
