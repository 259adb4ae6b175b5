import { BaseSequencer } from "vitest/node";

/** A worker keeps the server loaded only within a group, so each group's files stay together. */
const GROUPS = ["faults", "browser", "api", "unit"];
/** These are slow for their size, which is all that a first run has to go by. */
const SLOW = /\/src\/cli\/|\/test\/(marker|dev)\./;

/** Begun last, a slow file would run on alone. */
export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const groupOf = ({ project }) => GROUPS.indexOf(project.name);
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => groupOf(a) - groupOf(b) || isSlow(b) - isSlow(a));
  }
}
