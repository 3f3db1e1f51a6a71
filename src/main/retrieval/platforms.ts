/** The satellites that published coefficients belong to, with the spellings found in files. */
export const AQUA = { name: 'Aqua', matches: /aqua/i };
export const METOP_A = { name: 'MetOp-A', matches: /metop[-_ ]?a/i };
export const SUOMI_NPP = { name: 'Suomi NPP', matches: /npp/i };
