import type { ReactElement, ReactNode } from 'react';
import { Dialog, Heading, Modal } from 'react-aria-components';

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
}

export function ModalDialog({ title, onClose, children }: Props): ReactElement {
  return (
    <Modal isOpen onOpenChange={onClose}>
      <Dialog className="dialog">
        <div className="row">
          <Heading slot="title" className="grow">
            {title}
          </Heading>
          <button type="button" onClick={onClose}>
            Close
          </button>
        </div>
        {children}
      </Dialog>
    </Modal>
  );
}
