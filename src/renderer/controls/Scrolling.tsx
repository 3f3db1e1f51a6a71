import type { ReactElement, ReactNode } from 'react';

/** It can take the focus, so that the keyboard can scroll it. */
export function Scrolling({ children }: { children: ReactNode }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: WCAG asks this of a region that scrolls
    <div className="scrolling" tabIndex={0}>
      {children}
    </div>
  );
}
