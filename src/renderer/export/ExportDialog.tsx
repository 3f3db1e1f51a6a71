import './export.css';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactElement, useEffect, useId, useState } from 'react';
import { messageOf } from '../../shared/model/errors';
import { DPI, FIGURE_FORMATS, MM_PER_INCH, WIDTH_MM } from '../../shared/model/figure-size';
import { formatCount } from '../../shared/model/format';
import { ModalDialog } from '../controls/ModalDialog';
import { NumberInput } from '../controls/NumberInput';
import { Scrolling } from '../controls/Scrolling';
import { Segments } from '../controls/Segments';
import { download } from '../files/download';
import { useWarnings } from '../notices/notice-state';
import { type ShownPlot, useFigureExport } from '../plots/figure-export';
import { viewControls } from '../view/view-controls';
import { type Choices, type Part, useFigure, useFigureChoices } from './use-figure';

const PART_LABELS: Record<Part, string> = {
  map: 'Map',
  plot: 'Plot',
  curtain: 'Curtain',
  all: 'All',
};
const PREVIEW_PIXELS = 1100;

const close = (): void => useFigureExport.setState({ request: undefined });

function Preview({ bytes, isStale }: { bytes: ArrayBuffer; isStale: boolean }): ReactElement {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const made = URL.createObjectURL(new Blob([bytes], { type: 'image/png' }));
    setAddress(made);
    return () => URL.revokeObjectURL(made);
  }, [bytes]);
  return (
    <img alt="Preview of the figure" className={isStale ? 'stale' : undefined} src={address} />
  );
}

function Options({ choices, hasMap }: { choices: Choices; hasMap: boolean }): ReactElement {
  const change = useFigureChoices.setState;
  const { format, widthMm, dpi } = choices;
  const warnings = useWarnings();
  return (
    <>
      {hasMap && (
        <Segments
          label="Area of the map"
          value={choices.isOfView ? 'view' : 'data'}
          options={[
            { value: 'data', label: 'All the data' },
            { value: 'view', label: 'As in view', disabled: !viewControls.current?.region?.() },
          ]}
          onChange={(area) => change({ isOfView: area === 'view' })}
        />
      )}
      <Segments
        label="Format"
        value={format}
        options={FIGURE_FORMATS.map((value) => ({ value, label: value.toUpperCase() }))}
        onChange={(next) => change({ format: next })}
      />
      <div className="row">
        Width
        <NumberInput
          label="Width"
          units="mm"
          {...WIDTH_MM}
          value={widthMm}
          onChange={(next) => change({ widthMm: next })}
        />
        mm at
        <NumberInput
          label="Resolution"
          units="dpi"
          {...DPI}
          value={dpi}
          onChange={(next) => change({ dpi: next })}
        />
        dpi
      </div>
      <p className="muted small">
        {format === 'png'
          ? `${formatCount(Math.round((dpi * widthMm) / MM_PER_INCH))} pixels wide.`
          : "Text and lines stay sharp. The resolution is that of the swath's image."}
      </p>
      <label className="row">
        <input
          type="checkbox"
          checked={choices.caption}
          onChange={({ target }) => change({ caption: target.checked })}
        />
        Caption, with warnings and provenance
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={choices.dark}
          onChange={({ target }) => change({ dark: target.checked })}
        />
        Dark ground
      </label>
      {!choices.caption && warnings.length > 0 && (
        <div className="caution small stack">
          <strong>Without a caption, the figure will not say:</strong>
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </div>
      )}
      <p className="muted small">The file's metadata always holds the caption and the checksums.</p>
    </>
  );
}

export function ExportDialog({ plot }: { plot?: ShownPlot }): ReactElement {
  const { part, setPart, has, make } = useFigure(plot);
  const choices = useFigureChoices();
  const [saving, setSaving] = useState<{ isBusy?: boolean; problem?: string }>({});
  const dpi = Math.max(DPI.min, (PREVIEW_PIXELS * MM_PER_INCH) / choices.widthMm);
  const previewed: Choices = { ...choices, format: 'png', dpi };
  const preview = useQuery({
    queryKey: ['preview', useId(), part, previewed],
    queryFn: ({ signal }) => make(previewed, signal),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });

  async function save(): Promise<void> {
    setSaving({ isBusy: true });
    try {
      const { bytes, name, file } = await make(choices);
      download(bytes, `${name.replaceAll(' ', '-')}.${choices.format}`, file);
      close();
    } catch (error) {
      setSaving({ problem: messageOf(error) });
    }
  }

  const problem = saving.problem ?? preview.error?.message;
  return (
    <ModalDialog large title="Export a figure" onClose={close}>
      <div className="export">
        <div className="stack">
          <Segments
            label="What to export"
            value={part}
            options={(Object.keys(PART_LABELS) as Part[]).map((value) => ({
              value,
              label: PART_LABELS[value],
              disabled: !has(value),
            }))}
            onChange={setPart}
          />
          <button type="button" className="primary" disabled={saving.isBusy} onClick={save}>
            {saving.isBusy ? 'Saving…' : 'Save'}
          </button>
          <Options choices={choices} hasMap={part === 'map' || part === 'all'} />
          {problem && (
            <p className="problem" role="alert">
              {problem}
            </p>
          )}
        </div>
        <Scrolling>
          {preview.data && <Preview bytes={preview.data.bytes} isStale={preview.isFetching} />}
          {preview.isPending && <p className="empty">Drawing…</p>}
        </Scrolling>
      </div>
    </ModalDialog>
  );
}
