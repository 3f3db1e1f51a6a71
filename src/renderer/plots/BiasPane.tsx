import { type ReactElement, useState } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import type { BiasOptions } from '../../shared/api';
import type { FieldInfo } from '../../shared/model';
import { describeOverall, drawBiasPlot } from '../../shared/plots/bias-plot';
import { QUALITY_OPTIONS } from '../controls/quality-options';
import { Select } from '../controls/Select';
import { exportBias } from '../files/actions';
import { useBias, useProbe, useResult } from '../state/queries';
import { Figure } from './Figure';

/** Field, reference and label. Those whose two fields exist are offered. */
const COMPARISONS = [
  ['sst_retrieved', 'sst_reference', 'Retrieved − reference'],
  ['sst', 'sst_reference', "Producer's − reference"],
  ['sst_retrieved', 'sst', "Retrieved − producer's"],
];

/** Name, label and bin width. The first that the swath has is the default. */
const AXES: [string, string, number][] = [
  ['scan_angle', 'Scan angle', 5],
  ['sensor_zenith', 'Sensor zenith', 5],
  ['lat', 'Latitude', 2],
];

function ExportMenu({ options }: { options: BiasOptions }): ReactElement {
  return (
    <MenuTrigger>
      <Button>Export</Button>
      <Popover placement="top end">
        <Menu onAction={(format) => exportBias(options, String(format))}>
          <MenuItem id="csv">Table (CSV)</MenuItem>
          <MenuItem id="svg">Figure (SVG)</MenuItem>
          <MenuItem id="png">Figure (PNG)</MenuItem>
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

function whyEmpty(fields: FieldInfo[]): string {
  if (fields.length === 0) return 'Open an L1b or L2 swath to see its bias against scan angle.';
  return fields.some(({ name }) => name === 'sst' || name === 'sst_retrieved')
    ? 'There is no reference to compare with. Open a GHRSST L4 or OISST file of the same day.'
    : 'There is no SST to compare: the swath has none, and no algorithm is in use.';
}

export function BiasPane(): ReactElement {
  const fields = useResult().data?.fields ?? [];
  const has = (name: string): boolean => fields.some((field) => field.name === name);
  const [chosen, choose] = useState({ comparison: '', by: '', minQuality: 4 });

  const probe = useProbe().data;
  const departures = fields.filter(({ name }) => name.endsWith('_departure'));
  const comparisons = [
    ...COMPARISONS.filter(([field, reference]) => has(field) && has(reference)),
    ...departures.map(({ name, label }) => [name, '', label]),
  ];
  const axes = AXES.filter(([name]) => has(name));
  const [field, reference, comparison] =
    comparisons.find(([, , label]) => label === chosen.comparison) ?? comparisons[0] ?? [];
  const [by, , bin] = axes.find(([name]) => name === chosen.by) ?? axes[0] ?? [];
  const options = field
    ? { field, reference: reference || undefined, by, bin, minQuality: chosen.minQuality }
    : undefined;
  const { data: table, error, isPlaceholderData } = useBias(options);

  return (
    <section className="plot-pane" aria-label="Bias plot">
      {!options && <p className="empty">{whyEmpty(fields)}</p>}
      {options && (
        <div className="toolbar">
          <Select
            label="Bias"
            value={comparison}
            options={comparisons.map(([, , label]) => ({ value: label, label }))}
            onChange={(label) => choose({ ...chosen, comparison: label })}
          />
          <Select
            label="By"
            value={by}
            options={axes.map(([value, label]) => ({ value, label }))}
            onChange={(name) => choose({ ...chosen, by: name })}
          />
          <Select
            label="Quality"
            value={String(chosen.minQuality)}
            options={QUALITY_OPTIONS}
            onChange={(level) => choose({ ...chosen, minQuality: Number(level) })}
          />
          <span className="grow" />
          <ExportMenu options={options} />
        </div>
      )}
      {error && <p className="empty problem">{error.message}</p>}
      {table && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <p className="plot-summary">
            {table.synthetic && 'Synthetic. '}
            {describeOverall(table)}
          </p>
          {table.bins.length > 0 ? (
            <Figure
              draw={(frame) =>
                drawBiasPlot(table, {
                  ...frame,
                  selected: probe?.values[table.by.name] ?? undefined,
                })
              }
            />
          ) : (
            <p className="empty">No pixel of this quality has both values.</p>
          )}
        </div>
      )}
    </section>
  );
}
