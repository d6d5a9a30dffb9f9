/** Times in the viewer's own zone and language. */

const CLOCK = new Intl.DateTimeFormat(undefined, { hour: "numeric", minute: "2-digit" });
const DAY = new Intl.DateTimeFormat(undefined, { weekday: "short", day: "numeric", month: "short" });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const DAY_MILLIS = 86_400_000;

export const VIEWER_ZONE = CLOCK.resolvedOptions().timeZone;

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 0.95) return "under 1 s";
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 48 * 60) return `${Math.round(minutes / (24 * 60))} days`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

/**
 * A duration that is only a forecast.
 * @param {number} seconds
 */
export function roughly(seconds) {
  return seconds < 0.95 ? duration(seconds) : `about ${duration(seconds)}`;
}

/** @param {string} time ISO 8601 */
export function moment(time) {
  const date = new Date(time);
  const days = Math.round((new Date(date).setHours(0, 0, 0, 0) - new Date().setHours(0, 0, 0, 0)) / DAY_MILLIS);
  const day = ["yesterday", "today", "tomorrow"][days + 1] ?? (Math.abs(days) < 180 ? DAY : DATE).format(date);
  return `${day}, ${CLOCK.format(date)}`;
}

/** @param {string} time ISO 8601 */
export function secondsUntil(time) {
  return (Date.parse(time) - Date.now()) / 1000;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
