import { BaseSequencer } from "vitest/node";

/** Files that start browsers or processes are slow for their size. Begun last, one would run on alone. */
const SLOW = /\/(e2e|test\/faults|src\/cli)\/|\/test\/marker\./;

export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}
