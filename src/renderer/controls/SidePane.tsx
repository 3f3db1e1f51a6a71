import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  /** Beside the title. */
  tools?: ReactNode;
  children: ReactNode;
}

export function SidePane({ title, tools, children }: Props): ReactElement {
  return (
    <aside className="side" aria-label={`${title} pane`}>
      <div className="pane-head">
        <h2>{title}</h2>
        {tools}
      </div>
      <div className="pane-body">{children}</div>
    </aside>
  );
}
