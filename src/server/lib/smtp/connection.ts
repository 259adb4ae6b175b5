import { Readable } from "node:stream";
import type { NodemailerError } from "nodemailer";
import type { Encoded } from "./message.ts";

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
    // An answer that is not SMTP is not quoted, or testing the settings could read the banner of any port.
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

export interface ConnectionOptions {
  host: string;
  port: number;
  security: "tls" | "starttls" | "none";
  user: string;
  /** Null for a server that takes mail without signing in. */
  password: string | null;
  /** The name that this machine gives in EHLO. */
  greetingName: string;
}

/** Connects and signs in. This and `send` throw an `SmtpFailure`, after which the connection is of no use. */
export async function connect(options: ConnectionOptions): Promise<Connection> {
  const { default: SmtpConnection } = await import("nodemailer/lib/smtp-connection");
  const { host, port, security, user, password, greetingName } = options;
  const tls = { secure: security === "tls", requireTLS: security === "starttls", ignoreTLS: security === "none" };
  const smtp = new SmtpConnection({ host, port, name: greetingName, ...tls, ...TIMEOUTS });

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
  if (password) await step((done) => smtp.login({ user, pass: password }, done));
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
export async function sendOne(options: ConnectionOptions, write: () => Promise<Encoded>): Promise<void> {
  const connection = await connect(options);
  try {
    await connection.send(await write());
  } finally {
    connection.close();
  }
}
