import { Eye, EyeOff } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { RangeSlider } from '../controls/RangeSlider';
import { changeLook, type LayerName, lookOf, useLayerChoices } from './layer-state';

interface Props {
  name: LayerName;
  title: string;
  /** Its settings. */
  children?: ReactNode;
}

/** One layer of the stack, with its eye and its opacity. */
export function LayerRow({ name, title, children }: Props): ReactElement {
  const looks = useLayerChoices((state) => state.looks);
  const { shown, opacity } = lookOf({ looks }, name);
  return (
    <li className="layer stack">
      <div className="row">
        <IconButton
          icon={shown ? Eye : EyeOff}
          label={`${shown ? 'Hide' : 'Show'} ${title}`}
          onClick={() => changeLook(name, { shown: !shown })}
        />
        <span className={shown ? 'grow layer-name' : 'grow muted'}>{title}</span>
        <span className="opacity" title={`Opacity: ${Math.round(100 * opacity)} %`}>
          <RangeSlider
            label={`Opacity of ${title}`}
            value={opacity}
            min={0.1}
            max={1}
            step={0.05}
            onChange={(next) => changeLook(name, { opacity: next, shown: true })}
          />
        </span>
      </div>
      {children}
    </li>
  );
}
