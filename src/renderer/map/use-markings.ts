/** The folder's footprints, the cases and the shape in hand, as lines for either view. */
import { useMemo } from 'react';
import { subjectOf } from '../../shared/api/open-files';
import type { Case } from '../../shared/api/review';
import { CASE_COLOUR, FOOTPRINT_COLOUR, SHAPE_COLOUR } from '../../shared/colour/palette';
import { useFolder } from '../granules/folder-state';
import { useOpacity } from '../layers/layer-state';
import type { Picture } from '../layers/picture';
import { useReview } from '../review/review-state';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { useShapeReading } from '../shapes/shape-state';
import type { Marking } from './view';

const toPlaces = (path: number[][]): Marking['places'] => path.map(([lon, lat]) => ({ lat, lon }));

function caseMarkings(
  { kind, lat, lon, row, col, outline, moment_of }: Case,
  isOpen: boolean,
): Marking[] {
  const ring: Marking = {
    colour: CASE_COLOUR,
    places: lat === null || lon === null ? [] : [{ lat, lon }],
    scan: isOpen && !moment_of ? [[col + 0.5, row + 0.5]] : [],
  };
  return outline && !moment_of
    ? [
        ring,
        {
          colour: CASE_COLOUR,
          halo: kind === 'track',
          places: toPlaces(outline.map),
          scan: isOpen ? outline.scan : [],
        },
      ]
    : [ring];
}

export function useMarkings(picture?: Picture): Marking[] {
  const granules = useFolder((state) => state.catalogue?.granules);
  const cases = useReview((state) => state.open?.review.cases);
  const subject = useSession((state) => subjectOf(state.session?.files));
  const outline = useShapeReading(picture).data?.outline;
  const isTrack = useSelection((state) => state.shape?.kind === 'track');
  const opacity = useOpacity('cases');
  return useMemo(
    () => [
      ...(granules ?? []).map(({ outline: path }) => ({
        colour: FOOTPRINT_COLOUR,
        thin: true,
        places: toPlaces([...path, ...path.slice(0, 1)]),
        scan: [],
      })),
      ...(opacity > 0 && cases ? cases : [])
        .flatMap((one) =>
          caseMarkings(
            one,
            one.files[0].name === subject?.name || one.files[0].path === subject?.path,
          ),
        )
        .map((marking) => ({ ...marking, opacity })),
      ...(outline ? [{ colour: SHAPE_COLOUR, halo: isTrack, ...outline }] : []),
    ],
    [granules, cases, subject, outline, opacity, isTrack],
  );
}
