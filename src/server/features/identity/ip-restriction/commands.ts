import { isDeepStrictEqual } from "node:util";
import type { IpRestriction } from "../../../../model/api/identity/ip-restriction.ts";
import { type Fault, fault } from "../../../../model/faults.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { Context, PublicContext } from "../../../core/context.ts";
import { parseRange } from "../../../core/ip-ranges.ts";
import { badInput, Problem } from "../../../core/problem.ts";
import { readSetting, writeSetting } from "../../../core/settings.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { IP_RESTRICTION, type IpRules, letsIn } from "../../../http/ip-restriction.ts";

const PARTS = ["enabled", "entries", "namedUsers"] as const;

function notARange(field: string): Fault {
  return { field, code: "not-an-ip-range", message: `${field} must be an IP address or a range such as 192.0.2.0/24` };
}

function checkRules(workspace: Workspace, { enabled, entries, namedUsers }: IpRestriction): IpRules {
  const rules = {
    enabled,
    // A Japanese input method gives full-width digits.
    entries: entries.map((entry) => ({ ...entry, range: entry.range.normalize("NFKC") })),
    namedUsers: [...new Set(namedUsers ?? readSetting(workspace, IP_RESTRICTION).namedUsers)],
  };
  const faults = [
    ...rules.entries.flatMap(({ range }, index) => (parseRange(range) ? [] : notARange(`entries[${index}].range`))),
    ...rules.namedUsers.flatMap((id, index) =>
      workspace.users.get(id)?.kind === "person" ? [] : fault(`namedUsers[${index}]`, "unknown-user"),
    ),
  ];
  if (faults.length > 0) throw badInput(faults);
  return rules;
}

async function store(context: PublicContext, rules: IpRules): Promise<void> {
  const before = readSetting(context.workspace, IP_RESTRICTION);
  await writeSetting(context.db, IP_RESTRICTION, rules);
  await audit(context, {
    action: "ip-restriction.edit",
    fields: PARTS.filter((part) => !isDeepStrictEqual(before[part], rules[part])),
    detail: { enabled: rules.enabled, ranges: rules.entries.map(({ range }) => range), namedUsers: rules.namedUsers },
  });
}

/** Runs inside `changeSettings`. `twoStep` says whether the caller's sign-in has shown a code. */
export async function saveIpRestriction(context: Context, given: IpRestriction, twoStep?: boolean): Promise<void> {
  const rules = checkRules(context.workspace, given);
  if (!letsIn(rules, { caller: context, twoStep })) {
    const address = context.address ?? "?";
    throw new Problem(409, "would-shut-you-out", `This would shut you out: your address is ${address}.`, { address });
  }
  await store(context, rules);
}

/**
 * For `sekisho admin ip-off`. It checks no permission and has no route: whoever can open the database already has full
 * control.
 */
export async function switchOffIpRestriction(context: PublicContext): Promise<void> {
  await changeSettings(context, (open) =>
    store(open, { ...readSetting(open.workspace, IP_RESTRICTION), enabled: false }),
  );
}
