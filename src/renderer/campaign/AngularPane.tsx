import { type ReactElement, useState } from 'react';
import {
  type Angular,
  type AngularOptions,
  angularTable,
  describeCloudFit,
} from '../../shared/api/campaign';
import { CLOUD_SHAPES, type CloudShape, tallestAspect } from '../../shared/model/broken-cloud';
import { formatNumber } from '../../shared/model/format';
import type { FieldInfo } from '../../shared/model/products';
import { drawAngularBoxes, drawDoubleDifference } from '../../shared/plots/campaign-plots';
import { Flyout } from '../controls/Flyout';
import { NumberInput } from '../controls/NumberInput';
import { RangeSlider } from '../controls/RangeSlider';
import { Scrolling } from '../controls/Scrolling';
import { Select } from '../controls/Select';
import { NeedsFile } from '../files/NeedsFile';
import { fieldOptions } from '../layers/field-options';
import { Figure } from '../plots/Figure';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { QualitySelect } from '../session/QualitySelect';
import { useEngineJson, useFieldList, useRecipeRequest } from '../session/queries';

interface ChoiceProps {
  fields: FieldInfo[];
  options: AngularOptions;
  change(some: AngularOptions): void;
}

function FinerChoices({ fields, options, change }: ChoiceProps): ReactElement {
  const number = (
    label: string,
    name: 'bin' | 'tilt' | 'cloudK',
    usual: string,
    min: number,
    max: number,
  ): ReactElement => (
    <div className="row">
      <span className="grow">{label}</span>
      <NumberInput
        label={label}
        value={options[name] ?? Number.NaN}
        placeholder={usual}
        min={min}
        max={max}
        onChange={(value) => change({ [name]: value })}
      />
    </div>
  );
  return (
    <Flyout label="More">
      <Select
        label="Spread"
        value={options.spread ?? ''}
        options={[{ value: '', label: 'None' }, ...fieldOptions(fields)]}
        onChange={(name) => change({ spread: name || undefined })}
      />
      <QualitySelect
        label="Quality"
        value={String(options.minQuality ?? '')}
        first={[{ value: '', label: 'As suits the classes' }]}
        onChange={(level) => change({ minQuality: level ? Number(level) : undefined })}
      />
      <label className="row">
        <input
          type="checkbox"
          checked={options.invert ?? false}
          onChange={({ target }) => change({ invert: target.checked })}
        />
        High values are the clear ones
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={options.attenuate ?? true}
          onChange={({ target }) => change({ attenuate: target.checked })}
        />
        Allow for the air above the clouds
      </label>
      {number('Bin width (°)', 'bin', '7.5', 0.5, 45)}
      {number('Cloud temperature (K)', 'cloudK', 'LCL', 150, 350)}
      {number("Tilt of a trapezoid's sides (°)", 'tilt', '0', 0, 89)}
      <button
        type="button"
        onClick={() => change({ bin: undefined, cloudK: undefined, tilt: undefined })}
      >
        Usual numbers
      </button>
    </Flyout>
  );
}

function Slider({
  label,
  value,
  max,
  onChange,
}: {
  label: string;
  value: number;
  max: number;
  onChange(value: number): void;
}): ReactElement {
  return (
    <span className="row">
      {label}
      <RangeSlider label={label} max={max} step={max / 400} value={value} onChange={onChange} />
      {formatNumber(value, max > 1 ? 2 : 3)}
    </span>
  );
}

/** The sliders start at the fit. */
function Curves({ result }: { result: Angular }): ReactElement {
  const [moved, move] = useState<{ fraction?: number; aspect?: number }>({});
  const tallest = Math.min(4, tallestAspect(result.form));
  const fraction = moved.fraction ?? result.fit?.fraction.value ?? 0.05;
  const aspect = Math.min(tallest, moved.aspect ?? result.fit?.aspect.value ?? 1);
  return (
    <>
      <div className="beside">
        <Figure
          name="box"
          rows={() =>
            result.bins.flatMap((bin) =>
              (['clear', 'cloudy'] as const).map((sky) => ({
                zenith: bin.zenith,
                sky,
                ...bin[sky],
              })),
            )
          }
          draw={(frame) => drawAngularBoxes(result, frame)}
        />
        <Figure
          name="double difference"
          rows={() => result.bins.map(({ clear: _, cloudy: __, ...bin }) => bin)}
          draw={(frame) =>
            drawDoubleDifference(result, { ...result.form, fraction, aspect }, frame)
          }
        />
      </div>
      <div className="view-options">
        <Slider
          label="Cloud fraction"
          value={fraction}
          max={0.8}
          onChange={(value) => move({ ...moved, fraction: value })}
        />
        <Slider
          label="Aspect ratio"
          value={aspect}
          max={tallest}
          onChange={(value) => move({ ...moved, aspect: value })}
        />
        <button type="button" className="link" disabled={!result.fit} onClick={() => move({})}>
          Back to the fit
        </button>
      </div>
    </>
  );
}

export function AngularPane(): ReactElement {
  const fields = useFieldList().data?.fields ?? [];
  const has = (name?: string): boolean => fields.some((field) => field.name === name);
  const bands = fields.filter(({ name }) => has(`${name}_departure`));
  const [options, setOptions] = useState<AngularOptions>({});
  const [asTable, setAsTable] = useState(false);
  const {
    data: result,
    error,
    isPlaceholderData,
  } = useEngineJson<Angular>('angular', useRecipeRequest(bands.length ? { options } : undefined));
  const { attenuate, ...flags } = options;
  useAnalysisCommand({
    command: ['angular'],
    flags: { ...flags, noAttenuate: attenuate === false },
  });
  if (bands.length === 0)
    return (
      <NeedsFile file="an L4 file">
        Temperatures are calculated for an infrared swath, or aircraft spectra with view angles,
        from an L4 analysis.
      </NeedsFile>
    );
  const change = (some: AngularOptions): void => setOptions({ ...options, ...some });
  const lidar = has('lidar_top_height') ? [{ value: 'lidar', label: 'Lidar' }] : [];
  return (
    <>
      <div className="toolbar single">
        <Select
          label="Band"
          value={options.band ?? result?.band.name ?? ''}
          options={fieldOptions(bands)}
          onChange={(band) => change({ band })}
        />
        <Select
          label="Classes"
          value={options.classes ?? result?.classes ?? ''}
          options={[...lidar, ...fieldOptions(fields)]}
          onChange={(classes) => change({ classes })}
        />
        <Select
          label="Shape"
          value={options.shape ?? 'semi-ellipsoid'}
          options={CLOUD_SHAPES.map((value) => ({ value, label: value }))}
          onChange={(shape) => change({ shape: shape as CloudShape })}
        />
        <label className="row">
          <input type="checkbox" checked={asTable} onChange={() => setAsTable(!asTable)} />
          Table
        </label>
        <FinerChoices fields={fields} options={options} change={change} />
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {result && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <ResultNotes result={{ ...result, assumptions: [result.rule, ...result.assumptions] }}>
            {describeCloudFit(result)}
          </ResultNotes>
          {asTable ? (
            <Scrolling>
              <TextTable rows={angularTable(result)} />
            </Scrolling>
          ) : (
            <Curves result={result} />
          )}
        </div>
      )}
    </>
  );
}
