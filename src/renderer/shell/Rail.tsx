import { Files, Flag, Layers, ListChecks, type LucideIcon, Moon, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/IconButton';
import { toggleTheme, useTheme } from '../controls/theme-state';
import { SIDES, type Side, toggleSide, useView } from '../view/view-state';

const ICONS: Record<Side, LucideIcon> = { Layers, Tests: ListChecks, Files, Cases: Flag };

export function Rail(): ReactElement {
  const open = useView((state) => state.side);
  const dark = useTheme((state) => state.dark);
  return (
    <nav className="rail" aria-label="Panes">
      {SIDES.map((side, at) => {
        const Icon = ICONS[side];
        return (
          <button
            key={side}
            type="button"
            className="rail-button"
            aria-pressed={side === open}
            title={`${side} (${at + 1})`}
            onClick={() => toggleSide(side)}
          >
            <Icon aria-hidden />
            {side}
          </button>
        );
      })}
      <span className="grow" />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? 'Light theme' : 'Dark theme'}
        onClick={toggleTheme}
      />
    </nav>
  );
}
