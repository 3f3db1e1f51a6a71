import type { ReactElement } from 'react';
import { shownField } from '../../shared/api/layers';
import type { Limits } from '../../shared/colour/limits';
import { COLOUR_MAPS, type ColourMapName } from '../../shared/colour/maps';
import { isExpression } from '../../shared/model/expressions';
import type { FieldInfo } from '../../shared/model/products';
import { NumberInput } from '../controls/NumberInput';
import { Section } from '../controls/Section';
import { Select } from '../controls/Select';
import { QualitySelect } from '../session/QualitySelect';
import { useFieldList, useResult } from '../session/queries';
import { useView } from '../view/view-state';
import { ExpressionBox } from './ExpressionBox';
import { type Side, updateStyle, useLayerChoices } from './layer-state';
import type { Picture } from './picture';

function fieldLabel({ label, nativeName, wavelengthUm }: FieldInfo): string {
  return wavelengthUm ? `${label} (${nativeName})` : label;
}

function Switch({
  label,
  setting,
}: {
  label: string;
  setting: 'showTrack' | 'showGraticule';
}): ReactElement {
  const checked = useView((state) => state[setting]);
  return (
    <label className="row">
      <input
        type="checkbox"
        checked={checked}
        onChange={() => useView.setState({ [setting]: !checked })}
      />
      {label}
    </label>
  );
}

function ColourControls({ picture, side }: { picture: Picture; side: Side }): ReactElement | null {
  const ownLimits = useLayerChoices((state) => state[side]?.limits);
  const [low, high] = picture.limits;
  function setLimits(limits: Limits): void {
    if (limits[0] !== limits[1]) updateStyle(side, { limits });
  }
  if (picture.field.channels) return null;
  return (
    <>
      <Select
        label="Colours"
        value={picture.colourMap}
        options={Object.entries(COLOUR_MAPS).map(([value, { label }]) => ({ value, label }))}
        onChange={(name) => updateStyle(side, { colourMap: name as ColourMapName })}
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
            onClick={() => updateStyle(side, { limits: undefined })}
          >
            Auto
          </button>
        </div>
      </div>
      <QualitySelect
        label="In colour"
        value={String(picture.greyBelow)}
        onChange={(level) => updateStyle(side, { greyBelow: Number(level) })}
      />
    </>
  );
}

/** The choice of field stays usable when the chosen one cannot be read. */
export function LayerPanel({
  picture,
  second,
}: {
  picture?: Picture;
  second?: Picture;
}): ReactElement | null {
  const { data: list } = useFieldList();
  const { data: result } = useResult();
  const style = useLayerChoices((state) => state.style);
  const overlay = useLayerChoices((state) => state.overlay);
  const secondName = useLayerChoices((state) => state.second?.field);
  const expressions = useLayerChoices((state) => state.expressions);
  if (!list) return null;
  const written = [style.field, secondName]
    .filter((name) => isExpression(name))
    .map((name) => shownField(list, name));
  const all = new Map(
    [
      ...list.fields.filter(({ sameAs }) => !sameAs),
      ...list.composites,
      ...expressions,
      ...written,
    ].map((field) => [field.name, fieldLabel(field)]),
  );
  const fields = [...all].map(([value, label]) => ({ value, label }));
  const overlays = (result?.overlays ?? []).map(({ id, name, origin }) => ({
    value: id,
    label: origin === 'screen' ? `Failed: ${name}` : name,
  }));
  if (overlay && isExpression(overlay))
    overlays.unshift({ value: overlay, label: overlay.slice(1) });
  // The list comes with the result, which follows the map.
  else if (overlay && !result) overlays.push({ value: overlay, label: picture?.overlayName ?? '' });
  return (
    <Section title="Layers">
      <Select
        label="Field"
        value={shownField(list, style.field).name}
        options={fields}
        onChange={(field) => useLayerChoices.setState({ style: { field } })}
      />
      {picture && <ColourControls picture={picture} side="style" />}
      <Select
        label="Flag"
        value={overlays.some(({ value }) => value === overlay) ? (overlay as string) : ''}
        options={[{ value: '', label: 'None' }, ...overlays]}
        onChange={(id) => useLayerChoices.setState({ overlay: id || undefined, brush: undefined })}
      />
      <Select
        label="Swipe to"
        value={secondName ?? ''}
        options={[{ value: '', label: 'None' }, ...fields]}
        onChange={(field) => useLayerChoices.setState({ second: field ? { field } : undefined })}
      />
      {second && <ColourControls picture={second} side="second" />}
      <ExpressionBox />
      <div className="row">
        <Switch label="CALIPSO track" setting="showTrack" />
        <Switch label="Graticule" setting="showGraticule" />
      </div>
    </Section>
  );
}
