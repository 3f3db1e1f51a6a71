import './cases.css';
import { Ellipsis, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { ActionMenu } from '../controls/ActionMenu';
import { IconButton } from '../controls/IconButton';
import { Segments } from '../controls/Segments';
import { SidePane } from '../controls/SidePane';
import { useDraft } from '../review/draft-state';
import { useReview } from '../review/review-state';
import { CommandButton } from '../session/CommandButton';
import { viewCommand } from '../session/command-state';
import { showTab, useView } from '../view/view-state';
import { CaseForm } from './CaseForm';
import { CaseList } from './CaseList';
import { startCase } from './make-case';
import { REVIEW_ACTIONS } from './review-actions';
import { SuggestionList } from './SuggestionList';

const LISTS = [
  { value: 'Cases', label: 'Saved' },
  { value: 'Suggested', label: 'Suggested' },
];

export function CasesPane(): ReactElement {
  const list = useView((state) => state.caseList);
  const draft = useDraft((state) => state.draft);
  const path = useReview((state) => state.open?.path);
  const saved = path ? { command: ['cases', 'list', path], recipe: null } : undefined;
  const tools = (
    <>
      <IconButton icon={Plus} label="New case" keys="C" onClick={startCase} />
      <CommandButton
        of="this list"
        command={list === 'Cases' ? saved : viewCommand('suggestions')}
      />
      <ActionMenu label="Review" icon={Ellipsis} actions={REVIEW_ACTIONS} />
    </>
  );
  return (
    <SidePane title="Cases" tools={tools}>
      {draft && <CaseForm draft={draft} />}
      <div className="case-lists">
        <Segments label="List" value={list} options={LISTS} onChange={showTab} />
      </div>
      {list === 'Cases' ? <CaseList /> : <SuggestionList />}
    </SidePane>
  );
}
