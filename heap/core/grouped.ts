/** 1,234,567. Intl would do it too, after 30 ms of loading. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
