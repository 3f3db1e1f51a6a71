import type { ReactElement } from 'react';

/** The first row is the heading, and the first cell of each row names it. */
export function TextTable({ rows: [heading, ...rows] }: { rows: string[][] }): ReactElement {
  return (
    <table className="numbers text-table" aria-label={heading[0]}>
      <thead>
        <tr>
          {heading.map((text) => (
            <th key={text}>{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row[0]}>
            <th scope="row">{row[0]}</th>
            {heading.slice(1).map((column, at) => (
              <td key={column}>{row[at + 1]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
