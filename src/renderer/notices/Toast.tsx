import { type ReactElement, useEffect } from 'react';
import { useActivity } from '../session/activity-state';

const SHOWN_MS = 6000;

/** What was just done, such as an undo. */
export function Toast(): ReactElement {
  const said = useActivity((state) => state.said);
  useEffect(() => {
    if (!said) return undefined;
    const timer = setTimeout(() => useActivity.setState({ said: undefined }), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [said]);
  return (
    <output className="toast" aria-label="Just done">
      {said?.text}
    </output>
  );
}
