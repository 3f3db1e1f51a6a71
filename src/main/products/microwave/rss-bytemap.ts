/** Remote Sensing Systems' TMI bytemaps. They have no header: the size gives the layout. */
import { basename } from 'node:path';
import { neutralField } from '../../../shared/model/field-names';
import { computedField, fieldMap } from '../../../shared/model/fields';
import type { Field, FieldInfo, Grid, GridField } from '../../../shared/model/products';
import { DAY_MS, ZERO_CELSIUS_K } from '../../../shared/model/units';
import type { Container } from '../../containers/container';
import { copyOverlap } from '../../containers/slab';
import type { Packing } from '../packing';
import { type ProductReader, productBase } from '../reader';
import { parseUtc } from '../row-times';
import { storedField } from '../stored-field';

const COLS = 1440;
const STEP_DEG = 0.25;
const MAX_VALUE = 250;
const CODES = ['rain', 'sea ice', 'bad observation', 'no observation', 'land'];

/** By size in bytes. */
const LAYOUTS: Record<number, { version: string; rows: number; daily: boolean }> = {
  14515200: { version: '7.1', rows: 720, daily: true },
  6220800: { version: '7.1', rows: 720, daily: false },
  6451200: { version: '4', rows: 320, daily: true },
  2764800: { version: '4', rows: 320, daily: false },
};

type Layer = [info: FieldInfo, scale: number, offset: number];

function layersOf(version: string, daily: boolean): Layer[] {
  const layers: Layer[] = [
    [{ name: 'hour', label: 'Hour of the UTC day', units: 'h' }, 0.1, 0],
    [neutralField('sst'), 0.15, ZERO_CELSIUS_K - 3],
    [neutralField('wind_speed'), 0.2, 0],
    [{ name: 'wind_speed_mf', label: 'Wind speed, higher frequencies', units: 'm s⁻¹' }, 0.2, 0],
    [neutralField('tcwv'), 0.3, 0],
    [
      { name: 'cloud_liquid_water', label: 'Cloud liquid water', units: 'mm' },
      0.01,
      version === '4' ? 0 : -0.05,
    ],
    [{ name: 'rain_rate', label: 'Rain rate', units: 'mm h⁻¹' }, 0.1, 0],
  ];
  return daily ? layers : layers.slice(1);
}

function layerField([info, scale, offset]: Layer, map: Uint8Array, rows: number): GridField {
  const packing: Packing = {
    decode: (byte) => (byte <= MAX_VALUE ? byte * scale + offset : Number.NaN),
    whyMissing: (byte) => CODES[byte - MAX_VALUE - 1],
  };
  return {
    ...info,
    steps: 1,
    tile: { rows, cols: COLS },
    window(window) {
      const part = {
        start: [window.row, window.col],
        count: [window.rows, window.cols],
        bytes: new Uint8Array(window.rows * window.cols),
      };
      copyOverlap({ start: [0, 0], count: [rows, COLS], bytes: map }, part, 1);
      return storedField(info, () => part.bytes, packing);
    },
  };
}

/** The mean of the two passes, or the one that has a value. */
function meanOfPasses(info: FieldInfo, [first, second]: GridField[]): GridField {
  function window(...args: Parameters<GridField['window']>): Field {
    const [a, b] = [first.window(...args), second.window(...args)];
    const compute = (): Float32Array => {
      const others = b.values();
      return a.values().map((value, at) => {
        if (Number.isNaN(value)) return others[at];
        return Number.isNaN(others[at]) ? value : (value + others[at]) / 2;
      });
    };
    return computedField(info, compute, (index) => a.pixel(index).missing ?? '');
  }
  return { ...first, ...info, nativeName: 'mean of both passes', window };
}

/** The date is only in the name. A 3-day or weekly file is named after its last day. */
function middleTimeMs(path: string, daily: boolean): number {
  const name = basename(path);
  const [, month, day] = /((?:19|20)\d{4})(\d\d)?/.exec(name) ?? [];
  if (!day) return parseUtc(`${month}16`);
  const days = /d3d/.test(name) ? 3 : 7;
  return parseUtc(month + day) + DAY_MS - ((daily ? 1 : days) * DAY_MS) / 2;
}

function read(container: Container): Grid {
  const bytes = container.datasets[0].read() as Uint8Array;
  const { version, rows, daily } = LAYOUTS[bytes.length];
  const layers = layersOf(version, daily);
  const mapAt = (index: number): Uint8Array =>
    bytes.subarray(index * rows * COLS, (index + 1) * rows * COLS);

  const fields = layers.flatMap((layer, at): GridField[] => {
    if (!daily) return [layerField(layer, mapAt(at), rows)];
    const [info] = layer;
    const passes = [0, 1].map((pass) => ({
      ...layerField(layer, mapAt(pass * layers.length + at), rows),
      name: `${info.name}_pass${pass}`,
      label: `${info.label}, pass ${pass}`,
    }));
    return info.name === 'hour' ? passes : [meanOfPasses(info, passes), ...passes];
  });
  const timeMs = middleTimeMs(container.path, daily);
  return {
    ...productBase(
      container,
      `RSS TMI bytemap (version ${version}, ${daily ? 'daily' : 'averaged'})`,
    ),
    kind: 'grid',
    nature: 'observation',
    instrument: 'TMI',
    lat: new Float64Array(rows).map((_, row) => (row + 0.5 - rows / 2) * STEP_DEG),
    lon: new Float64Array(COLS).map((_, col) => (col + 0.5) * STEP_DEG),
    times: Float64Array.of(timeMs),
    fields: fieldMap(fields),
    assumptions: [
      `A bytemap has no header: it is taken for TMI by its size, and ${Number.isNaN(timeMs) ? 'its name gives no date' : 'dated by its name'}.`,
    ],
  };
}

export const rssBytemap: ProductReader = {
  recognises: (container) => container.format === 'bytemap',
  read,
};
