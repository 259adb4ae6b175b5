import { TOTP } from "otpauth";
import { PASSWORD } from "./company.ts";

export function codeFor(secret, secondsAhead = 0) {
  return new TOTP({ secret }).generate({ timestamp: Date.now() + secondsAhead * 1000 });
}

/** Turns two-step sign-in on for a signed-in client, which spends the current code. */
export async function enrol(client) {
  const { secret } = await client.must("POST", "/me/two-step", { password: PASSWORD });
  const { recoveryCodes } = await client.must("POST", "/me/two-step/turn-on", { code: codeFor(secret) });
  return { secret, recoveryCodes };
}
