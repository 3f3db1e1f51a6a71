/** The folder's footprints, the cases and the shape in hand, as lines for either view. */
import { useMemo } from 'react';
import { subjectOf } from '../../shared/api/open-files';
import type { Case } from '../../shared/api/review';
import { useFolder } from '../granules/folder-state';
import type { Picture } from '../layers/picture';
import { useReview } from '../review/review-state';
import { useSession } from '../session/session-state';
import { useShapeReading } from '../shapes/shape-state';
import { CASE_COLOUR, FOOTPRINT_COLOUR } from './palette';
import type { Marking } from './view';

const toPlaces = (path: number[][]): Marking['places'] => path.map(([lon, lat]) => ({ lat, lon }));

function caseMarkings({ lat, lon, row, col, outline }: Case, isOpen: boolean): Marking[] {
  const ring: Marking = {
    colour: CASE_COLOUR,
    places: lat === null || lon === null ? [] : [{ lat, lon }],
    scan: isOpen ? [[col + 0.5, row + 0.5]] : [],
  };
  return outline
    ? [
        ring,
        { colour: CASE_COLOUR, places: toPlaces(outline.map), scan: isOpen ? outline.scan : [] },
      ]
    : [ring];
}

export function useMarkings(picture?: Picture): Marking[] {
  const granules = useFolder((state) => state.catalogue?.granules);
  const cases = useReview((state) => state.open?.review.cases);
  const subject = useSession((state) => subjectOf(state.session?.files));
  const outline = useShapeReading(picture).data?.outline;
  return useMemo(
    () => [
      ...(granules ?? []).map(({ outline: path }) => ({
        colour: FOOTPRINT_COLOUR,
        thin: true,
        places: toPlaces([...path, ...path.slice(0, 1)]),
        scan: [],
      })),
      ...(cases ?? []).flatMap((one) =>
        caseMarkings(
          one,
          one.files[0].name === subject?.name || one.files[0].path === subject?.path,
        ),
      ),
      ...(outline ? [{ colour: '#ffffff', ...outline }] : []),
    ],
    [granules, cases, subject, outline],
  );
}
