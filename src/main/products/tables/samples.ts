/** A table's temperatures, depths and flags, gathered for the choice of the surface. */
import { lazy } from '../../../shared/model/lazy';
import { flagText, judgeFlags } from '../in-situ/flags';
import { type Flagged, preferAdjusted, type Samples, worstOf } from '../in-situ/surface';
import { isMissingMark } from '../series/numbers';
import { gatheringTexts } from './cells';
import { findDepth, isFromArgo, readDepths } from './depths';
import type { Column } from './headings';
import {
  describeThermometer,
  findKindOfRow,
  findThermometers,
  findUnitColumn,
  flagsOf,
  flagsOfPlace,
  refuseCorrections,
  type Versions,
} from './sensors';
import { type Collector, nameOf, type Table } from './table';
import { readTemperatures } from './temperatures';

type TableSamples = Pick<
  Samples,
  'nativeName' | 'levels' | 'sampleOf' | 'sstK' | 'depthM' | 'placeVerdictAt'
>;

/** Claims columns, and keeps their collectors for the one pass. Each method returns what to call after it. */
class Gatherer {
  readonly collectors: Collector<unknown>[] = [];
  private readonly convention: string;

  constructor(private readonly table: Table) {
    const titles = table.layout.titles.map((title) => title.slice(0, 300));
    this.convention = [isFromArgo(table) ? 'argo' : '', ...titles].join(' ');
  }

  private add<T>(collector: Collector<T>): () => T {
    this.collectors.push(collector);
    return lazy(collector.finish);
  }

  flags(columns: Column[], role: string, isOfSst: boolean): () => Flagged['verdictAt'] {
    const { table } = this;
    const judges = columns.map((column) => {
      table.claim(column, role);
      const gathered = this.add(
        gatheringTexts(column, (cell) => (isMissingMark(cell) ? '' : flagText(cell))),
      );
      return () => {
        const flags = {
          name: nameOf(column),
          convention: `${column.text} ${this.convention}`,
          ...gathered(),
        };
        const { verdictAt, readAs, warnings } = judgeFlags(flags, isOfSst, table.options.goodFlags);
        table.claim(column, role, readAs);
        table.warnings.push(...warnings);
        return verdictAt;
      };
    });
    return lazy(() => worstOf(judges.map((judge) => judge())));
  }

  /** `flagsFor` must give the same function for a flag that two columns share. */
  versions(
    { raw, adjusted }: Versions,
    read: (column: Column) => Collector<Float32Array>,
    flagsFor: (column: Column) => () => Flagged['verdictAt'],
  ): () => Flagged {
    const [first, second] = (adjusted ? [raw, adjusted] : [raw]).map((column) => {
      const [values, verdicts] = [this.add(read(column)), flagsFor(column)];
      return (): Flagged => {
        const numbers = values();
        return { valueAt: (record) => numbers[record], verdictAt: verdicts() };
      };
    });
    if (adjusted)
      this.table.assumptions.push(
        `"${adjusted.heading}" is taken before "${raw.heading}", where it has a value.`,
      );
    return () => preferAdjusted(first(), second?.());
  }
}

/** Undefined if no column is the SST. A sample's number is its record's, times the levels, plus its level. */
export function readSamples(
  table: Table,
  latitude: () => number,
): Collector<TableSamples> | undefined {
  const thermometers = findThermometers(table);
  if (thermometers.length === 0) return undefined;
  const columns = thermometers.flatMap(({ raw, adjusted }) => (adjusted ? [raw, adjusted] : raw));
  for (const column of columns) table.claim(column, 'SST');
  describeThermometer(table, columns[0]);
  refuseCorrections(table);
  const unitColumn = findUnitColumn(table);
  if (unitColumn) table.claim(unitColumn, 'unit of the SST');

  const kind = findKindOfRow(table);
  if (kind) table.claim(kind.column, 'kind of row', 'only the surface water gives an SST');

  const gatherer = new Gatherer(table);
  const owned = columns.map((column) => flagsOf(table, column, true));
  const judged = new Map(
    [...new Set(owned.flat())].map((flag) => [flag, gatherer.flags([flag], 'QC of the SST', true)]),
  );
  const sstFlags = (column: Column) => (): Flagged['verdictAt'] =>
    worstOf(owned[columns.indexOf(column)].flatMap((flag) => judged.get(flag)?.() ?? []));
  const sensors = thermometers.map((versions) =>
    gatherer.versions(
      versions,
      (column) => readTemperatures(table, column, latitude, { unitColumn, kind }),
      sstFlags,
    ),
  );
  const headed = thermometers.map(({ raw }) => raw.depthM);
  const depthColumns = headed[0] === undefined ? findDepth(table) : undefined;
  const depths =
    depthColumns &&
    gatherer.versions(
      depthColumns,
      (column) => readDepths(table, column),
      (column) => gatherer.flags(flagsOf(table, column, false), 'QC of the depth', false),
    );
  const place = gatherer.flags(flagsOfPlace(table), 'QC of time or position', false);
  const titled = table.options.depthColumn === 'none' ? undefined : table.stated.depthM;
  if (!depths && headed[0] === undefined && titled !== undefined)
    table.assumptions.push(
      `The temperature is taken to be from ${titled} m, as the lines around the table say.`,
    );
  const levels = sensors.length;

  function depthOf(): Flagged | undefined {
    if (depths || (headed[0] ?? titled) === undefined) return depths?.();
    return {
      valueAt: (sample) => headed[sample % levels] ?? (titled as number),
      verdictAt: worstOf([]),
    };
  }

  return {
    take(row) {
      for (const collector of gatherer.collectors) collector.take(row);
    },
    finish() {
      const [read, placeVerdictAt] = [sensors.map((sensor) => sensor()), place()];
      const recordOf = (sample: number): number => Math.floor(sample / levels);
      return {
        nativeName: columns.map(nameOf).join(', '),
        levels,
        sampleOf: (record, level) => record * levels + level,
        sstK: {
          valueAt: (sample) => read[sample % levels].valueAt(recordOf(sample)),
          verdictAt: (sample) => read[sample % levels].verdictAt(recordOf(sample)),
        },
        depthM: depthOf(),
        placeVerdictAt: (sample) => placeVerdictAt(recordOf(sample)),
      };
    },
  };
}
