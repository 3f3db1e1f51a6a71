/** What a sensor's SST bands read under a clear sky, and with cirrus laid over that sky. */
import { MODELLED, type ModelledSensor } from '../infrared/bands';
import { observe, type View } from '../infrared/model';
import { weightedSum } from '../infrared/predictors';
import { columnVapourMm, type Profile } from '../infrared/profile';
import { channelNamed } from '../infrared/trained';
import coefficients from './coefficients.json';
import { offsetPredictors } from './sbdart-offset';
import { type IceCloud, type IceOptics, throughIce } from './slab';

const OPTICS: Record<string, IceOptics & { sbdartOffset: number[] }> = coefficients.optics;

/** Returns a function from clouds, highest first, to each band's temperature by field name. */
export function cirrusSky(
  sensor: ModelledSensor,
  profile: Profile,
  view: View,
  likeSbdart = false,
): (clouds: IceCloud[]) => Record<string, number> {
  const bands = Object.entries(MODELLED[sensor].channels).filter(([, name]) => name in OPTICS);
  const channels = bands.map(([, name]) => channelNamed(name));
  const terms = offsetPredictors(columnVapourMm(profile), view.secant);
  const clearK = observe(channels, profile, view).map(
    ({ btK }, at) =>
      btK + (likeSbdart ? weightedSum(OPTICS[channels[at].name].sbdartOffset, terms) : 0),
  );
  return (clouds) => {
    const temperatures = channels.map((channel, at) =>
      clouds.reduceRight(
        (belowK, cloud) => throughIce(channel, OPTICS[channel.name], belowK, cloud, view.secant),
        clearK[at],
      ),
    );
    return Object.fromEntries(bands.map(([band], at) => [band, temperatures[at]]));
  };
}
