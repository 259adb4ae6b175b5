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

export function register(program: Command): void {
  const admin = program.command("admin").description("get a locked-out company back in, from the server's own machine");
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
}
