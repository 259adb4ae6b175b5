import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { badField, Problem } from "../../../core/problem.ts";
import { adminOnly, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

/** The view belongs to one sign-in, so the administrator's other browsers carry on as before. */
async function storeView({ db, actor }: Context, viewingAs: string | null): Promise<void> {
  await db
    .updateTable("sessions")
    .set({ viewingAs })
    .where("id", "=", actor.sessionId ?? null)
    .execute();
}

const start = route("PUT /session/view-as", {
  takes: adminOnly("settings.user"),
  async handle(context, { body }) {
    const user = context.workspace.users.get(body.user);
    if (user?.kind !== "person") throw badField("user", "unknown-user");
    if (user.id === context.actor.id) throw new Problem(409, "view-as-self", "You already see the app as yourself.");
    if (!user.hasAccess) throw new Problem(409, "view-as-inactive", "This user has no access at present.");
    await inTransaction(context, async (open) => {
      await storeView(open, user.id);
      await audit(open, { action: "view-as.start", subject: user.id });
    });
  },
});

const stop = route("DELETE /session/view-as", {
  takes: signedIn("the caller has the viewed user's permissions until it is done"),
  readOnly: true,
  handle: (context) =>
    inTransaction(context, async (open) => {
      const { id, viewer } = open.actor;
      await storeView(open, null);
      if (viewer) await audit({ ...open, actor: viewer }, { action: "view-as.stop", subject: id });
    }),
});

export const feature: Feature = { routes: [start, stop] };
