/** Gives a granule its clear sky: the user's simulation, or else our model's. */
import type { ProfileSource } from '../../inputs/profiles';
import { isModelled, MICROWINDOWS, MODELLED } from '../../physics/infrared/bands';
import { UNCORRECTED } from '../../physics/infrared/clear-sky';
import { simulateAtFootprints } from '../../physics/infrared/footprint-simulation';
import { simulateAtTies } from '../../physics/infrared/tie-simulation';
import { ASSUMED_WIND_MS, tieLayout } from '../../physics/infrared/tie-states';
import { channelIndex, MODEL } from '../../physics/infrared/trained';
import type { ClearSky } from '../../physics/scene';
import { SIMULATED_SST, SIMULATION_PARTS } from '../../products/simulation';
import type { FieldGraph } from '../graph/field-graph';

const NEEDS = ['sst_reference', 'sensor_zenith', 'lat'];

function usersClearSky(scene: FieldGraph): ClearSky | undefined {
  const bands = [...scene.fields.keys()].filter((name) => scene.has(name + SIMULATION_PARTS[0]));
  if (!scene.has(SIMULATED_SST) || bands.length === 0) return undefined;
  return {
    basis: 'a simulation file',
    bands,
    needs: [SIMULATED_SST],
    guessField: SIMULATED_SST,
    simulate(window, band) {
      const [btK, perSst, perLnVapour] = SIMULATION_PARTS.map((part) => window.values(band + part));
      return { btK, perSst, perLnVapour };
    },
    extraError: () => 0,
    assumptions: [
      'Clear-sky temperatures, their Jacobians and the first guess are those of your simulation file.',
    ],
  };
}

/** The model's channel for each of the scene's bands. */
function modelledBands(scene: FieldGraph): Record<string, string> {
  if (isModelled(scene.sensor))
    return Object.fromEntries(
      Object.entries(MODELLED[scene.sensor].channels).filter(([band]) => scene.has(band)),
    );
  const pairs = [...scene.fields.values()].flatMap(({ name, microwindow }) =>
    Object.entries(MICROWINDOWS)
      .filter(([, ends]) => `${ends}` === `${microwindow}`)
      .map(([channel]) => [name, channel]),
  );
  return Object.fromEntries(pairs);
}

function ourClearSky(scene: FieldGraph, profiles?: ProfileSource): ClearSky | undefined {
  const channels = modelledBands(scene);
  const bands = Object.keys(channels);
  if (bands.length === 0 || !NEEDS.every((name) => scene.has(name))) return undefined;
  const { rows, cols } = scene;
  const sensor = isModelled(scene.sensor) ? scene.sensor : undefined;
  const all = sensor ? MODELLED[sensor].channels : channels;
  const layout = sensor ? tieLayout(scene) : { step: 1, rows, cols };
  const profileAt = profiles?.over(scene, layout);
  const subject = sensor ? `${sensor} on ${MODELLED[sensor].platform}` : "the paper's microwindows";
  const guessesVapour = !profiles && !scene.has('tcwv');
  const { guessedCovarianceK2, lnColumnVapour } = MODEL.errors;
  const covariance = (first: string, second: string): number =>
    guessedCovarianceK2[channelIndex(all[first])][channelIndex(all[second])];
  const rms = (band: string): string => `${Math.sqrt(covariance(band, band)).toFixed(1)} K`;
  const errors = sensor
    ? `${rms('bt37')} rms at 3.7 µm and ${rms('bt12')} at 12 µm, which OEM allows for`
    : `${rms(bands[0])} rms`;
  const vapour = guessesVapour ? 'guessed water vapour' : "a file's water vapour";
  return {
    basis: profiles ? 'profiles' : vapour,
    bands,
    needs: NEEDS,
    guessField: 'sst_reference',
    ...(sensor
      ? simulateAtTies(scene, layout, channels, profileAt)
      : simulateAtFootprints(scene, channels, profileAt)),
    extraError: profiles ? () => 0 : covariance,
    lnVapourError: guessesVapour ? lnColumnVapour : undefined,
    assumptions: [
      `Clear-sky temperatures are from our model of ${subject}, at night, with no aerosol${UNCORRECTED}. The reference is taken as the skin SST.`,
      profiles
        ? `Profiles are from ${profiles.description}; what they lack is typical for the SST and latitude.`
        : `With no profile open, the air is the typical one for its SST, water vapour and latitude. That is wrong by ${errors}.`,
      ...(guessesVapour
        ? [
            `With no water vapour open, it is guessed from SST and latitude, to about ${Math.round(100 * lnColumnVapour)} %.`,
          ]
        : []),
      ...(scene.has('wind_speed')
        ? []
        : [`The sea's emissivity is for a wind of ${ASSUMED_WIND_MS} m/s.`]),
    ],
  };
}

export function chooseClearSky(scene: FieldGraph, profiles?: ProfileSource): ClearSky | undefined {
  return usersClearSky(scene) ?? ourClearSky(scene, profiles);
}
