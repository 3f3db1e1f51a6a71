import { useQuery } from '@tanstack/react-query';
import { range } from 'd3-array';
import { type ReactElement, useState } from 'react';
import type { DumpedDataset, Preview } from '../../shared/api/session';
import { NumberInput } from '../controls/NumberInput';
import { fetchJson } from '../engine/api';

interface Props {
  path: string;
  variable: DumpedDataset & { index: number };
}

export function ValuePreview({
  path,
  variable: { index, shape, dimensions },
}: Props): ReactElement {
  const [start, setStart] = useState(shape.map(() => 0));
  const { data, error } = useQuery({
    queryKey: ['preview', path, index, start],
    queryFn: () => fetchJson<Preview>('preview', { path, index, start }),
  });
  const cols = range(data?.col ?? 0, (data?.col ?? 0) + (data?.cells[0]?.length ?? 0));
  return (
    <>
      <div className="row preview-start">
        <b>Values as stored, before any scaling</b>
        {range(shape.length).map((axis) => (
          <span key={axis} className="row">
            {dimensions?.[axis] ?? `Index ${axis}`}
            <NumberInput
              label={`Start of index ${axis}`}
              value={start[axis]}
              min={0}
              max={Math.max(0, shape[axis] - 1)}
              onChange={(value) => setStart(start.with(axis, Math.round(value)))}
            />
          </span>
        ))}
      </div>
      {error && <p className="problem">{error.message}</p>}
      {data && (
        <table className="numbers preview" aria-label="Values">
          {cols.length > 1 && (
            <thead>
              <tr>
                <td />
                {cols.map((col) => (
                  <th key={col}>{col}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {range(data.row, data.row + data.cells.length).map((row) => (
              <tr key={row}>
                <th scope="row">{row}</th>
                {cols.map((col) => (
                  <td key={col}>{data.cells[row - data.row][col - data.col]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
