/** What the map draws. Each array is of the whole swath, or of the `rows` that are asked for. */
import * as requests from './requests';
import type { Routing } from './routing';

export function addMapRoutes({ engineRoute }: Routing): void {
  engineRoute('mesh', requests.meshRequest, (engine, { rows }) => engine.mesh(rows));
  engineRoute('surface', requests.surfaceRequest, (engine, { projection, rows }) =>
    engine.surface(projection, rows),
  );
  engineRoute('extent', requests.extentRequest, (engine, { foreseen }) => engine.extent(foreseen));
  engineRoute(
    'footprint',
    requests.sessionRequest,
    async (engine) => (await engine.extent(false)).footprint,
  );

  engineRoute('fields', requests.recipeRequest, (engine, { recipe }) => engine.fields(recipe));
  engineRoute('test-names', requests.recipeRequest, (engine, { recipe }) =>
    engine.testNames(recipe),
  );
  engineRoute('layers', requests.layersRequest, (engine, { recipe, field, overlay }) =>
    engine.layers(recipe, field, overlay),
  );
  engineRoute('stamp', requests.namedRequest, (engine, { recipe, name }) =>
    engine.stamp(recipe, name),
  );
  engineRoute('field', requests.namedRowsRequest, (engine, { recipe, name, rows }) =>
    engine.field(recipe, name, rows),
  );
  engineRoute('quality', requests.qualityRowsRequest, (engine, { recipe, rows, withLand }) =>
    engine.quality(recipe, rows, withLand),
  );
  engineRoute('overlay', requests.namedRowsRequest, (engine, { recipe, name, rows }) =>
    engine.overlay(recipe, name, rows),
  );
  engineRoute('brush', requests.brushRequest, (engine, { recipe, rows, ...brush }) =>
    engine.brush(recipe, brush, rows),
  );
}
