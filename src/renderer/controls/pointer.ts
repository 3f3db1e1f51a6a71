import type { PointerEvent } from 'react';

/** From the top left of the element that handles the event. */
export function pointOf({ clientX, clientY, currentTarget }: PointerEvent): [x: number, y: number] {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
