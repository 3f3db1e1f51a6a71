import { useEffect, useEffectEvent } from 'react';

/** Elements that have their own use for plain keys. */
const KEY_OWNERS =
  'input:not([type=checkbox]), select, [role=dialog], [role=menu], [role=separator], [role=radiogroup], [role=slider], [role=tablist]';

/** Window-wide shortcuts, by `KeyboardEvent.key`. */
export function useKeys(actions: Record<string, (event: KeyboardEvent) => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key))
      return;
    if ((event.target as Element).closest(KEY_OWNERS)) return;
    event.preventDefault();
    actions[event.key](event);
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}
