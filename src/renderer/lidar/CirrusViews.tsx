/** The ways of looking at the lidar statistics. */

import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import type { Topology } from 'topojson-specification';
import coastAddress from 'world-atlas/land-110m.json?url';
import { type ClassCounts, type Contamination, MATRIX } from '../../shared/api/contamination';
import { formatCount } from '../../shared/model/format';
import { landPolygons } from '../../shared/model/land';
import {
  drawBiasMatrix,
  drawDepthRegression,
  drawDetection,
  drawFrequencyMap,
  drawHistogram,
} from '../../shared/plots/contamination-plots';
import {
  coldBiasTable,
  contaminationTable,
  describeSlope,
  skillTable,
} from '../../shared/text/contamination-tables';
import { Scrolling } from '../controls/Scrolling';
import { Select } from '../controls/Select';
import { Figure } from '../plots/Figure';
import { TextTable } from '../plots/TextTable';
import { useMatrices } from './queries';

type View = (props: { result: Contamination }) => ReactElement;

const HISTOGRAMS = {
  top_km: 'Cloud top (km)',
  top_temperature: 'Cloud-top temperature (K)',
  optical_depth: 'Optical depth of thin cirrus',
};
const MAPPED = { cloud: 'Cloud', cirrus: 'Cirrus', thin_cirrus: 'Thin cirrus', count: 'Pixels' };

const tableView =
  (rows: (result: Contamination) => string[][]): View =>
  ({ result }) => (
    <Scrolling>
      <TextTable rows={rows(result)} />
    </Scrolling>
  );

const Histograms: View = ({ result }) => (
  <div className="beside">
    {Object.entries(result.histograms).map(([name, bins]) => {
      const label = HISTOGRAMS[name as keyof typeof HISTOGRAMS];
      return bins.length ? (
        <Figure
          name="histogram"
          rows={() => bins.map((bin) => ({ of: label, ...bin }))}
          key={name}
          draw={(frame) => drawHistogram(bins, label, frame)}
        />
      ) : (
        <p key={name} className="empty">
          {label}: none is known.
        </p>
      );
    })}
  </div>
);

const FrequencyMap: View = ({ result }) => {
  const [shown, show] = useState('cirrus');
  const { data: coast = [] } = useQuery({
    queryKey: ['coast'],
    queryFn: async () =>
      [...landPolygons((await (await fetch(coastAddress)).json()) as Topology)].flat(),
  });
  return (
    <>
      <div className="view-options">
        <Select
          label="Of"
          value={shown}
          options={Object.entries(MAPPED).map(([value, label]) => ({ value, label }))}
          onChange={show}
        />
      </div>
      <Figure
        name="frequency"
        rows={() => result.cells}
        draw={(frame) => drawFrequencyMap(result.cells, shown as keyof ClassCounts, coast, frame)}
      />
    </>
  );
};

const Regressions: View = ({ result: { regression } }) => (
  <div className="beside">
    {Object.entries({ SST: regression.sst, 'SST − reference': regression.difference }).map(
      ([name, line]) => (
        <div key={name} className="plot-body">
          <p className="plot-summary">{describeSlope(name, line)}</p>
          {line.count > 0 && (
            <Figure
              name="regression"
              rows={() => line.cells.map((cell) => ({ of: name, ...cell }))}
              draw={(frame) => drawDepthRegression(line, `${name} (K)`, frame)}
            />
          )}
        </div>
      ),
    )}
  </div>
);

const Detection: View = ({ result: { skill } }) => {
  const [chosen, choose] = useState<string>();
  const known = skill.filter(({ by_depth }) => by_depth.length > 0);
  const shown = known.find(({ id }) => id === chosen) ?? known.at(0);
  if (!shown) return <p className="empty">No cloud over the sea has an optical depth.</p>;
  return (
    <>
      <div className="view-options">
        <Select
          label="Test"
          value={shown.id}
          options={known.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={choose}
        />
      </div>
      <Figure
        name="detection"
        rows={() => shown.by_depth}
        draw={(frame) => drawDetection(shown, frame)}
      />
    </>
  );
};

function matrixRows(matrix: number[][], name: string): object[] {
  const { top, depth } = MATRIX;
  return matrix.flatMap((line, row) =>
    line.map((value, col) => ({
      top_km: top.from + row * top.step,
      optical_depth: Number((depth.from + col * depth.step).toFixed(2)),
      [name]: value,
    })),
  );
}

const matrixView =
  (shown: 'bias' | 'ratio', note: string): View =>
  ({ result: { frequencies, outside_matrix } }) => {
    const matrices =
      useMatrices().data?.filter(({ id }) => shown === 'bias' || id.endsWith('nlsst')) ?? [];
    const [chosen, choose] = useState<string>();
    const matrix = matrices.find(({ id }) => id === chosen) ?? matrices.at(0);
    return (
      <>
        <div className="view-options">
          <Select
            label="Retrieval"
            value={matrix?.id ?? ''}
            options={matrices.map(({ id, name }) => ({ value: id, label: name }))}
            onChange={choose}
          />
          <span className="muted">
            {note} Rings are observed pixels
            {outside_matrix > 0 && `; ${formatCount(outside_matrix)} lie beyond`}.
          </span>
        </div>
        {matrix && (
          <Figure
            name="matrix"
            rows={() => matrixRows(matrix[shown], shown)}
            draw={(frame) => drawBiasMatrix(matrix, shown, frequencies, frame)}
          />
        )}
      </>
    );
  };

export const CIRRUS_VIEWS: Record<string, View> = {
  Contamination: tableView(contaminationTable),
  Histograms,
  'Frequency map': FrequencyMap,
  'SST against depth': Regressions,
  'Screen and tests': tableView(skillTable),
  'Detection by depth': Detection,
  'Bias matrix': matrixView('bias', 'Nadir, tropical air.'),
  'Mean cold bias': tableView(coldBiasTable),
  'Split-window ratio': matrixView('ratio', '(SST − T11) / (SST − T12).'),
};
