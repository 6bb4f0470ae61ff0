// Summaries, and repeatable randomness.

export const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((values.length * percent) / 100) - 1)];

export const median = (values) => percentile(values, 50);

/** "median (least to most)" */
export const spread = (values, digits = 1) =>
  `${median(values).toFixed(digits)} ` +
  `(${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)})`;

/** The same order on every run. */
export function shuffled(values) {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647);
  return values
    .map((value) => [next(), value])
    .sort(([a], [b]) => a - b)
    .map(([, value]) => value);
}
