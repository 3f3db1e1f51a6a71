/** The flight's track, the aircraft and the dropsondes on the map. */
import type { Feature } from 'geojson';
import type { MapLayerMouseEvent, Map as MapLibre } from 'maplibre-gl';
import { useEffect } from 'react';
import type { Flight } from '../../shared/api/campaign';
import { wrapLongitude } from '../../shared/model/sphere';
import { useCampaign, useFlightView } from '../campaign/campaign-state';
import { toCollection, toFeature } from './basemap';
import { setSourceData } from './use-maplibre';

function flightFeatures({ lat, lon, times }: Flight, timeMs?: number): Feature[] {
  const path = lon.map((east, at) => [wrapLongitude(east, lon[0]), lat[at]]);
  const flown = path.filter((_, at) => times[at] <= (timeMs ?? Number.POSITIVE_INFINITY));
  const aircraft = timeMs !== undefined && flown.at(-1);
  return [
    toFeature({ type: 'LineString', coordinates: path }, { done: false }),
    toFeature({ type: 'LineString', coordinates: flown }, { done: true }),
    ...(aircraft
      ? [toFeature({ type: 'Point', coordinates: aircraft }, { done: true, aircraft: true })]
      : []),
  ];
}

export function useFlightLayer(map?: MapLibre): void {
  const campaign = useCampaign().data;
  const { timeMs, sonde: chosen } = useFlightView();
  useEffect(() => {
    if (!map) return;
    const sondes = (campaign?.sondes ?? []).flatMap(({ name, lat, lon, time }) => {
      const done = !(timeMs !== undefined && Date.parse(time ?? '') > timeMs);
      return lat === null || lon === null
        ? []
        : toFeature(
            { type: 'Point', coordinates: [lon, lat] },
            { name, done, chosen: name === chosen },
          );
    });
    const tracks =
      campaign?.flights.slice(0, 1).flatMap((flight) => flightFeatures(flight, timeMs)) ?? [];
    setSourceData(map, 'flight', toCollection([...sondes, ...tracks]));
  }, [map, campaign, timeMs, chosen]);

  useEffect(() => {
    const choose = ({ features }: MapLayerMouseEvent): void =>
      useFlightView.setState({ sonde: features?.[0].properties.name });
    return map?.on('click', 'sondes', choose).unsubscribe;
  }, [map]);
}
