import { SquareTerminal } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/IconButton';
import { copyCommand, type ViewCommand } from './command-state';

/** `of` names the view, such as "this pixel". */
export function CommandButton({
  of,
  command,
}: {
  of: string;
  command?: ViewCommand;
}): ReactElement {
  return (
    <IconButton
      icon={SquareTerminal}
      label={`Copy ${of} as a command`}
      disabled={!command}
      onClick={() => command && copyCommand(command)}
    />
  );
}
