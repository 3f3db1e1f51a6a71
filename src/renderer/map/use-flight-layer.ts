/** The flight's track, the aircraft and the dropsondes on the map. */
import { pairs } from 'd3-array';
import type { Feature } from 'geojson';
import type { MapLayerMouseEvent, Map as MapLibre } from 'maplibre-gl';
import { useEffect } from 'react';
import { unwrapped } from '../../shared/model/sphere';
import { type FlightTrace, pointAt, useFlight, useFlightView } from '../campaign/campaign-state';
import { toCollection, toFeature } from './basemap';
import { setSourceData } from './use-maplibre';

function trackFeatures({ flight, field, colourOf }: FlightTrace): Feature[] {
  const path = unwrapped(flight.lon.map((east, at) => [east, flight.lat[at]]));
  return [
    toFeature({ type: 'LineString', coordinates: path }, { edge: true }),
    ...pairs(path).map((coordinates, at) =>
      toFeature({ type: 'LineString', coordinates }, { colour: colourOf(field.values[at]) }),
    ),
  ];
}

export function useFlightLayer(map?: MapLibre): void {
  const { outing, trace, timeMs, sonde: chosen } = useFlight();
  useEffect(() => {
    if (map) setSourceData(map, 'flight', toCollection(trace ? trackFeatures(trace) : []));
  }, [map, trace]);

  useEffect(() => {
    if (!map) return;
    const sondes = (outing?.sondes ?? []).flatMap(({ name, lat, lon, time }) => {
      const properties = {
        name,
        done: !(Date.parse(time ?? '') > timeMs),
        chosen: name === chosen?.name,
      };
      return lat === null || lon === null
        ? []
        : toFeature({ type: 'Point', coordinates: [lon, lat] }, properties);
    });
    const aircraft = (trace ? [trace.flight] : []).map((flight) => {
      const at = pointAt(flight, timeMs);
      return toFeature(
        { type: 'Point', coordinates: [flight.lon[at], flight.lat[at]] },
        { aircraft: true },
      );
    });
    setSourceData(map, 'moment', toCollection([...sondes, ...aircraft]));
  }, [map, outing, trace, timeMs, chosen]);

  useEffect(() => {
    const choose = ({ features }: MapLayerMouseEvent): void =>
      useFlightView.setState({ sonde: features?.[0].properties.name });
    return map?.on('click', 'sondes', choose).unsubscribe;
  }, [map]);
}
