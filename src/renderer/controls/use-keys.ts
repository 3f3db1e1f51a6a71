import { useEffect, useEffectEvent } from 'react';

/** Elements that have their own use for every key, and those that have one for the arrows. */
const OVERLAYS = '[role=dialog], [role=menu]';
const TEXT_BOXES = 'input:not([type=checkbox], [type=range]), textarea';
const ARROW_OWNERS =
  '[type=range], [role=slider], [role=separator], [role=radiogroup], [role=tablist]';

/** Command counts as Ctrl. Some keyboards need AltGr or Option for a bracket, so those count as nothing. */
function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  if (altKey) return '[]'.includes(key) ? key : '';
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? key.toUpperCase() : key}` : key;
}

/** A box for a number, with nothing half typed in it, has no use for letters or for its own undo. */
function keepsKey(target: Element, name: string): boolean {
  if (target.closest(OVERLAYS)) return true;
  if (name === 'Ctrl+k') return false;
  if (target.matches('[data-settled]')) return !/^(Ctrl\+[zZy]|[a-zA-Z?[\]]|Escape)$/.test(name);
  return (
    target.matches(TEXT_BOXES) ||
    (name.startsWith('Arrow') && target.closest(ARROW_OWNERS) !== null)
  );
}

/** Window-wide shortcuts, by `KeyboardEvent.key`, after "Ctrl+" where that is held. */
export function useKeys(actions: Record<string, (event: KeyboardEvent) => unknown>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const name = nameOf(event);
    if (!Object.hasOwn(actions, name) || event.defaultPrevented) return;
    if (keepsKey(event.target as Element, name)) return;
    event.preventDefault();
    actions[name](event);
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}
