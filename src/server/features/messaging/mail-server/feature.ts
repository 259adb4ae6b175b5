import { isDeepStrictEqual } from "node:util";
import type { SmtpInput, SmtpSettings } from "../../../../model/api/messaging/mail.ts";
import { label } from "../../../../model/language.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { Context } from "../../../core/context.ts";
import { adminOnly, signedIn } from "../../../core/requirements.ts";
import { writeSetting } from "../../../core/settings.ts";
import { countAttempt } from "../../../core/throttle.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { route } from "../../../http/route.ts";
import { sendOne } from "../../../lib/smtp/connection.ts";
import { SmtpFailure } from "../../../lib/smtp/failure.ts";
import { encodeMessage } from "../../../lib/smtp/message.ts";
import type { Feature } from "../../feature.ts";
import { findSmtpServer, SMTP, type StoredServer, toStored } from "./settings.ts";
import { connectionOptions } from "./sign-in.ts";

const takes = adminOnly("settings.company-profile");
/** Someone is waiting for the test, and a proxy usually gives up after a minute. Real mail waits far longer. */
const TEST_TIMEOUT_MS = 40_000;
const SECRET_NAMES: Record<string, string> = {
  sealedPassword: "password",
  sealedClientSecret: "clientSecret",
  sealedRefreshToken: "refreshToken",
};
const TEST_SUBJECT = label("Test message from Sekisho", "Sekishoからのテストメール");
const TEST_BODY = label("Sekisho can send mail with these settings.", "この設定でSekishoからメールを送信できます。");

function describe(workspace: Workspace): SmtpSettings {
  const stored = findSmtpServer(workspace);
  if (!stored) return { server: null };
  const { sealedPassword, sealedClientSecret: _secret, sealedRefreshToken: _token, ...server } = stored;
  return { server: { ...server, hasPassword: sealedPassword !== null } };
}

async function store(context: Context, input: SmtpInput | null): Promise<SmtpSettings> {
  const { after } = await changeSettings(context, async (open) => {
    const [before, server] = [findSmtpServer(open.workspace), input && (await toStored(open, input))];
    const keys = Object.keys({ ...before, ...server }) as (keyof StoredServer)[];
    const fields = keys
      .filter((key) => !isDeepStrictEqual(before?.[key], server?.[key]))
      .map((key) => SECRET_NAMES[key] ?? key);
    await writeSetting(open.db, SMTP, { server });
    await audit(open, { action: server ? "smtp.edit" : "smtp.remove", fields, detail: { host: server?.host } });
  });
  return describe(after);
}

const read = route("GET /settings/smtp", {
  takes,
  handle: ({ workspace }) => describe(workspace),
});

const save = route("PUT /settings/smtp", {
  takes,
  handle: (context, { body }) => store(context, body),
});

const remove = route("DELETE /settings/smtp", {
  takes,
  handle: (context) => store(context, null),
});

const test = route("POST /settings/smtp/test", {
  takes,
  async handle(context, { body, http }) {
    const { db, workspace, actor } = context;
    const server = await toStored(context, body);
    const to = workspace.users.get(actor.id)?.email ?? server.from;
    await countAttempt(db, { key: `smtp-test:${actor.id}`, limit: 20, seconds: 600 });
    await audit(context, { action: "smtp.test", detail: { host: server.host, port: server.port } });
    const from = { name: workspace.company.name, address: server.from };
    const message = { from, to: [to], cc: [], subject: TEST_SUBJECT[actor.language], body: TEST_BODY[actor.language] };
    const waiting = new AbortController();
    const timer = setTimeout(() => waiting.abort(), TEST_TIMEOUT_MS);
    http.reply.raw.once("close", () => waiting.abort());
    try {
      await sendOne(await connectionOptions(context, server), waiting.signal, () => encodeMessage(message));
      return { sent: true, to };
    } catch (error) {
      if (error instanceof SmtpFailure) return { sent: false, to, reply: error.message };
      throw error;
    } finally {
      clearTimeout(timer);
    }
  },
});

const status = route("GET /mail/status", {
  takes: signedIn("it tells nothing about the server but that there is one"),
  handle: ({ workspace }) => ({ ready: findSmtpServer(workspace) !== null }),
});

export const feature: Feature = { routes: [read, save, remove, test, status] };
