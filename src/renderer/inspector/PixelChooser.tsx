import type { FormEvent, ReactElement } from 'react';
import type { SwathSummary } from '../../shared/api/session';
import type { PixelAddress } from '../../shared/mesh/surface';
import { messageOf } from '../../shared/model/errors';
import { NumberInput } from '../controls/NumberInput';
import { fetchJson } from '../engine/api';
import { useActivity } from '../session/activity-state';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';

const PLACE = /^\s*([-+]?\d+\.?\d*)\s*[, ]\s*([-+]?\d+\.?\d*)\s*$/;

async function goToPlace(event: FormEvent<HTMLFormElement>): Promise<void> {
  event.preventDefault();
  const text = String(new FormData(event.currentTarget).get('place')).replaceAll('−', '-');
  const box = event.currentTarget.querySelector('input');
  const [, lat, lon] = PLACE.exec(text)?.map(Number) ?? [];
  try {
    if (lat === undefined)
      throw new Error(`"${text}" is not a latitude and longitude, such as -18.5, 176`);
    const session = useSession.getState().session?.id;
    useSelection.setState({
      selection: await fetchJson<PixelAddress>('locate', { session, lat, lon }),
    });
    useActivity.setState({ error: undefined });
    // So that the keys act on the pixel that was found.
    box?.blur();
  } catch (error) {
    useActivity.setState({ error: messageOf(error) });
  }
}

export function PixelChooser({ swath }: { swath: SwathSummary }): ReactElement {
  const selection = useSelection((state) => state.selection);
  const select = (change: Partial<PixelAddress>): void =>
    useSelection.setState({ selection: { row: 0, col: 0, ...selection, ...change } });
  return (
    <div className="toolbar pixel-chooser">
      Row
      <NumberInput
        label="Row"
        value={selection?.row ?? Number.NaN}
        min={0}
        max={swath.rows - 1}
        onChange={(row) => select({ row: Math.round(row) })}
      />
      Column
      <NumberInput
        label="Column"
        value={selection?.col ?? Number.NaN}
        min={0}
        max={swath.cols - 1}
        onChange={(col) => select({ col: Math.round(col) })}
      />
      <form className="grow" onSubmit={goToPlace}>
        <input name="place" aria-label="Go to latitude, longitude" placeholder="Go to lat, lon" />
      </form>
    </div>
  );
}
