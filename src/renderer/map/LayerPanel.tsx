import type { ReactElement } from 'react';
import type { Limits } from '../../shared/colour-limits';
import { COLOUR_MAPS, type ColourMapName } from '../../shared/colour-maps';
import type { FieldInfo } from '../../shared/model';
import { NumberInput } from '../controls/NumberInput';
import { QUALITY_OPTIONS } from '../controls/quality-options';
import { Section } from '../controls/Section';
import { Select } from '../controls/Select';
import { shownField, useResult } from '../state/queries';
import { update, updateStyle, useApp } from '../state/store';
import type { Picture } from './picture';

function fieldLabel({ label, nativeName, wavelengthUm }: FieldInfo): string {
  return wavelengthUm ? `${label} (${nativeName})` : label;
}

function setLimits(limits: Limits): void {
  if (limits[0] !== limits[1]) updateStyle({ limits });
}

function Switch({
  label,
  setting,
}: {
  label: string;
  setting: 'showTrack' | 'showGraticule';
}): ReactElement {
  const checked = useApp((state) => state[setting]);
  return (
    <label className="row">
      <input type="checkbox" checked={checked} onChange={() => update({ [setting]: !checked })} />
      {label}
    </label>
  );
}

function ColourControls({ picture }: { picture: Picture }): ReactElement {
  const ownLimits = useApp((state) => state.style.limits);
  const [low, high] = picture.limits;
  return (
    <>
      <Select
        label="Colours"
        value={picture.colourMap}
        options={Object.entries(COLOUR_MAPS).map(([value, { label }]) => ({ value, label }))}
        onChange={(name) => updateStyle({ colourMap: name as ColourMapName })}
      />
      <div className="control">
        <span>Limits</span>
        <div className="row limits">
          <NumberInput
            label="Lower limit"
            value={low}
            onChange={(value) => setLimits([value, high])}
          />
          <NumberInput
            label="Upper limit"
            value={high}
            onChange={(value) => setLimits([low, value])}
          />
          <button
            type="button"
            disabled={!ownLimits}
            onClick={() => updateStyle({ limits: undefined })}
          >
            Auto
          </button>
        </div>
      </div>
      <Select
        label="In colour"
        value={String(picture.greyBelow)}
        options={QUALITY_OPTIONS}
        onChange={(level) => updateStyle({ greyBelow: Number(level) })}
      />
    </>
  );
}

/** The choice of field stays usable when the chosen one cannot be read. */
export function LayerPanel({ picture }: { picture?: Picture }): ReactElement | null {
  const { data: result } = useResult();
  const style = useApp((state) => state.style);
  const overlay = useApp((state) => state.overlay);
  if (!result) return null;
  const overlays = result.overlays.map(({ id, name, origin }) => ({
    value: id,
    label: origin === 'screen' ? `Failed: ${name}` : name,
  }));
  return (
    <Section title="Layers">
      <Select
        label="Field"
        value={shownField(result, style.field).name}
        options={result.fields.map((field) => ({ value: field.name, label: fieldLabel(field) }))}
        onChange={(field) => update({ style: { field } })}
      />
      {picture && <ColourControls picture={picture} />}
      <Select
        label="Flag"
        value={overlays.some(({ value }) => value === overlay) ? (overlay as string) : ''}
        options={[{ value: '', label: 'None' }, ...overlays]}
        onChange={(id) => update({ overlay: id || undefined, brush: undefined })}
      />
      <div className="row">
        <Switch label="CALIPSO track" setting="showTrack" />
        <Switch label="Graticule" setting="showGraticule" />
      </div>
    </Section>
  );
}
