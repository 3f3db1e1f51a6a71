import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Dialog, Heading, Modal } from 'react-aria-components';
import { IconButton } from './IconButton';

interface Props {
  title: string;
  /** It takes most of the window. */
  large?: boolean;
  onClose(): void;
  children: ReactNode;
}

export function ModalDialog({ title, large, onClose, children }: Props): ReactElement {
  return (
    <Modal isOpen isDismissable onOpenChange={onClose}>
      <Dialog className={large ? 'dialog large' : 'dialog'}>
        <div className="row">
          <Heading slot="title" className="grow">
            {title}
          </Heading>
          <IconButton icon={X} label="Close" onClick={onClose} />
        </div>
        {children}
      </Dialog>
    </Modal>
  );
}
