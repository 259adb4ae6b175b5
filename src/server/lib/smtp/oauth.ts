import { z } from "zod";
import { SmtpFailure } from "./failure.ts";

const TIMEOUT_MS = 20_000;
const MAX_ANSWER_BYTES = 64 * 1024;
/** A token is renewed this long before it runs out, so that it cannot do so on its way to the mail server. */
const MARGIN_SECONDS = 60;

const Granted = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().catch(0),
  refresh_token: z.string().min(1).optional(),
});
const Refused = z.object({ error: z.string(), error_description: z.string().optional() });

export interface Token {
  value: string;
  /** In milliseconds since the epoch. */
  renewAt: number;
  /** Takes the place of the refresh token that was used, if the provider issued one. */
  refreshToken?: string;
}

/** An answer that is not JSON, or is far too long for a token, reads as nothing. */
async function readJson({ body }: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_ANSWER_BYTES) return undefined;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

async function post(url: string, form: Record<string, string>, signal: AbortSignal): Promise<[number, unknown]> {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, signal.aborted ? 0 : TIMEOUT_MS);
  signal.addEventListener("abort", end);
  try {
    // A redirect is not followed, since it would take the secrets to an address that nobody entered.
    const request = { method: "POST", body: new URLSearchParams(form), redirect: "manual" } as const;
    const response = await fetch(url, { ...request, signal: ending.signal });
    return [response.status, await readJson(response)];
  } catch (error) {
    const code = (error as { cause?: { code?: string } }).cause?.code ?? "no answer";
    throw new SmtpFailure(`The token endpoint could not be reached (${code}).`, { reason: "unreachable" });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", end);
  }
}

/** Asks a token endpoint for an access token, as in RFC 6749. Throws an `SmtpFailure`. */
export async function requestToken(url: string, form: Record<string, string>, signal: AbortSignal): Promise<Token> {
  const [status, answer] = await post(url, form, signal);
  const granted = Granted.safeParse(answer).data;
  if (status === 200 && granted) {
    const renewAt = Date.now() + (granted.expires_in - MARGIN_SECONDS) * 1000;
    return { value: granted.access_token, renewAt, refreshToken: granted.refresh_token };
  }
  // Only an OAuth error is quoted, and without any secret that it repeats.
  const refused = Refused.safeParse(answer).data;
  const said = [form.client_secret, form.refresh_token].reduce(
    (text: string, secret) => (secret ? text.replaceAll(secret, "…") : text),
    refused ? [refused.error, refused.error_description].filter(Boolean).join(": ") : `HTTP ${status}`,
  );
  const reason = status >= 500 || status === 429 ? "put-off" : "refused";
  throw new SmtpFailure(`The token endpoint gave no token (${said}).`, { reason, cause: "sign-in" });
}
