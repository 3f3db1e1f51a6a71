/** The analyses, in their four groups. `id` is what a case stores. */
import type { ReactElement } from 'react';
import { ArchivePane } from '../archive/ArchivePane';
import { BiasPane } from '../bias/BiasPane';
import { AngularPane } from '../campaign/AngularPane';
import { FlightPane } from '../campaign/FlightPane';
import type { Picture } from '../layers/picture';
import { CirrusPane } from '../lidar/CirrusPane';
import { CurtainPane } from '../lidar/CurtainPane';
import { MatchupPane } from '../matchups/MatchupPane';
import { FitPane } from '../recipe/FitPane';
import { ShapePane } from '../shapes/ShapePane';
import { ComparePane } from '../verification/ComparePane';
import { CoveragePane } from '../verification/CoveragePane';
import { DensityPane } from '../verification/DensityPane';
import { UncertaintyPane } from '../verification/UncertaintyPane';

export interface Analysis {
  id: string;
  group: string;
  label: string;
  Pane(props: { picture?: Picture }): ReactElement | null;
}

export const ANALYSES: Analysis[] = [
  { id: 'Bias', group: 'Bias', label: 'Curve', Pane: BiasPane },
  { id: 'Angular', group: 'Bias', label: 'Angular', Pane: AngularPane },
  { id: 'Errors', group: 'Bias', label: 'Errors', Pane: UncertaintyPane },
  { id: 'Shape', group: 'Bias', label: 'Shape', Pane: ShapePane },
  { id: 'Archive', group: 'Bias', label: 'Archive', Pane: ArchivePane },
  { id: 'Lidar', group: 'Lidar', label: 'Curtain', Pane: CurtainPane },
  { id: 'Cirrus', group: 'Lidar', label: 'Cirrus', Pane: CirrusPane },
  { id: 'Matchups', group: 'In situ', label: 'Matchups', Pane: MatchupPane },
  { id: 'Flight', group: 'In situ', label: 'Flight', Pane: FlightPane },
  { id: 'Compare', group: 'Algorithms', label: 'Compare', Pane: ComparePane },
  { id: 'Split window', group: 'Algorithms', label: 'Split window', Pane: DensityPane },
  { id: 'Coverage', group: 'Algorithms', label: 'Coverage', Pane: CoveragePane },
  { id: 'Fit', group: 'Algorithms', label: 'Fit', Pane: FitPane },
];
