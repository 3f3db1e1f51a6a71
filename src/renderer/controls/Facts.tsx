import type { ReactElement } from 'react';

/** A number and its unit stay on one line; longer text may wrap. */
const SHORT_TEXT = 16;

export function Facts({ facts }: { facts: [label: string, text: string][] }): ReactElement {
  return (
    <table className="numbers">
      <tbody>
        {facts.map(([label, text]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td className={text.length < SHORT_TEXT ? 'unbroken' : undefined}>{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
