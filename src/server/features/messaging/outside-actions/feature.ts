import type { RecordView } from "../../../../model/api/records/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { type Label, label } from "../../../../model/language.ts";
import { replaceTags, tagNames } from "../../../../model/tags.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { notFound, Problem } from "../../../core/problem.ts";
import { menuAction } from "../../../core/requirements.ts";
import { readRecord } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { type Filling, fill } from "../tags/fill.ts";
import { disclosed } from "../tags/write.ts";

/** Proxies and browsers refuse longer ones. */
const MAX_ADDRESS_LENGTH = 8000;

const GOOGLE = "https://www.google.com/search?q={{this}}";
const WEB_SEARCHES = new Map<string, Label>([
  ["google-search", label(GOOGLE, GOOGLE)],
  ["yahoo-search", label("https://search.yahoo.com/search?p={{this}}", "https://search.yahoo.co.jp/search?p={{this}}")],
]);

function addressOf({ workspace, actor }: Context, record: RecordView, action: string): string {
  const custom = findRecordMenu(workspace.catalog, record.menu)?.actions?.find(({ key }) => key === action);
  const address = WEB_SEARCHES.get(action)?.[actor.language] ?? custom?.url;
  if (!address) throw notFound("action");
  return address;
}

/** Encodes each value so that it cannot change the rest of the URL. A path segment of . or .. would, and is refused. */
function fillAddress(address: string, filling: Filling): string {
  const filled = replaceTags(address, (name) => encodeURIComponent(filling.get(name)?.text ?? ""));
  const leavesPath = /^[^?#]*\/\.\.?([/?#]|$)/.test(filled);
  const href = /^https?:\/\/[^/?#]/i.test(filled) && !leavesPath && URL.canParse(filled) ? new URL(filled).href : "";
  if (href && href.length <= MAX_ADDRESS_LENGTH) return href;
  throw new Problem(409, "unusable-address", "This record's values do not make an address that can be opened.");
}

const open = route("GET /records/:menu/:id/actions/:action", {
  takes: menuAction(":action"),
  async handle(context, { params: { menu, id, action } }) {
    const record = await readRecord(context, menu, id, action);
    const address = addressOf(context, record, action);
    const filling = await fill(context, record, tagNames(address), { ...context.actor, forMachines: true });
    const location = fillAddress(address, filling);
    await audit(context, { action: `${menu}.${action}`, ...disclosed([record], [filling]) });
    return { location };
  },
});

export const feature: Feature = { routes: [open] };
