const units = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

/** `1234567` reads as `1.2 MB`, in the browser's language. */
export function formatBytes(bytes: number): string {
  const step = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const unitDisplay = step === 0 ? 'long' : 'short';
  const format = { style: 'unit', unit: units[step], unitDisplay, maximumFractionDigits: 1 } as const;
  return (bytes / 1000 ** step).toLocaleString(undefined, format);
}

/** The time of day for a moment of today, and the date for any other. */
export function formatMoment(moment: Date): string {
  const today = moment.toDateString() === new Date().toDateString();
  return moment.toLocaleString(undefined, today ? { timeStyle: 'short' } : { dateStyle: 'medium' });
}
