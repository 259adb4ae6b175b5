import { compile, diff, type Explanation, type Policy, type Reason, type Via } from "../../engine/index.ts";
import { failuresOf, toExpectations } from "./expectations.ts";
import { FileFault, readDataFile, readPolicy } from "./files.ts";
import { printable, table } from "./table.ts";

interface Flags {
  json?: boolean;
  now?: Date;
  exitCode?: boolean;
}

interface Report {
  data: unknown;
  lines: string[];
  failed?: boolean;
}

const BECAUSE: Record<Reason, string> = {
  "unknown-user": "the policy lists no such user",
  "unknown-permission": "the policy lists no such permission",
  "inactive-user": "the user is not active",
  administrator: "the user is an administrator",
  "admin-only": "it is for administrators only",
  "no-group": "the user is in no group",
  denied: "a Deny wins over every Allow",
  "not-allowed": "none of the user's groups allows it",
  allowed: "no group denies it, and the widest Allow counts",
};

function pluralise(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Prints the report that `work` returns. If a file is invalid, prints the fault instead and sets the exit code to 1.
 */
function print({ json }: Flags, work: () => Report): void {
  try {
    const { data, lines, failed } = work();
    console.log(json ? JSON.stringify(data) : lines.map(printable).join("\n"));
    if (failed) process.exitCode = 1;
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    if (json) console.log(JSON.stringify({ fault: error }));
    else console.error(printable(String(error)));
    process.exitCode = 1;
  }
}

export function check(files: string[], flags: Flags): void {
  for (const file of files) {
    print(flags, () => {
      const { users, departments, groups, permissions, adminOnly } = readPolicy(file);
      const counts = {
        users: users.length,
        departments: departments.length,
        groups: groups.length,
        permissions: permissions.length + adminOnly.length,
      };
      const summary = Object.entries(counts).map(([plural, count]) => pluralise(count, plural.slice(0, -1)));
      return { data: { file, valid: true, ...counts }, lines: [`${file} is valid: ${summary.join(", ")}.`] };
    });
  }
}

function describeVia(way: Via): string {
  const how = way.kind === "user" ? "directly" : `through ${way.path.toReversed().join(" > ")}`;
  return way.until ? `${how} until ${way.until}` : how;
}

function reasonLines({ groups }: Policy, question: string, why: Explanation): string[] {
  const verdict = why.allowed ? `allowed, with scope ${why.scope}` : "denied";
  const nameOf = (id: string): string => groups.find((group) => group.id === id)?.name ?? id;
  const rows = [
    ...why.deniedBy.map(({ group, via }) => [nameOf(group), "Deny", via.map(describeVia).join("; ")]),
    ...why.allowedBy.map(({ group, scope, via }) => [nameOf(group), `Allow ${scope}`, via.map(describeVia).join("; ")]),
  ];
  const sentence = `${question}: ${verdict}, because ${BECAUSE[why.reason]}.`;
  return rows.length === 0 ? [sentence] : [sentence, "", ...table(["GROUP", "BOX", "MEMBER"], rows)];
}

export function explain(file: string, user: string, permission: string | undefined, flags: Flags): void {
  print(flags, () => {
    const policy = readPolicy(file);
    const access = compile(policy, flags);
    if (permission !== undefined) {
      const why = access.explain(user, permission);
      return { data: why, lines: reasonLines(policy, `${user}, ${permission}`, why) };
    }
    const data = [...policy.permissions, ...policy.adminOnly].map((key) => ({
      permission: key,
      ...access.explain(user, key),
    }));
    const rows = data.map(({ permission: key, scope, reason, allowedBy, deniedBy }) => [
      key,
      scope,
      reason,
      ...[allowedBy, deniedBy].map((memberships) => memberships.map(({ group }) => group).join(", ")),
    ]);
    return { data, lines: table(["PERMISSION", "SCOPE", "REASON", "ALLOWED BY", "DENIED BY"], rows) };
  });
}

export function compare(before: string, after: string, flags: Flags): void {
  print(flags, () => {
    const changes = diff(readPolicy(before), readPolicy(after), flags);
    if (changes.length === 0) return { data: changes, lines: ["No decision differs."] };
    const rows = changes.map((change) => [change.user, change.permission, change.before, change.after]);
    const users = new Set(changes.map(({ user }) => user));
    const summary = `${pluralise(changes.length, "change")} for ${pluralise(users.size, "user")}.`;
    const lines = [...table(["USER", "PERMISSION", "BEFORE", "AFTER"], rows), "", summary];
    return { data: changes, lines, failed: flags.exitCode };
  });
}

export function test(file: string, expectedFile: string, flags: Flags): void {
  print(flags, () => {
    const policy = readPolicy(file);
    const expectations = readDataFile(expectedFile, toExpectations);
    const failures = failuresOf(policy, expectations, flags.now ?? new Date());
    const passed = expectations.length - failures.length;
    const formatAnswers = (answers: object): string =>
      Object.entries(answers)
        .map((pair) => pair.join(": "))
        .join(", ");
    const rows = failures.map((each) => [
      `${each.index + 1}`,
      each.user,
      each.permission,
      formatAnswers(each.expected),
      formatAnswers(each.actual),
    ]);
    const failed = failures.length > 0;
    const details = failed ? [...table(["NO.", "USER", "PERMISSION", "EXPECTED", "ACTUAL"], rows), ""] : [];
    return { data: { passed, failures }, lines: [...details, `${passed} passed, ${failures.length} failed.`], failed };
  });
}
