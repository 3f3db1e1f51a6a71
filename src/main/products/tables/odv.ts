/** Ocean Data View's spreadsheets, in which only a station's first row gives its time and position. */
import type { TextRow } from '../../containers/text-table';

/** The cruise, station, time, longitude and latitude. */
const STATION_CELLS = 5;

export function isOdv([first = '', second = '']: string[]): boolean {
  return /^cruise$/i.test(first) && /^station$/i.test(second);
}

/** The cells that a row leaves blank at its start are those of the station above. */
export function* withStationsRepeated(rows: Iterable<TextRow>): Generator<TextRow> {
  let station: string[] = [];
  for (const row of rows) {
    const { cells } = row;
    if (cells[0] || cells[1]) station = cells;
    else {
      const blanks = cells.findIndex(Boolean);
      if (blanks >= STATION_CELLS) cells.splice(0, blanks, ...station.slice(0, blanks));
    }
    yield row;
  }
}
