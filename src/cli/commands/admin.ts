import type { Command } from "commander";
import { type LocationFlags, publicUrlOption, withCompany, withLocationOptions } from "../location-options.ts";

async function reset(email: string, flags: LocationFlags): Promise<void> {
  const { recoverAdministrator } = await import("../../server/features/setup/recover.ts");
  const { url } = await withCompany(flags, (context) => recoverAdministrator(context, email));
  console.log(`${email} is an active administrator. Choose a password with this one-time link:\n${url}`);
}

export function register(program: Command): void {
  const admin = program.command("admin").description("get a locked-out company back in, from the server's own machine");
  withLocationOptions(admin.command("reset"))
    .description("make a user an active administrator, adding them if need be, and print a link to set their password")
    .argument("<email>")
    .addOption(publicUrlOption())
    .action(reset);
}
