export const ZERO_CELSIUS_K = 273.15;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const EARTH_RADIUS_KM = 6371;
export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

export const GEOSTATIONARY_RADIUS_KM = 42_164;
