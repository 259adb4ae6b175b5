import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { NodemailerError } from "nodemailer";
import type { SMTPConnectionCustomAuthContext } from "nodemailer/lib/smtp-connection";
import { SmtpFailure, toFailure } from "./failure.ts";
import type { Encoded } from "./message.ts";

const MINUTE = 60_000;
/**
 * RFC 5321, section 4.5.3.2, gives a server five minutes to greet and ten to acknowledge a message. Nodemailer counts
 * the greeting as a part of connecting.
 */
const TIMEOUTS = {
  dnsTimeout: 10_000,
  connectionTimeout: 6 * MINUTE,
  greetingTimeout: 5 * MINUTE,
  socketTimeout: 10 * MINUTE,
};
/** Once told to stop waiting, it waits this much longer for a message that has left, whose outcome would be unknown. */
const GRACE_MS = 15_000;
const CHUNK = 16 * 1024;
/** The end of a message above this size is held back for a moment. */
const LARGE = 128 * 1024;
const HOLD_BACK_MS = 200;
/** Under its own name, nodemailer would fall back on another method when given no token source of its own kind. */
const TOKEN_METHOD = "BEARER";

/** A recipient that the server turned away. */
export interface Rejection {
  recipient: string;
  failure: SmtpFailure;
}

export interface Connection {
  /** Whether it can take another message. */
  readonly isOpen: boolean;
  /** Whether the server takes addresses that are not ASCII. */
  readonly offersUtf8: boolean;
  /** Every recipient who is not among the rejections has the message. Throws if it failed as a whole. */
  send(message: Encoded): Promise<Rejection[]>;
  close(): void;
}

export interface ConnectionOptions {
  host: string;
  port: number;
  security: "tls" | "starttls" | "none";
  user: string;
  /** With neither this nor `accessToken`, the server takes mail without signing in. */
  password?: string;
  /** For XOAUTH2. With `renew`, the last token was refused and a new one is wanted. */
  accessToken?(request: { renew: boolean; signal: AbortSignal }): Promise<string>;
  /** The name that this machine gives in EHLO. */
  greetingName: string;
}

/**
 * A message cannot arrive without its end. Small chunks keep the end from being read until the rest has been handed
 * to the network, and the pause lets a line that has dropped by then be noticed first.
 */
async function* inChunks(raw: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < raw.length; at += CHUNK) yield raw.subarray(at, at + CHUNK);
  if (raw.length > LARGE) await sleep(HOLD_BACK_MS);
}

async function presentToken({ auth, sendCommand }: SMTPConnectionCustomAuthContext): Promise<void> {
  const credentials = Buffer.from(`user=${auth.user}\x01auth=Bearer ${auth.pass}\x01\x01`).toString("base64");
  const first = await sendCommand(`AUTH XOAUTH2 ${credentials}`);
  // Google explains a refusal in a challenge, and gives its reply code only after an empty answer.
  const { status } = first.status === 334 ? await sendCommand("") : first;
  if (status !== 235) throw new Error("The token was refused.");
}

async function open(options: ConnectionOptions, signal: AbortSignal, token?: string): Promise<Connection> {
  const { default: SmtpConnection } = await import("nodemailer/lib/smtp-connection");
  const { host, port, security, user, password, greetingName } = options;
  const tls = { secure: security === "tls", requireTLS: security === "starttls", ignoreTLS: security === "none" };
  const customAuth = { [TOKEN_METHOD]: presentToken };
  const smtp = new SmtpConnection({ host, port, name: greetingName, customAuth, ...tls, ...TIMEOUTS });

  // A lost connection is reported by events, not to the command that is waiting.
  let fail = (_error: NodemailerError): void => undefined;
  smtp.on("error", (error: NodemailerError) => fail(error));
  smtp.on("end", () => setImmediate(() => fail(new Error("The connection was closed."))));

  async function step<Result>(
    start: (done: (error?: NodemailerError | null, result?: Result) => void) => void,
    data?: Readable,
  ): Promise<Result | undefined> {
    let grace: NodeJS.Timeout | undefined;
    const giveUp = (): void => fail(new Error("The server had not answered when the wait was ended."));
    const onAbort = (): void => {
      if (data?.readableEnded) grace = setTimeout(giveUp, GRACE_MS);
      else giveUp();
    };
    signal.addEventListener("abort", onAbort);
    try {
      return await new Promise((resolve, reject) => {
        fail = reject;
        if (signal.aborted) giveUp();
        else start((error, result) => (error ? reject(error) : resolve(result)));
      });
    } finally {
      signal.removeEventListener("abort", onAbort);
      clearTimeout(grace);
    }
  }

  async function send({ envelope, raw, needsUtf8 }: Encoded): Promise<Rejection[]> {
    if (needsUtf8 && !offersUtf8) {
      const text = "An address has characters outside ASCII, and the server does not offer SMTPUTF8.";
      throw new SmtpFailure(text, { reason: "refused", cause: "no-smtputf8" });
    }
    const data = Readable.from(inChunks(raw), { objectMode: false });
    // Told the size, a server refuses a message that is too large before it is sent.
    const described = { ...envelope, size: raw.length, use8BitMime: needsUtf8 };
    const rejections = (errors: NodemailerError[] = []): Rejection[] =>
      errors.map((error) => ({ recipient: error.recipient ?? "", failure: toFailure(error) }));
    try {
      const info = await step<{ rejectedErrors?: NodemailerError[] }>((done) => smtp.send(described, data, done), data);
      return rejections(info?.rejectedErrors);
    } catch (caught) {
      const error = caught as NodemailerError;
      const failure = toFailure(error, data.readableEnded);
      // After a plain refusal the connection is kept, or a mailing would sign in again for each bad address.
      const isInStep = error.code === "EENVELOPE" || (error.code === "EMESSAGE" && data.readableEnded);
      if (isInStep && !failure.limit) await step((done) => smtp.reset(done)).catch(() => smtp.close());
      else smtp.close();
      if (error.rejectedErrors?.length === envelope.to.length) return rejections(error.rejectedErrors);
      throw failure;
    }
  }

  let offersUtf8 = false;
  try {
    await step((done) => smtp.connect(done));
    offersUtf8 = /^250[ -]SMTPUTF8\b/im.test(smtp.lastServerResponse || "");
    if (token) await step((done) => smtp.login({ user, pass: token, method: TOKEN_METHOD }, done));
    else if (password) await step((done) => smtp.login({ user, pass: password }, done));
  } catch (error) {
    smtp.close();
    throw toFailure(error as NodemailerError);
  }
  return {
    get isOpen() {
      return !smtp.destroyed;
    },
    offersUtf8,
    send,
    close() {
      smtp.quit();
      // The reply to QUIT tells nothing, and waiting for it could hold up a server that is stopping.
      smtp.close();
    },
  };
}

/** Connects and signs in, or throws an `SmtpFailure`. A refused token is renewed once. `signal` ends any wait for the server. */
export async function connect(options: ConnectionOptions, signal: AbortSignal): Promise<Connection> {
  const token = await options.accessToken?.({ renew: false, signal });
  try {
    return await open(options, signal, token);
  } catch (error) {
    if (!token || !(error instanceof SmtpFailure) || error.cause !== "sign-in") throw error;
    return open(options, signal, await options.accessToken?.({ renew: true, signal }));
  }
}

/** Sends one message to one recipient. It is written only once the server has answered. */
export async function sendOne(
  options: ConnectionOptions,
  signal: AbortSignal,
  write: () => Promise<Encoded>,
): Promise<void> {
  const connection = await connect(options, signal);
  try {
    const [rejection] = await connection.send(await write());
    if (rejection) throw rejection.failure;
  } finally {
    connection.close();
  }
}
