import { isIP } from "node:net";
import { Readable } from "node:stream";
import type { NodemailerError } from "nodemailer";
import { openSecret } from "../../core/secrets.ts";
import type { Config } from "../../core/services.ts";
import type { StoredServer } from "../../features/messaging/index.ts";
import { domainOf, type Encoded } from "./message.ts";

const TIMEOUTS = { dnsTimeout: 10_000, connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 };
const REPLY_LENGTH = 300;

/** In seconds: the wait after each try that failed for the time being. Then the message has failed. */
export const RETRY_DELAYS = [10, 60, 300, 900, 3600, 10_800];

/**
 * `put-off` and `unreachable` are worth another try. `uncertain` is not: the line went dead after
 * the whole message had left, so it may have arrived.
 */
export class SmtpFailure extends Error {
  readonly reason: "put-off" | "unreachable" | "refused" | "uncertain";

  constructor({ responseCode, response, code, message }: NodemailerError, hasLeft = false) {
    // Whatever answers without speaking SMTP is not quoted, or the test button would read any port's banner.
    const said = responseCode ? response : undefined;
    super(
      (said ?? (response ? String(code) : message))
        .replace(/\p{Cc}+/gu, " ")
        .slice(0, REPLY_LENGTH)
        .toWellFormed(),
    );
    if (responseCode) this.reason = responseCode >= 500 ? "refused" : "put-off";
    else if (code === "EENVELOPE" || code === "EMESSAGE") this.reason = "refused";
    else this.reason = hasLeft ? "uncertain" : "unreachable";
  }

  get isTemporary(): boolean {
    return this.reason === "put-off" || this.reason === "unreachable";
  }
}

export interface Connection {
  /** Gives the server's reply to any recipient that it turned away while taking the others. */
  send(message: Encoded): Promise<string | undefined>;
  close(): void;
}

/** Left to itself, nodemailer greets as `[127.0.0.1]` from any machine without a full name, which some relays refuse. */
function greetingName({ publicUrl }: Config, { from }: StoredServer): string {
  const { hostname } = new URL(publicUrl);
  return hostname.includes(".") && !isIP(hostname) ? hostname : domainOf(from);
}

/** Connects and signs in. This and `send` throw an `SmtpFailure`, after which the connection is of no use. */
export async function connect(config: Config, server: StoredServer): Promise<Connection> {
  const { default: SmtpConnection } = await import("nodemailer/lib/smtp-connection");
  const { host, port, security, user, sealedPassword } = server;
  const pass = sealedPassword && (await openSecret(config, sealedPassword));
  const tls = { secure: security === "tls", requireTLS: security === "starttls", ignoreTLS: security === "none" };
  const smtp = new SmtpConnection({ host, port, name: greetingName(config, server), ...tls, ...TIMEOUTS });

  // A lost connection is reported by events, not to the command that is waiting.
  let fail = (_error: NodemailerError): void => undefined;
  smtp.on("error", (error: NodemailerError) => fail(error));
  smtp.on("end", () => setImmediate(() => fail(new Error("The connection was closed."))));
  const step = <Result>(
    start: (done: (error?: NodemailerError | null, result?: Result) => void) => void,
    data?: Readable,
  ): Promise<Result | undefined> =>
    new Promise((resolve, reject) => {
      fail = (error) => {
        reject(new SmtpFailure(error, data?.readableEnded));
        smtp.close();
      };
      start((error, result) => (error ? fail(error) : resolve(result)));
    });

  await step((done) => smtp.connect(done));
  if (pass) await step((done) => smtp.login({ user, pass }, done));
  return {
    async send({ envelope, raw }) {
      const data = Readable.from([raw], { objectMode: false });
      // Told the size, a server refuses a message that is too large before it is sent.
      const sized = { ...envelope, size: raw.length };
      const info = await step<{ rejectedErrors?: NodemailerError[] }>((done) => smtp.send(sized, data, done), data);
      const [refusal] = info?.rejectedErrors ?? [];
      return refusal && new SmtpFailure(refusal).message;
    },
    close: () => smtp.quit(),
  };
}

/** Sends one message, which is written only once the server has answered. */
export async function sendOne(config: Config, server: StoredServer, write: () => Promise<Encoded>): Promise<void> {
  const connection = await connect(config, server);
  try {
    await connection.send(await write());
  } finally {
    connection.close();
  }
}
