export const USUAL_LABELS = {
  cirrus: 'missed cirrus',
  cloud: 'missed cloud',
  falseAlarm: 'false cloud',
  disagreement: 'algorithms disagree',
  stripe: 'striping',
  buoy: 'buoy outlier',
  aerosol: 'aerosol',
  glint: 'glint',
  coast: 'coast or ice',
  navigation: 'navigation',
  good: 'good example',
};
export const STATUSES = ['open', 'confirmed', 'rejected', 'resolved'] as const;
