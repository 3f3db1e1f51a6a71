/** Dropsondes as text: AVAPS's raw D-files, and the EOL soundings that ASPEN writes. */
import { FileError } from '../../../shared/model/errors';
import type { Field, Series } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { spaceSeparatedRows, type TextRow } from '../../containers/text-table';
import type { ProductReader } from '../reader';
import { parseUtc } from '../row-times';
import { namedColumn, numbersIn, requireCells, textSeries } from './series';

/** Label and units, under the names of ASPEN's netCDF files. */
const VARIABLES = {
  pres: ['Pressure', 'hPa'],
  tdry: ['Air temperature', 'degC'],
  dp: ['Dew point', 'degC'],
  rh: ['Relative humidity', '%'],
  wspd: ['Wind speed', 'm s⁻¹'],
  wdir: ['Wind direction', '°'],
  alt: ['Geopotential height', 'm'],
  gpsalt: ['GPS height', 'm'],
};

type Layout = Partial<
  Record<keyof typeof VARIABLES | 'lat' | 'lon', [column: number, missing: number]>
>;

const AVAPS: Layout = {
  pres: [5, 9999],
  tdry: [6, 99],
  rh: [7, 999],
  wdir: [8, 999],
  wspd: [9, 999],
  lon: [11, 999],
  lat: [12, 99],
  alt: [13, 99999],
  gpsalt: [19, 99999],
};
const AVAPS_COLUMNS = 20;

const EOL: Layout = Object.fromEntries(
  Object.entries({
    pres: 4,
    tdry: 5,
    dp: 6,
    rh: 7,
    wspd: 10,
    wdir: 11,
    alt: 13,
    lon: 14,
    lat: 15,
    gpsalt: 16,
  }).map(([name, column]) => [name, [column, -999]]),
);
const EOL_COLUMNS = 17;

function sounding(
  container: Container,
  product: string,
  rows: TextRow[],
  layout: Layout,
  times: number[],
): Series {
  const column = (name: keyof Layout): number[] => {
    const [at, missing] = layout[name] as [number, number];
    return numbersIn(container, rows, at, [missing]);
  };
  const fields = Object.entries(VARIABLES)
    .filter(([name]) => name in layout)
    .map(
      ([name, [label, units]]): Field =>
        namedColumn(name, units, column(name as keyof Layout), label),
    );
  return textSeries(container, {
    product,
    kind: 'sounding',
    times,
    lat: column('lat'),
    lon: column('lon'),
    fields,
  });
}

export const avaps: ProductReader = {
  recognises: ({ text }) => /^\s*AVAPS-[TD]/.test(text?.head.slice(0, 100) ?? ''),
  read(container) {
    // The lines marked P and A are from before the launch.
    const rows = spaceSeparatedRows(container.text?.whole() ?? '').filter(
      ({ cells }) => cells[0].startsWith('AVAPS-D') && cells[1]?.startsWith('S'),
    );
    requireCells(container, rows, AVAPS_COLUMNS);
    const times = rows.map(({ cells: [, , , date, clock] }) =>
      parseUtc(`${date < '70' ? 20 : 19}${date}T${clock}`),
    );
    return {
      ...sounding(container, 'Dropsonde (raw AVAPS)', rows, AVAPS, times),
      warnings: [
        "A raw AVAPS file has had no quality control, and goes on after the sonde is in the sea. Prefer ASPEN's output.",
      ],
    };
  },
};

export const eolSounding: ProductReader = {
  recognises: ({ text }) => /^\s*Data Type\/Direction:/.test(text?.head.slice(0, 100) ?? ''),
  read(container) {
    const { path } = container;
    const text = container.text?.whole() ?? '';
    const launch = /UTC Launch Time[^:]*:\s*(\d{4}),\s*(\d\d),\s*(\d\d),\s*(\d\d:\d\d:\d\d)/.exec(
      text,
    );
    const all = spaceSeparatedRows(text);
    const rule = all.findIndex(({ cells }) => cells.every((cell) => /^-+$/.test(cell)));
    if (!launch || rule < 0)
      throw new FileError(path, 'its EOL header lacks the launch time or is cut short');
    const rows = all.slice(rule + 1);
    requireCells(container, rows, EOL_COLUMNS);
    const launchMs = parseUtc(`${launch.slice(1, 4).join('')}T${launch[4]}`);
    const times = numbersIn(container, rows, 0, [-999]).map((seconds) => launchMs + 1000 * seconds);
    return sounding(container, 'Dropsonde (EOL text)', rows, EOL, times);
  },
};
