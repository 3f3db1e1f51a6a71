import type { ReactElement } from 'react';

export function Key({ colour, label }: { colour: string; label: string }): ReactElement {
  return (
    <span className="key">
      <span className="swatch" style={{ background: colour }} />
      {label}
    </span>
  );
}
