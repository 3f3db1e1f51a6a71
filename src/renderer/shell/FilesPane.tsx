import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/IconButton';
import { SidePane } from '../controls/SidePane';
import { FileList } from '../files/FileList';
import { GranuleList } from '../granules/GranuleList';
import { CommandButton } from '../session/CommandButton';
import { useSession } from '../session/session-state';
import { chooseData } from './open-anything';

export function FilesPane(): ReactElement {
  const hasFiles = useSession((state) => Boolean(state.session?.files.length));
  const tools = (
    <>
      <IconButton icon={Plus} label="Add files" keys="O" onClick={chooseData} />
      <CommandButton of="these files" command={hasFiles ? { command: ['info'] } : undefined} />
    </>
  );
  return (
    <SidePane title="Files" tools={tools}>
      <div className="padded">
        <FileList />
      </div>
      <GranuleList />
    </SidePane>
  );
}
