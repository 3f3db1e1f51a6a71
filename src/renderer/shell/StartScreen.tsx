import './start.css';
import { FileUp, FolderOpen, type LucideIcon, Plane, Satellite } from 'lucide-react';
import type { ReactElement } from 'react';
import { fileName } from '../files/download';
import { openFiles } from '../files/open-files';
import { openRecent, useRecent } from './memory';
import { chooseData, chooseFolder } from './open-anything';

const WAYS_IN: [icon: LucideIcon, title: string, hint: string, run: () => unknown][] = [
  [
    FileUp,
    'Open files…',
    'An L1b or L2 swath, with an L4, a lidar track, buoys or a flight',
    chooseData,
  ],
  [
    FolderOpen,
    'Open a folder…',
    'Granules to step through, or the results of a batch',
    chooseFolder,
  ],
  [
    Satellite,
    'Open the demo',
    'A synthetic night over Fiji, with lidar, buoys and an L4',
    () => openFiles('demo'),
  ],
  [
    Plane,
    'Open the demo flight',
    'Synthetic spectra, navigation and dropsondes',
    () => openFiles('demo-flight'),
  ],
];

/** So that Enter carries on where the last visit ended. */
const focus = (button: HTMLButtonElement | null): void => button?.focus();

export function StartScreen(): ReactElement {
  const recent = useRecent((state) => state.recent);
  return (
    <main className="start">
      <div className="start-sheet">
        <h2>Can this pixel's sea-surface temperature be trusted?</h2>
        <section aria-label="Start" className="stack">
          <h3>Start</h3>
          {WAYS_IN.map(([Icon, title, hint, run]) => (
            <button key={title} type="button" className="card way-in" onClick={run}>
              <Icon aria-hidden />
              <b>{title}</b>
              <span className="muted">{hint}</span>
            </button>
          ))}
        </section>
        <section aria-label="Recent" className="stack">
          <h3>Recent</h3>
          {recent.length === 0 && <p className="muted">Nothing has been opened yet.</p>}
          {recent.map((set, at) => (
            <button
              key={set.paths[0]}
              type="button"
              className="card"
              title={set.paths.join('\n')}
              ref={at === 0 ? focus : undefined}
              onClick={() => openRecent(set)}
            >
              <b className="clipped">
                {at === 0 && 'Continue with '}
                {set.title}
              </b>
              <span className="muted clipped">
                {set.paths.length > 1 && `${set.paths.length} files: `}
                {set.paths.map(fileName).join(', ')}
              </span>
            </button>
          ))}
        </section>
      </div>
    </main>
  );
}
