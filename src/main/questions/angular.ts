/** The angular signature of missed cloud, for one band of a run. */
import { mean, range } from 'd3-array';
import type { Angular, AngularOptions } from '../../shared/api/campaign';
import {
  type CloudContrast,
  type CloudForm,
  condensationLevel,
} from '../../shared/model/broken-cloud';
import { FileError } from '../../shared/model/errors';
import { angularBins, fitClouds, type SkySample } from '../analysis/angular';
import type { Run } from '../fields/run';
import { departureField } from '../physics/infrared/clear-sky';
import { observe } from '../physics/infrared/model';
import { pressureAtHeight, surfaceAir } from '../physics/infrared/profile';
import { secantOf } from '../physics/infrared/tie-states';
import { type ClearSky, optionalValues } from '../physics/scene';
import { fieldInfo } from './result-summary';
import { skyClasses } from './sky-classes';

/** NAST-I's steps. */
const BIN_DEG = 7.5;
/** The air over so many cloudy pixels, evenly spread, stands for that of all. */
const SAMPLED_PIXELS = 24;
const LAPSE_K_PER_KM = 8;

type Atmosphere = NonNullable<ReturnType<NonNullable<ClearSky['atmosphereAt']>>>;

function requireBand({ scene, granule }: Run, chosen?: string): string {
  const bands = scene.clearSky?.bands ?? [];
  const band = chosen ?? (bands.includes('bt11') ? 'bt11' : bands.at(0));
  if (band && bands.includes(band)) return band;
  const cause = bands.length
    ? `"${band}" is not simulated; choose from ${bands.join(', ')}`
    : 'nothing can be calculated for it. That needs a modelled band, view angles and a reference SST';
  throw new FileError(granule.swath.path, cause);
}

function cloudOver(
  airs: Atmosphere[],
  surfaceK: number,
  givenK?: number,
): Omit<NonNullable<Angular['cloud']>, 'wavenumber'> | undefined {
  if (givenK !== undefined)
    return {
      surface_k: surfaceK,
      cloud_k: givenK,
      base_km: Math.max(0, (surfaceK - givenK) / LAPSE_K_PER_KM),
    };
  if (airs.length === 0) return undefined;
  const levels = airs.map(({ profile }) => condensationLevel(...surfaceAir(profile)));
  return {
    surface_k: surfaceK,
    cloud_k: mean(levels, ({ temperature }) => temperature) as number,
    base_km: mean(levels, ({ height_km }) => height_km) as number,
  };
}

/** Eq. 10 has no air. With it, an overcast view differs from a clear one by this share of Ts − Tc. */
function transmittedAt(
  airs: Atmosphere[],
  band: string,
  cloud: NonNullable<Angular['cloud']>,
  zenithDeg: number,
): number {
  const contrastsK = airs.map(({ channels, profile, view }) => {
    const clear = { ...view, secant: secantOf(zenithDeg) };
    const overcast = {
      ...clear,
      cloud: { hpa: pressureAtHeight(profile, cloud.base_km), temperatureK: cloud.cloud_k },
    };
    const [[clearSky], [cloudy]] = [clear, overcast].map((one) =>
      observe([channels[band]], profile, one),
    );
    return clearSky.btK - cloudy.btK;
  });
  return (mean(contrastsK) ?? 0) / (cloud.surface_k - cloud.cloud_k) || 0;
}

function angularAssumptions(options: AngularOptions, attenuates: boolean): string[] {
  return [
    'The fit takes the clear class as free of cloud, pixels as independent, and the clouds as opaque, alike and placed at random. An error that differs between the classes, as in the reference SST, goes into the fraction.',
    options.cloudK === undefined
      ? "The clouds are at the condensation level of the profiles' lowest air."
      : `The clouds' height follows from their temperature, at ${LAPSE_K_PER_KM} K/km.`,
    attenuates
      ? 'Unlike eq. 10, the model allows for the air above the clouds, which weakens their signal.'
      : 'As in eq. 10, the air above the clouds is left out, so the fraction comes out too low.',
  ];
}

export function angularSignature(run: Run, options: AngularOptions): Angular {
  const { scene } = run;
  const band = requireBand(run, options.band);
  const clearSky = scene.clearSky as ClearSky;
  const [departures, zeniths] = [departureField(band), 'sensor_zenith'].map((name) =>
    run.field(name).values(),
  );
  const [sides, land] = ['scan_angle', 'land'].map((name) => optionalValues(scene, name));
  const known = new Uint32Array(departures.length)
    .map((_, index) => index)
    .filter((index) => !Number.isNaN(departures[index] + zeniths[index]) && land?.[index] !== 1);
  const { name, rule, skyAt, usable, warnings } = skyClasses(run, options, known);
  const [clear, cloudy] = ['clear', 'cloudy'].map((sky) =>
    usable.filter((index) => skyAt(index) === sky),
  );
  const sampleOf = (pixels: Uint32Array): SkySample => ({
    zenithDeg: Float32Array.from(pixels, (index) =>
      sides && sides[index] < 0 ? -zeniths[index] : zeniths[index],
    ),
    differenceK: Float32Array.from(pixels, (index) => -departures[index]),
  });

  const sampled = range(cloudy.length && SAMPLED_PIXELS).map(
    (at) => cloudy[Math.floor(((at + 0.5) * cloudy.length) / SAMPLED_PIXELS)],
  );
  const airs = sampled.flatMap((index) => clearSky.atmosphereAt?.(index) ?? []);
  const seaK = scene.values(clearSky.guessField);
  const surfaceK = mean(cloudy, (index) => seaK[index]);
  const level = surfaceK === undefined ? undefined : cloudOver(airs, surfaceK, options.cloudK);
  const cloud = level
    ? { ...level, wavenumber: 1e4 / (scene.field(band).wavelengthUm ?? Number.NaN) }
    : null;
  const attenuates = options.attenuate !== false && airs.length > 0;

  const bin = options.bin ?? BIN_DEG;
  const bins = angularBins(sampleOf(clear), sampleOf(cloudy), bin).map((one) => ({
    ...one,
    transmitted: cloud && attenuates ? transmittedAt(airs, band, cloud, one.mean_zenith) : 1,
  }));
  const form: CloudForm = { shape: options.shape ?? 'semi-ellipsoid', tiltDeg: options.tilt ?? 0 };
  const contrast: CloudContrast | null = cloud && {
    surfaceK: cloud.surface_k,
    cloudK: cloud.cloud_k,
    wavenumberPerCm: cloud.wavenumber,
  };
  const caveats = run.caveats();
  const empty = Object.entries({ clear, cloudy }).flatMap(([sky, { length }]) =>
    length ? [] : `No pixel is in the ${sky} class.`,
  );
  return {
    band: fieldInfo(scene.field(band)),
    classes: name,
    rule,
    bin,
    bins,
    form,
    cloud,
    fit: contrast && fitClouds(bins, form, contrast),
    synthetic: caveats.synthetic,
    assumptions: [
      ...new Set([
        ...caveats.assumptions,
        ...clearSky.assumptions,
        ...run.notesOn([name, options.spread ?? '']),
        ...angularAssumptions(options, attenuates),
      ]),
    ],
    warnings: [...caveats.warnings, ...warnings, ...empty],
  };
}
