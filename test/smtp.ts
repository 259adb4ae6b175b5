import { buffer } from "node:stream/consumers";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, afterEach, beforeAll } from "vitest";

export const SMTP_PASSWORD = "postage paid";

export const reply = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/** A real SMTP server on loopback. It refuses `nobody@` for good, and `busy@` while `isBusy`. */
export class Smtp {
  /** Each parsed message, with its `recipients`, `raw` text, the sender's `greeting`, and whether it came `secure`. */
  received = [];
  isBusy = false;
  /** Runs once a message has arrived and before it is acknowledged. */
  onMessage;
  /** Each gives the error to answer with, if any. */
  onSender;
  onRecipient;
  /** The password or token of each attempt to sign in. */
  signIns = [];
  /** The access tokens that it no longer takes. It takes any other that starts with `token-`. */
  revoked = [];

  /** `options` go to the server. */
  async start(options = {}) {
    this.server = new SMTPServer({
      disabledCommands: ["STARTTLS"],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 50,
      logger: false,
      authMethods: ["PLAIN", "LOGIN", "XOAUTH2"],
      onAuth: ({ password, accessToken }, _, done) => {
        this.signIns.push(accessToken ?? password);
        const isGood = accessToken?.startsWith("token-") && !this.revoked.includes(accessToken);
        if (isGood || password === SMTP_PASSWORD) return done(null, { user: "agency" });
        return accessToken ? done(null, { data: { status: "401" } }) : done(reply(535, "Wrong password"));
      },
      onMailFrom: (_address, _session, done) => done(this.onSender?.()),
      onRcptTo: ({ address }, _, done) => {
        if (address.startsWith("nobody@")) return done(reply(550, `No mailbox ${address}`));
        return done(
          this.isBusy && address.startsWith("busy@") ? reply(451, "Try again later") : this.onRecipient?.(address),
        );
      },
      onData: async (stream, { envelope, secure, hostNameAppearsAs: greeting }, done) => {
        const raw = await buffer(stream);
        const recipients = envelope.rcptTo.map(({ address }) => address);
        this.received.push({ ...(await simpleParser(raw)), recipients, raw: raw.toString(), secure, greeting });
        await this.onMessage?.();
        done();
      },
      ...options,
    });
    // Some tests cut the line on purpose.
    this.server.on("error", () => undefined);
    await new Promise((resolve) => this.server.listen(0, "127.0.0.1", resolve));
    const { port } = this.server.server.address();
    this.settings = {
      host: "127.0.0.1",
      port,
      security: "none",
      user: "agency",
      password: SMTP_PASSWORD,
      from: "office@example.com",
    };
    return this;
  }

  hangUp() {
    for (const connection of this.server.connections) connection.close();
  }

  stop() {
    return new Promise((resolve) => this.server.close(resolve));
  }
}

/** One server for the tests of a file. Each test starts with an empty inbox. */
export function useSmtp() {
  const smtp = new Smtp();
  beforeAll(() => smtp.start());
  afterEach(() => {
    Object.assign(smtp, { received: [], signIns: [], revoked: [], isBusy: false });
    Object.assign(smtp, { onMessage: undefined, onSender: undefined, onRecipient: undefined });
  });
  afterAll(() => smtp.stop());
  return smtp;
}
