import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { ToggleButton } from 'react-aria-components';
import type { BiasOptions, BiasTable } from '../../shared/api/bias';
import { BIAS_PRESETS, presetNeeds } from '../../shared/api/bias-presets';
import type { FieldInfo } from '../../shared/model/products';
import { ActionMenu } from '../controls/ActionMenu';
import { NumberInput } from '../controls/NumberInput';
import { plainOptions, Select, type SelectOption } from '../controls/Select';
import { exportBias } from '../files/exports';
import { fieldOptions } from '../layers/field-options';
import { exportFigure, shownPlots } from '../plots/figure-export';
import { QualitySelect } from '../session/QualitySelect';
import { BIAS_VIEWS, comparisonsOf, presetOf, presetOptions, useBiasChoices } from './bias-choices';

interface Props {
  fields: FieldInfo[];
  options: BiasOptions;
  table?: BiasTable;
}

const OTHER: SelectOption = { value: '', label: 'Other', disabled: true };

function ExportMenu({ options }: { options: BiasOptions }): ReactElement {
  return (
    <ActionMenu
      label="Save the bias table or figure"
      icon={Download}
      actions={{
        'Table (CSV)': () => exportBias(options),
        'Figure…': () => exportFigure([...shownPlots].at(0)),
      }}
    />
  );
}

/** Any difference against any variable, split by any other. */
function FreeChoices({ fields, options, table }: Props): ReactElement {
  const change = (some: BiasOptions): void => useBiasChoices.setState({ ...options, ...some });
  const onSwath = fields.filter(({ name }) => name !== 'insitu_sst');
  const unitsOf = (name?: string): string | undefined =>
    fields.find((field) => field.name === name)?.units;
  const edges = table?.split_at.join(', ') ?? '';
  const setEdges = (text: string): void => {
    const numbers = text
      .replaceAll('−', '-')
      .split(/[,\s]+/)
      .filter(Boolean)
      .map(Number);
    if (text !== edges && numbers.every(Number.isFinite))
      change({ splitAt: numbers.length ? numbers : undefined });
  };
  return (
    <div className="toolbar">
      <Select
        label="Of"
        value={options.field ?? ''}
        options={fieldOptions(onSwath)}
        onChange={(field) =>
          change({
            field,
            reference: unitsOf(field) === unitsOf(options.reference) ? options.reference : 'zero',
          })
        }
      />
      <Select
        label="Minus"
        value={options.reference ?? ''}
        options={[
          { value: 'zero', label: 'Nothing' },
          ...fieldOptions(fields.filter(({ units }) => units === unitsOf(options.field))),
        ]}
        onChange={(reference) => change({ reference })}
      />
      <Select
        label="Against"
        value={options.by ?? ''}
        options={fieldOptions(onSwath)}
        onChange={(by) => change({ by, bin: 'auto', where: undefined })}
      />
      <span className="row">
        Bin
        <NumberInput
          label="Bin width"
          value={table?.bin ?? Number.NaN}
          onChange={(bin) => bin > 0 && change({ bin })}
        />
      </span>
      <Select
        label="Split by"
        value={options.split ?? ''}
        options={[{ value: '', label: 'Nothing' }, ...fieldOptions(onSwath)]}
        onChange={(split) => change({ split: split || undefined, splitAt: undefined })}
      />
      {table?.split && table.split.name === options.split && (
        <label className="row">
          At
          <input
            key={edges}
            size={8}
            defaultValue={edges}
            placeholder="each value"
            onBlur={({ target }) => setEdges(target.value)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && setEdges(currentTarget.value)}
          />
        </label>
      )}
      <Select
        label="Take out"
        value=""
        options={[
          { value: '', label: 'A field…' },
          ...fieldOptions(onSwath.filter(({ name }) => !options.adjust?.includes(name))),
        ]}
        onChange={(name) => change({ adjust: [...(options.adjust ?? []), name] })}
      />
      <span className="row">
        Least in a bin
        <NumberInput
          label="Least in a bin"
          value={options.minCount ?? 0}
          min={0}
          onChange={(count) => change({ minCount: Math.round(count) })}
        />
      </span>
    </div>
  );
}

export function BiasControls(props: Props): ReactElement {
  const { fields, options } = props;
  const { view, more, why } = useBiasChoices();
  const change = useBiasChoices.setState;
  const comparisons = comparisonsOf(fields);
  const comparison = comparisons.find(
    ({ field, reference }) => field === options.field && reference === options.reference,
  );
  const preset = presetOf(options);
  const presets = Object.entries(BIAS_PRESETS).map(([value, one]) => ({
    value,
    label: one.label,
    disabled: !presetNeeds(one).every((name) => fields.some((field) => field.name === name)),
  }));
  return (
    <>
      <div className="toolbar single">
        <Select
          label="Show"
          value={comparison?.label ?? ''}
          options={[
            ...comparisons.map(({ label }) => ({ value: label, label })),
            ...(comparison ? [] : [OTHER]),
          ]}
          onChange={(label) => {
            const { field, reference } = comparisons.find((one) => one.label === label) ?? {};
            change({ field, reference });
          }}
        />
        <Select
          label="By"
          value={preset ?? ''}
          options={[...presets, ...(preset ? [] : [OTHER])]}
          onChange={(id) => change(presetOptions(id))}
        />
        <QualitySelect
          label="Quality"
          value={String(options.minQuality)}
          onChange={(level) => change({ minQuality: Number(level) })}
        />
        <Select
          bare
          label="Drawn as"
          value={view}
          options={plainOptions(BIAS_VIEWS)}
          onChange={(chosen) => change({ view: chosen })}
        />
        <span className="row">
          <ToggleButton isSelected={why} onChange={(shown) => change({ why: shown })}>
            Why?
          </ToggleButton>
          <ToggleButton isSelected={more} onChange={(shown) => change({ more: shown })}>
            More
          </ToggleButton>
          <ExportMenu options={options} />
        </span>
      </div>
      {more && <FreeChoices {...props} />}
    </>
  );
}
