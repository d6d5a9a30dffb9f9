const REST_FACTOR = 3;

/**
 * Runs a job on demand, one at a time, and rests between runs for several times as long as the last
 * one took. Demands made meanwhile merge into one, so a viewer never keeps the coordinator busy.
 */
export class Pacer {
  #job;
  #leastRestMillis;
  #wanted = false;
  #busy = false;

  /**
   * @param {() => Promise<unknown>} job
   * @param {number} leastRestMillis
   */
  constructor(job, leastRestMillis) {
    this.#job = job;
    this.#leastRestMillis = leastRestMillis;
  }

  async demand() {
    this.#wanted = true;
    if (this.#busy) return;
    this.#busy = true;
    try {
      while (this.#wanted) {
        this.#wanted = false;
        const start = Date.now();
        await this.#job();
        const rest = Math.max(this.#leastRestMillis, REST_FACTOR * (Date.now() - start));
        await new Promise((resolve) => setTimeout(resolve, rest));
      }
    } finally {
      this.#busy = false;
    }
  }

  /** Forgets a demand that is waiting. */
  cancel() {
    this.#wanted = false;
  }
}
