const pattern = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)$/;

/** Milliseconds since 1970. The zone is required: this machine's own may not be the course's. */
export function parseTime(text: string): number | undefined {
  const [, date, time, zone] = pattern.exec(text) ?? [];
  const parsed = Date.parse(`${date}T${time}${zone}`);
  // Date.parse takes 30 February for 2 March.
  return !Number.isNaN(parsed) && new Date(`${date}T00:00Z`).toISOString().startsWith(`${date}`) ? parsed : undefined;
}
