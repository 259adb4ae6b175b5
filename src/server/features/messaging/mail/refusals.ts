import type { RecordView } from "../../../../model/api/records/records.ts";
import { recipientTags, type Wording } from "../../../../model/mail.ts";
import { linkedRuleOf, permissionsFor } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { denied, notFound, Problem } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { loadHandles } from "../../../guard/index.ts";
import type { Filling, Origin } from "../tags/fill.ts";
import { originsOf } from "../tags/write.ts";

/** What goes into one message. */
export interface Ingredients {
  record: RecordView;
  filling: Filling;
  /** The fillings of the documents that it encloses. */
  documents: Filling[];
}

interface Attempt extends Pick<Wording, "to" | "cc"> {
  menu: string;
  action: string;
}

/** The problem that a check throws, if any. */
export function refusalOf(check: () => void): Problem | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

export function outOfScope({ workspace }: Context, menu: string, action: string): Problem {
  const [permission = action] = permissionsFor(workspace.catalog, menu, action);
  return denied(permission, "out-of-scope");
}

/** Whether a permission is lacking altogether, and not only for one record. That stops a whole mailing. */
export function lacksPermission({ code, members }: Problem): boolean {
  return code === "denied" && members.reason !== "out-of-scope";
}

export function permissionsIn(refusals: (Problem | undefined)[]): string[] {
  return [...new Set(refusals.flatMap((refusal) => refusal?.members.permission?.toString() ?? []))];
}

/** For each message, the refusal of the first linked record on which the actor lacks what the table of actions asks. */
export async function findLinkedRefusals(
  context: Context,
  attempt: Attempt,
  messages: Ingredients[],
): Promise<(Problem | undefined)[]> {
  const { recipient, source } = linkedRuleOf(context.workspace.catalog, attempt.menu, attempt.action);
  const needs = messages.map(({ record, filling, documents }) => {
    const on = (origins: Origin[], action?: string): (Origin & { action: string })[] =>
      origins.flatMap((origin) => (action && origin.id !== record.id ? { ...origin, action } : []));
    const sources = [filling, ...documents].flatMap((each) => originsOf(each));
    return [...on(originsOf(filling, recipientTags(attempt)), recipient), ...on(sources, source)];
  });
  const handles = await loadHandles(
    context,
    needs.flat().map(({ id }) => id),
  );
  return needs.map((needed) =>
    refusalOf(() => {
      for (const { menu, action } of needed) requireAction(context, menu, action);
      for (const { id, action } of needed) {
        const handle = handles.get(id);
        if (!handle) throw notFound("record");
        handle.require(action);
      }
    }),
  );
}
