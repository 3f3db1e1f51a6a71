import type { RecipeChoices } from '../../shared/recipe';
import type { SessionSettings } from './session';

const SST_BANDS = ['bt37', 'bt39', 'bt40', 'bt11', 'bt12'];

/** For a command that gives statistics of the SST. Only the physical methods need the other bands. */
export function forStatistics({ screen, retrieval }: RecipeChoices): SessionSettings {
  const isPhysical = screen === 'cem' || retrieval === 'mtls' || retrieval === 'oem';
  return { withChecksums: true, bands: isPhysical ? undefined : SST_BANDS };
}
