import * as requests from './requests';
import type { Routing } from './routing';

export function addAnalysisRoutes({ host, route, engineRoute }: Routing): void {
  engineRoute('points', requests.sessionRequest, (engine) => engine.points());
  engineRoute('tracks', requests.sessionRequest, (engine) => engine.tracks());
  engineRoute('locate', requests.locateRequest, (engine, { lat, lon }) => engine.locate(lat, lon));
  engineRoute('result', requests.recipeRequest, (engine, { recipe }) => engine.result(recipe));
  engineRoute('probe', requests.probeRequest, (engine, { recipe, row, col }) =>
    engine.probe(recipe, row, col),
  );
  engineRoute('bias', requests.biasRequest, (engine, { recipe, options }) =>
    engine.bias(recipe, options),
  );
  engineRoute('explain', requests.biasRequest, (engine, { recipe, options }) =>
    engine.explain(recipe, options),
  );
  engineRoute('density', requests.qualityRequest, (engine, { recipe, minQuality }) =>
    engine.density(recipe, minQuality),
  );
  engineRoute('verify', requests.recipeRequest, (engine, { recipe }) => engine.verify(recipe));
  engineRoute('uncertainty', requests.uncertaintyRequest, (engine, { recipe, options }) =>
    engine.uncertainty(recipe, options),
  );
  engineRoute('matchups', requests.matchupRequest, (engine, { recipe, options, brief }) =>
    engine.matchups(recipe, options, brief),
  );
  engineRoute('export/matchups', requests.matchupRequest, (engine, { recipe, options }) =>
    engine.matchupFile(recipe, options),
  );
  engineRoute('fit-departures', requests.departureRequest, (engine, { recipe, options }) =>
    engine.fitDepartures(recipe, options),
  );
  engineRoute('campaign', requests.sessionRequest, (engine) => engine.campaign());
  engineRoute('spectrum', requests.spectrumRequest, (engine, { file, timeMs }) =>
    engine.spectrum(file, timeMs),
  );
  engineRoute('along-flight', requests.alongFlightRequest, (engine, { recipe, file, name }) =>
    engine.alongFlight(recipe, file, name),
  );
  engineRoute('limit', requests.limitRequest, (engine, { recipe, key }) =>
    engine.limit(recipe, key),
  );
  engineRoute('kept', requests.recipeRequest, (engine, { recipe }) => engine.kept(recipe));
  engineRoute('angular', requests.angularRequest, (engine, { recipe, options }) =>
    engine.angular(recipe, options),
  );
  engineRoute('curtain', requests.curtainRequest, (engine, request) => engine.curtain(request));
  engineRoute('strips', requests.stripsRequest, (engine, { recipe, track }) =>
    engine.strips(recipe, track),
  );
  engineRoute('column', requests.columnRequest, (engine, { track, record }) =>
    engine.column(track, record),
  );
  engineRoute(
    'contamination',
    requests.contaminationRequest,
    (engine, { recipe, minQuality, basin }) => engine.contamination(recipe, minQuality, basin),
  );
  // They are the same whatever is open, and are also shown with nothing open.
  route('matrices', requests.sessionRequest.partial(), () =>
    host.callApart((engine) => engine.matrices()),
  );
  engineRoute('export/collocated', requests.qualityRequest, (engine, { recipe, minQuality }) =>
    engine.collocatedFile(recipe, minQuality),
  );
  engineRoute('export/matchups-netcdf', requests.matchupRequest, (engine, { recipe, options }) =>
    engine.matchupNetcdf(recipe, options),
  );
  engineRoute('export/figure', requests.figureRequest, (engine, { recipe, figure }) =>
    engine.figure(recipe, figure),
  );
  route('export/plot', requests.plotRequest, ({ figure, source }) =>
    host.callApart((engine) => engine.drawnFigure(figure, source)),
  );
  engineRoute('export/l2p', requests.recipeRequest, (engine, { recipe }) => engine.l2pFile(recipe));
  engineRoute('export/bias', requests.biasFileRequest, (engine, { recipe, options, format }) =>
    engine.biasFile(recipe, options, format),
  );
  engineRoute('expression', requests.expressionRequest, (engine, { recipe, name, asMask }) =>
    engine.expression(recipe, name, asMask),
  );
  engineRoute('shape', requests.shapeRequest, (engine, { recipe, shape, name, minQuality }) =>
    engine.shape(recipe, shape, name, minQuality),
  );
  engineRoute('suggestions', requests.recipeRequest, (engine, { recipe }) =>
    engine.suggestions(recipe),
  );
  engineRoute('source', requests.recipeRequest, (engine, { recipe }) => engine.source(recipe));
}
