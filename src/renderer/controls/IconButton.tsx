import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

interface Props {
  icon: LucideIcon;
  label: string;
  /** Its shortcut. */
  keys?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick(): unknown;
}

export function IconButton({
  icon: Icon,
  label,
  keys,
  disabled,
  pressed,
  onClick,
}: Props): ReactElement {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      title={keys ? `${label} (${keys})` : label}
      disabled={disabled}
      onClick={() => void onClick()}
    >
      <Icon aria-hidden />
    </button>
  );
}
