/** The satellites that published coefficients belong to, with the spellings found in files. */
export interface Platform {
  name: string;
  matches: RegExp;
}

export const AQUA = { name: 'Aqua', matches: /aqua/i };
export const SUOMI_NPP = { name: 'Suomi NPP', matches: /npp/i };
/** EUMETSAT numbers them in the order that they were built. */
export const METOP_A = { name: 'MetOp-A', matches: /metop[-_ ]?(a|0?2)|^M02$/i };
export const METOP_B = { name: 'MetOp-B', matches: /metop[-_ ]?(b|0?1)|^M01$/i };

function numbered(series: string, number: number): Platform {
  const matches = new RegExp(`(${series}|^${series[0]})[-_ ]?0?${number}(?!\\d)`, 'i');
  return { name: `${series}-${number}`, matches };
}

export const noaa = (number: number): Platform => numbered('NOAA', number);
export const goes = (number: number): Platform => numbered('GOES', number);
