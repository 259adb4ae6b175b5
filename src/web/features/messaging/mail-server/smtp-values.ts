import type { SmtpInput, SmtpOauth, SmtpServer } from "../../../../model/api/messaging/mail.ts";

export type SignIn = "password" | SmtpOauth["provider"];

/** What the form holds. Each key is the one under which the server reports a fault. */
export interface SmtpValues {
  signIn: SignIn;
  host: string;
  port: string;
  security: SmtpServer["security"];
  user: string;
  password: string;
  "oauth.tenant": string;
  "oauth.clientId": string;
  "oauth.tokenUrl": string;
  clientSecret: string;
  refreshToken: string;
  from: string;
  messagesPerMinute: string;
}

export const NO_SECRETS = { password: "", clientSecret: "", refreshToken: "" };
export const USUAL_PORTS: Record<SmtpServer["security"], string> = { starttls: "587", tls: "465", none: "25" };

/** What choosing a way to sign in fills in. Exchange Online takes 30 messages a minute. */
export const PRESETS: Record<SignIn, Partial<SmtpValues>> = {
  password: {},
  microsoft: { host: "smtp.office365.com", port: "587", security: "starttls", messagesPerMinute: "30" },
  google: { host: "smtp.gmail.com", port: "587", security: "starttls" },
};

export function toValues(server: SmtpServer | null): SmtpValues {
  const { host = "", security = "starttls", port = USUAL_PORTS.starttls, user = "", from = "", oauth } = server ?? {};
  return {
    signIn: oauth?.provider ?? "password",
    host,
    port: String(port),
    security,
    user,
    "oauth.tenant": oauth?.tenant ?? "",
    "oauth.clientId": oauth?.clientId ?? "",
    "oauth.tokenUrl": oauth?.tokenUrl ?? "",
    ...NO_SECRETS,
    from,
    messagesPerMinute: String(server?.messagesPerMinute ?? ""),
  };
}

export function toInput(values: SmtpValues): SmtpInput {
  const { signIn, host, security, user, from, password, clientSecret, refreshToken } = values;
  const messagesPerMinute = values.messagesPerMinute.trim() ? Number(values.messagesPerMinute) || 0 : undefined;
  const server = { host, port: Number(values.port) || 0, security, user, from, messagesPerMinute };
  if (signIn === "password") return { ...server, password };
  const oauth = {
    provider: signIn,
    clientId: values["oauth.clientId"],
    tenant: signIn === "microsoft" ? values["oauth.tenant"] : undefined,
    tokenUrl: values["oauth.tokenUrl"].trim() || undefined,
  };
  return { ...server, oauth, clientSecret, refreshToken: signIn === "google" ? refreshToken : undefined };
}
