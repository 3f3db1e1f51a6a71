import './layers.css';
import type { ReactElement } from 'react';
import { DISAGREEMENT, type FieldList, shownField } from '../../shared/api/layers';
import { isExpression } from '../../shared/model/expressions';
import { Segments } from '../controls/Segments';
import { Select, type SelectOption } from '../controls/Select';
import { SidePane } from '../controls/SidePane';
import { useFieldList, usePoints, useResult, useTracks } from '../session/queries';
import { useSession } from '../session/session-state';
import { useView } from '../view/view-state';
import { ColourControls } from './ColourControls';
import { ExpressionBox } from './ExpressionBox';
import { fieldOptions, usualFields } from './field-options';
import { LayerRow } from './LayerRow';
import { showField, showLayer, useLayerChoices } from './layer-state';
import type { Picture } from './picture';
import { CLOUD_BAND } from './use-layers';

const NONE: SelectOption = { value: '', label: 'None' };

interface Pictures {
  picture?: Picture;
  second?: Picture;
}

export function showFlag(overlay?: string): void {
  useLayerChoices.setState({ overlay, brush: undefined });
  showLayer('flag');
}

export function useFlagOptions(): SelectOption[] {
  const result = useResult().data;
  const listed = (result?.overlays ?? []).map(({ id, name, origin }) => ({
    value: id,
    label: origin === 'screen' ? `Failed: ${name}` : name,
    group: origin === 'screen' ? 'Our tests' : "The producer's flags",
  }));
  return result?.comparison
    ? [{ value: DISAGREEMENT, label: 'Where the masks disagree' }, ...listed]
    : listed;
}

function FlagLayer({ picture }: Pictures): ReactElement {
  const overlay = useLayerChoices((state) => state.overlay);
  const options = useFlagOptions();
  // The list comes with the result, which follows the map; and it holds no condition.
  const isUnlisted =
    overlay && picture?.overlayName && !options.some(({ value }) => value === overlay);
  const all = [
    NONE,
    ...(isUnlisted ? [{ value: overlay, label: picture.overlayName ?? '' }] : []),
    ...options,
  ];
  return (
    <LayerRow name="flag" title="Flags">
      <Select
        bare
        label="Flag"
        value={all.some(({ value }) => value === overlay) ? (overlay as string) : ''}
        options={all}
        onChange={(id) => showFlag(id || undefined)}
      />
    </LayerRow>
  );
}

/** The choice of field stays usable when the chosen one cannot be read. */
function FieldLayers({ list, picture, second }: Pictures & { list: FieldList }): ReactElement {
  const chosen = useLayerChoices((state) => state.style.field);
  const secondName = useLayerChoices((state) => state.second?.field);
  const stacked = useLayerChoices((state) => state.stacked);
  const expressions = useLayerChoices((state) => state.expressions);
  const written = [chosen, secondName]
    .filter((name) => isExpression(name))
    .map((name) => shownField(list, name));
  const fields = fieldOptions([...list.fields, ...list.composites, ...expressions, ...written]);
  const { name } = shownField(list, chosen);
  const chooseSecond = (
    <Select
      label="Second field"
      bare={Boolean(secondName)}
      value={secondName ?? ''}
      options={[NONE, ...fields]}
      onChange={(field) => useLayerChoices.setState({ second: field ? { field } : undefined })}
    />
  );
  return (
    <>
      <LayerRow name="field" title="Swath">
        <Segments
          label="Usual fields"
          value={name}
          options={usualFields(list)}
          onChange={showField}
        />
        <Select bare label="Field" value={name} options={fields} onChange={showField} />
        {picture && <ColourControls picture={picture} side="style" />}
        {!secondName && chooseSecond}
        <ExpressionBox />
      </LayerRow>
      {secondName && (
        <LayerRow name="second" title="Second swath layer">
          {chooseSecond}
          <Segments
            label="How the two are shown"
            value={stacked ? 'over' : 'swipe'}
            options={[
              { value: 'swipe', label: 'Swipe' },
              { value: 'over', label: 'Over the first' },
            ]}
            onChange={(how) => useLayerChoices.setState({ stacked: how === 'over' })}
          />
          {second && <ColourControls picture={second} side="second" />}
        </LayerRow>
      )}
      {list.fields.some((field) => field.name === CLOUD_BAND) && (
        <LayerRow name="cloud" title="11 µm where rejected" />
      )}
      <FlagLayer picture={picture} />
    </>
  );
}

export function LayersPane(pictures: Pictures): ReactElement {
  const list = useFieldList().data;
  const hasTrack = Boolean(useTracks().data?.length);
  const points = usePoints().data ?? [];
  const hasSpectra = useSession((state) =>
    state.session?.files.some(({ product }) => product.includes('spectra')),
  );
  const hasFlight = hasSpectra || points.some(({ campaign }) => campaign);
  const celsius = useView((state) => state.celsius);
  const units = (
    <Segments
      label="Temperature unit"
      value={celsius ? '°C' : 'K'}
      options={['K', '°C'].map((value) => ({ value, label: value }))}
      onChange={(unit) => useView.setState({ celsius: unit === '°C' })}
    />
  );
  return (
    <SidePane title="Layers" tools={units}>
      <ul>
        {list && <FieldLayers list={list} {...pictures} />}
        {hasTrack && <LayerRow name="track" title="Lidar track" />}
        {points.some(({ campaign }) => !campaign) && (
          <LayerRow name="buoys" title="Buoys and ships" />
        )}
        {hasFlight && <LayerRow name="flight" title="Flight and sondes" />}
        <LayerRow name="cases" title="Cases" />
        <LayerRow name="graticule" title="Graticule" />
      </ul>
    </SidePane>
  );
}
