import type { IpRestriction } from "../../../../model/api/identity/ip-restriction.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { isInRanges, parseRanges, plainAddress } from "../../../core/ip-ranges.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { readSetting } from "../../../core/settings.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { IP_RESTRICTION } from "../../../http/ip-restriction.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { saveIpRestriction } from "./commands.ts";

const takes = adminOnly("settings.ip-restriction");

function present(workspace: Workspace): IpRestriction {
  const { namedUsers, ...rules } = readSetting(workspace, IP_RESTRICTION);
  return namedUsers.length > 0 ? { ...rules, namedUsers } : rules;
}

const read = route("GET /settings/ip-restriction", {
  takes,
  handle: ({ workspace }) => present(workspace),
});

const save = route("PUT /settings/ip-restriction", {
  takes,
  async handle(context, { body, http }) {
    const twoStep = http.request.proof?.twoStep;
    return present((await changeSettings(context, (open) => saveIpRestriction(open, body, twoStep))).after);
  },
});

const status = route("GET /settings/ip-restriction/status", {
  takes,
  async handle({ db, services, address }, { http: { request } }) {
    const isForwarded = Boolean(request.headers["x-forwarded-for"] ?? request.headers.forwarded);
    const peer = plainAddress(request.socket.remoteAddress ?? "");
    const enrolled = await db.selectFrom("twoStep").select("userId").where("confirmed", "=", true).execute();
    return {
      address,
      untrustedProxy: isForwarded && !isInRanges(parseRanges(services.config.trustProxy), peer),
      twoStepUsers: enrolled.map(({ userId }) => userId),
    };
  },
});

export const feature: Feature = { routes: [read, save, status] };
