import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  /** Shown beside the title, open or closed. */
  aside?: ReactNode;
  closed?: boolean;
  children: ReactNode;
}

export function Section({ title, aside, closed, children }: Props): ReactElement {
  return (
    <section className="section" aria-label={title}>
      <details open={!closed}>
        <summary>
          <h2>{title}</h2>
          <span className="muted">{aside}</span>
        </summary>
        <div className="section-body">{children}</div>
      </details>
    </section>
  );
}
