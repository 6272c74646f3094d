// Mercator, in degrees of longitude, with y growing southwards as on a screen.

const RADIANS = Math.PI / 180;
const POLAR_LIMIT = 85;

/** @param {number} latitude */
export function yOf(latitude) {
  const limited = Math.max(-POLAR_LIMIT, Math.min(POLAR_LIMIT, latitude));
  return -Math.asinh(Math.tan(limited * RADIANS)) / RADIANS;
}

/** @param {number} y */
export const latitudeOf = (y) => Math.atan(Math.sinh(-y * RADIANS)) / RADIANS;

/**
 * Gives a longitude's x, with the world cut open where these longitudes leave the widest gap, so
 * that a network around the Pacific stays in one piece. The usual cut wins when it is nearly as good.
 * @param {number[]} longitudes
 * @returns {(longitude: number) => number}
 */
export function unwrapping(longitudes) {
  const sorted = longitudes.toSorted((a, b) => a - b);
  let widest = 1.5 * (sorted[0] + 360 - sorted[sorted.length - 1]);
  let westmost = -180;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > widest)
      [widest, westmost] = [sorted[i] - sorted[i - 1], sorted[i]];
  }
  return (longitude) => (longitude < westmost ? longitude + 360 : longitude);
}
