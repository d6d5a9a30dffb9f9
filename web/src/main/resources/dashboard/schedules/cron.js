const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** The days on which a study can repeat, as the last field of a cron expression and in words. */
export const REPEATS = new Map([
  ["*", "Every day"],
  ["1-5", "Monday to Friday"],
  ...[1, 2, 3, 4, 5, 6, 0].map((day) => /** @type {[string, string]} */ ([String(day), `Every ${DAYS[day]}`])),
]);

/**
 * @param {string} days a key of REPEATS
 * @param {string} time such as 02:30
 */
export function cronOf(days, time) {
  const [hour, minute] = time.split(":").map(Number);
  return `${minute} ${hour} * * ${days}`;
}

/**
 * A plain daily or weekly expression in words; any other as it is.
 * @param {string} cron
 */
export function cronWords(cron) {
  const [, minute, hour, days] = /^(\d+) (\d+) \* \* (\S+)$/.exec(cron.trim()) ?? [];
  const words = REPEATS.get(days === "7" ? "0" : days);
  return words ? `${words} at ${hour.padStart(2, "0")}:${minute.padStart(2, "0")}` : `By the cron expression ${cron}`;
}
