/** The demo flight's spectra. Its three microwindows come from our clear-sky model; the lines between are invented. */
import { range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { condensationLevel } from '../../../shared/model/broken-cloud';
import { toLatLon, toVector, travel } from '../../../shared/model/sphere';
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { NetcdfContent, VariableToWrite } from '../../containers/netcdf-writer';
import { aircraftView } from '../../physics/aircraft';
import { MICROWINDOWS } from '../../physics/infrared/bands';
import { observe, planck } from '../../physics/infrared/model';
import { pressureAtHeight, surfaceAir } from '../../physics/infrared/profile';
import { glintWarming, viewTransmittance } from '../../physics/infrared/sun-glint';
import { secantOf } from '../../physics/infrared/tie-states';
import { channelNamed } from '../../physics/infrared/trained';
import { interpolate } from '../../physics/interpolate';
import { azimuthDeg, sunDirection, zenithDeg } from '../../physics/sun';
import { SYNTHETIC_NOTE } from '../orbit';
import { cloudCaster } from './cumulus';
import {
  ALTITUDE_KM,
  aircraftAt,
  airOver,
  FLIGHT_S,
  pointOf,
  seaK,
  TAKE_OFF_MS,
  WIND_MS,
} from './world';

const ANGLES_DEG = range(-45, 46, 7.5);
const SCAN_S = 13;
const WAVENUMBERS = range(860, 1000.1, 0.5);
const NOISE_K = 0.1;
const CHANNELS = Object.keys(MICROWINDOWS).map(channelNamed);
const WINDOWS = Object.values(MICROWINDOWS);

function lineDepthK(wavenumber: number): number {
  const fromWindow = Math.min(
    ...WINDOWS.map(([from, to]) => Math.max(0, from - wavenumber, wavenumber - to)),
  );
  return (
    Math.min(1, fromWindow / 2) *
    9 *
    Math.sin(wavenumber / 2.3) ** 16 *
    Math.sin(wavenumber / 17) ** 2
  );
}

/** In the three microwindows. */
function temperaturesAt(
  seconds: number,
  scanDeg: number,
  cast: ReturnType<typeof cloudCaster>,
): number[] {
  const aircraft = aircraftAt(seconds);
  const view = aircraftView({ ...aircraft, scanDeg, altitudeKm: ALTITUDE_KM });
  const place = travel(toVector(aircraft.lat, aircraft.lon), view.bearingDeg, view.groundKm);
  const point = pointOf(toLatLon(place));
  const profile = airOver(point);
  const level = condensationLevel(...surfaceAir(profile));
  const [bearing, lean] = [
    view.bearingDeg * RADIANS_PER_DEGREE,
    Math.tan(view.zenithDeg * RADIANS_PER_DEGREE),
  ];
  const cloudy = cast(
    point,
    { eastKm: -lean * Math.sin(bearing), northKm: -lean * Math.cos(bearing) },
    level.height_km,
  );

  const clearView = {
    sstK: seaK(point),
    windMs: WIND_MS,
    secant: secantOf(view.zenithDeg),
    observerHpa: pressureAtHeight(profile, ALTITUDE_KM),
  };
  const cloud = {
    hpa: pressureAtHeight(profile, level.height_km),
    temperatureK: level.temperature,
  };
  const overcast = observe(CHANNELS, profile, { ...clearView, cloud });
  const sun = sunDirection(TAKE_OFF_MS + 1000 * seconds);
  const glint = {
    sensorZenithDeg: view.zenithDeg,
    solarZenithDeg: zenithDeg(place, sun),
    azimuthDifferenceDeg: view.bearingDeg + 180 - azimuthDeg(place, sun),
    windMs: WIND_MS,
  };
  return observe(CHANNELS, profile, clearView).map(({ btK, perSst }, at) => {
    const um = 1e4 / CHANNELS[at].wavenumberPerCm;
    const passed =
      viewTransmittance(um, perSst, btK, clearView.sstK) **
      (1 + secantOf(glint.solarZenithDeg) / clearView.secant);
    return (1 - cloudy) * (btK + glintWarming(um)(glint, passed, btK)) + cloudy * overcast[at].btK;
  });
}

/** Only the mirror's angle and the time place a spectrum; the rest is in the navigation file. */
export function spectraContent(): NetcdfContent {
  const views = range(0, FLIGHT_S - SCAN_S, SCAN_S).flatMap((start) =>
    ANGLES_DEG.map((scanDeg, at) => ({ seconds: start + at, scanDeg })),
  );
  const cast = cloudCaster();
  const noise = randomNormal.source(randomLcg(0.29))(0, NOISE_K);
  const depthsK = WAVENUMBERS.map(lineDepthK);
  const radiances = views.flatMap(({ seconds, scanDeg }) => {
    const edgesK = temperaturesAt(seconds, scanDeg, cast).flatMap((kelvin) => [kelvin, kelvin]);
    return WAVENUMBERS.map((wavenumberPerCm, at) =>
      planck(
        { wavenumberPerCm, interceptK: 0, slope: 1 },
        interpolate(WINDOWS.flat(), edgesK, wavenumberPerCm) - depthsK[at] + noise(),
      ),
    );
  });
  const variable = (
    name: string,
    dimensions: string[],
    units: string,
    values: number[],
  ): VariableToWrite => ({
    name,
    dimensions,
    values: Float32Array.from(values),
    attributes: { units },
  });
  return {
    dimensions: { record: views.length, wavenumber: WAVENUMBERS.length },
    attributes: {
      comment: SYNTHETIC_NOTE,
      instrument: 'Demo interferometer',
      platform: 'Demo aircraft',
    },
    variables: [
      variable(
        'time',
        ['record'],
        `seconds since ${new Date(TAKE_OFF_MS).toISOString()}`,
        views.map(({ seconds }) => seconds),
      ),
      variable(
        'scan_angle',
        ['record'],
        'degrees',
        views.map(({ scanDeg }) => scanDeg),
      ),
      variable('wavenumber', ['wavenumber'], 'cm-1', WAVENUMBERS),
      variable('radiance', ['record', 'wavenumber'], 'mW m-2 sr-1 cm', radiances),
    ],
  };
}
