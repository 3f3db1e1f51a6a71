import type { ReactElement } from 'react';
import type { Case } from '../../shared/api/review';
import { formatNumber, formatTime } from '../../shared/model/format';
import { caveatLines } from '../../shared/text/caveat-lines';
import { describeRecipe } from '../../shared/text/provenance';
import { Facts } from '../controls/Facts';
import { ModalDialog } from '../controls/ModalDialog';

/** What the review itself holds, which needs no granule. */
export function CaseDetails({ shown, onClose }: { shown: Case; onClose(): void }): ReactElement {
  const { picture, inspector } = shown;
  return (
    <ModalDialog title={`${shown.label}, ${shown.status}`} onClose={onClose}>
      <p className="muted">
        Made {formatTime(shown.created)} {shown.author && `by ${shown.author}`}.{' '}
        {shown.files[0].name}. {describeRecipe(shown.recipe)}.
      </p>
      <p className="case-note">{shown.note}</p>
      <div className="case-details">
        <figure>
          <img
            alt={picture.caption}
            src={`data:image/png;base64,${picture.png}`}
            style={{ aspectRatio: picture.box[2] / picture.box[3] }}
          />
          {picture.scale && (
            <div className="row">
              {formatNumber(picture.scale.limits[0])}
              <span
                className="grow"
                style={{
                  height: 10,
                  background: `linear-gradient(to right, ${picture.scale.colours})`,
                }}
              />
              {formatNumber(picture.scale.limits[1])}
            </div>
          )}
          <figcaption className="muted">{picture.caption}</figcaption>
        </figure>
        {Object.entries(inspector).map(([title, lines]) => (
          <div key={title}>
            <h3>{title}</h3>
            <Facts facts={Object.entries(lines)} />
          </div>
        ))}
      </div>
      <ul className="notes muted">
        {caveatLines(shown).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </ModalDialog>
  );
}
