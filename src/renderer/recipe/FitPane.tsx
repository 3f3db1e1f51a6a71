import type { ReactElement } from 'react';
import { create } from 'zustand';
import { Select } from '../controls/Select';
import { useSession } from '../session/session-state';
import { DepartureFitPane } from './DepartureFitPane';
import { RegressionFitPane } from './RegressionFitPane';

const SUBJECTS = [
  { value: 'regression', label: 'A regression' },
  { value: 'departures', label: 'Band departures' },
];

/** It outlasts a look at another tab. */
const useSubject = create<{ subject: string }>(() => ({ subject: 'regression' }));

export function FitPane(): ReactElement {
  const subject = useSubject((state) => state.subject);
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  const Pane = hasSwath && subject === 'departures' ? DepartureFitPane : RegressionFitPane;
  return (
    <Pane>
      <Select
        label="What to fit"
        value={subject}
        options={SUBJECTS}
        onChange={(chosen) => useSubject.setState({ subject: chosen })}
      />
    </Pane>
  );
}
