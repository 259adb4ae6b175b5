import type { Command } from "commander";
import { type LocationFlags, publicUrlOption, withCompany, withLocationOptions } from "../location-options.ts";

async function reset(email: string, flags: LocationFlags): Promise<void> {
  const { recoverAdministrator } = await import("../../server/features/platform/index.ts");
  const { url } = await withCompany(flags, (context) => recoverAdministrator(context, email));
  console.log(
    `${email} is an active administrator without two-step sign-in. Choose a password with this one-time link:\n${url}`,
  );
}

async function switchOffIpList(flags: LocationFlags): Promise<void> {
  const { switchOffIpRestriction } = await import("../../server/features/identity/index.ts");
  await withCompany(flags, switchOffIpRestriction);
  console.log("The IP address restriction is off. Its list is kept.");
}

async function rotateKey(flags: LocationFlags): Promise<void> {
  const { rotateSecretKey } = await import("../../server/features/platform/index.ts");
  const given = process.env.SEKISHO_NEW_SECRET_KEY;
  const { secrets, oldKeyFile } = await withCompany(flags, (context) => rotateSecretKey(context, given));
  console.log(`Stored secrets encrypted with the new key: ${secrets}.`);
  console.log(
    oldKeyFile
      ? `Keep a copy of the new secret.key. The old key, which earlier backups need, is in ${oldKeyFile}.`
      : "Now restart every server with the new key as SEKISHO_SECRET_KEY. Earlier backups need the old key.",
  );
}

export function register(program: Command): void {
  const admin = program.command("admin").description("get a locked-out company back in, or change its secret key");
  withLocationOptions(admin.command("reset"))
    .description(
      "add or restore an administrator, reset their two-step sign-in, and print a link to set their password",
    )
    .argument("<email>")
    .addOption(publicUrlOption())
    .action(reset);
  withLocationOptions(admin.command("ip-off"))
    .description("switch the IP address restriction off, keeping its list")
    .action(switchOffIpList);
  withLocationOptions(admin.command("rotate-key"))
    .description("encrypt the stored secrets with a new secret key: a random one, or SEKISHO_NEW_SECRET_KEY")
    .action(rotateKey);
}
