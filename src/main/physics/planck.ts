const C1_W_UM4_PER_M2_SR = 1.1910427e8;
const C2_UM_K = 14387.752;

/** A band as one wavenumber, with a linear correction for its width: Tp = slope × T + intercept. */
export interface PlanckBand {
  wavenumberPerCm: number;
  slope: number;
  interceptK: number;
}

export function wavelengthUm(band: PlanckBand): number {
  return 1e4 / band.wavenumberPerCm;
}

/** Radiance in W m⁻² sr⁻¹ µm⁻¹. One that is not positive has no temperature. */
export function brightnessTemperatureK(band: PlanckBand, radiance: number): number {
  if (!(radiance > 0)) return Number.NaN;
  const um = wavelengthUm(band);
  const planckK =
    C2_UM_K / (um * Math.log1p(C1_W_UM4_PER_M2_SR / (um * um * um * um * um * radiance)));
  return (planckK - band.interceptK) / band.slope;
}

export function bandRadiance(band: PlanckBand, temperatureK: number): number {
  const um = wavelengthUm(band);
  const planckK = band.slope * temperatureK + band.interceptK;
  return C1_W_UM4_PER_M2_SR / (um * um * um * um * um * Math.expm1(C2_UM_K / (um * planckK)));
}
