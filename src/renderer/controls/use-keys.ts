import { useEffect, useEffectEvent } from 'react';

/** Elements that have their own use for every key, and those that have one for the arrows. */
const KEY_OWNERS =
  'input:not([type=checkbox], [type=range]), textarea, select, [role=dialog], [role=menu], [role=slider]';
const ARROW_OWNERS = '[type=range], [role=separator], [role=radiogroup], [role=tablist]';

/** Command counts as Ctrl. Some keyboards need AltGr or Option for a bracket, so those count as nothing. */
function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  if (altKey) return '[]'.includes(key) ? key : '';
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? key.toUpperCase() : key}` : key;
}

/** Window-wide shortcuts, by `KeyboardEvent.key`, after "Ctrl+" where that is held. */
export function useKeys(actions: Record<string, (event: KeyboardEvent) => unknown>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const [name, target] = [nameOf(event), event.target as Element];
    if (!Object.hasOwn(actions, name) || target.closest(KEY_OWNERS)) return;
    if (name.startsWith('Arrow') && target.closest(ARROW_OWNERS)) return;
    event.preventDefault();
    actions[name](event);
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}
