import { buffer } from "node:stream/consumers";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, afterEach, beforeAll } from "vitest";

export const SMTP_PASSWORD = "postage paid";

const reply = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/** A real SMTP server on loopback. It refuses `nobody@` for good, and `busy@` while `isBusy`. */
export class Smtp {
  /** Each parsed message, with its `recipients`, `raw` text, the sender's `greeting`, and whether it came `secure`. */
  received = [];
  isBusy = false;
  /** Runs once a message has arrived and before it is acknowledged. */
  onMessage;

  /** `options` go to the server. */
  async start(options = {}) {
    this.server = new SMTPServer({
      disabledCommands: ["STARTTLS"],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 50,
      logger: false,
      onAuth: ({ password }, _, done) =>
        password === SMTP_PASSWORD ? done(null, { user: "agency" }) : done(reply(535, "Wrong password")),
      onRcptTo: ({ address }, _, done) => {
        if (address.startsWith("nobody@")) return done(reply(550, `No mailbox ${address}`));
        return done(this.isBusy && address.startsWith("busy@") ? reply(451, "Try again later") : undefined);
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
    Object.assign(smtp, { received: [], isBusy: false, onMessage: undefined });
  });
  afterAll(() => smtp.stop());
  return smtp;
}
