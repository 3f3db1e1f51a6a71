import type { ImageField } from '../../../shared/model/products';
import { withoutPixels } from '../image-field';

/** AVHRR/3 sends 1.6 µm (3A) or 3.7 µm (3B) on each line, never both. */
export function withoutChannel3a(bt37: ImageField, channel3a?: ImageField): ImageField {
  if (!channel3a) return bt37;
  const reason = 'channel 3A in use';
  const removed = withoutPixels(bt37, reason, (window) => {
    const reflectances = channel3a.image.read(window);
    return (index) => !Number.isNaN(reflectances[index]);
  });
  return {
    ...removed,
    pixel: (index) =>
      channel3a.pixel(index).missing
        ? bt37.pixel(index)
        : { ...removed.pixel(index), missing: reason },
  };
}
