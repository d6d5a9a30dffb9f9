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
  const { days, time } = plainly(cron);
  return days ? `${REPEATS.get(days)} at ${time}` : `By the cron expression ${cron}`;
}

/**
 * The reverse of cronOf. The days are empty for an expression that is not plain.
 * @param {string} cron
 */
export function plainly(cron) {
  const [, minute, hour, field] = /^(\d+) (\d+) \* \* (\S+)$/.exec(cron.trim()) ?? [];
  const days = field === "7" ? "0" : field;
  return REPEATS.has(days)
    ? { days, time: `${hour.padStart(2, "0")}:${minute.padStart(2, "0")}` }
    : { days: "", time: "02:00" };
}
