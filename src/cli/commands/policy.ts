import { type Command, InvalidArgumentError } from "commander";
import { isInstant } from "../../engine/shape.ts";

const actions = () => import("../policy/actions.ts");

function parseInstant(text: string): Date {
  if (!isInstant(text)) throw new InvalidArgumentError("It must be a time with a zone, such as 2027-04-01T00:00:00Z.");
  return new Date(text);
}

export function register(program: Command): void {
  const policy = program.command("policy").description("work on JSON or YAML policy files, with no server");
  const command = (name: string, description: string): Command =>
    policy.command(name).description(description).option("--json", "print JSON instead of a table");
  const commandWithNow = (name: string, description: string): Command =>
    command(name, description).option("--now <time>", "judge timed memberships at this time", parseInstant);

  command("check", "validate policies, and name the place of a fault")
    .argument("<policy...>")
    .action(async (files, flags) => (await actions()).check(files, flags));
  commandWithNow("explain", "say why a user has or lacks one permission, or list them all")
    .argument("<policy>")
    .argument("<user>")
    .argument("[permission]")
    .action(async (file, user, permission, flags) => (await actions()).explain(file, user, permission, flags));
  commandWithNow("diff", "list every decision that differs between two policies")
    .argument("<before>")
    .argument("<after>")
    .option("--exit-code", "exit with 1 if any does")
    .action(async (before, after, flags) => (await actions()).compare(before, after, flags));
  commandWithNow("test", "hold a policy to a file of expected decisions")
    .argument("<policy>")
    .argument("<expected>")
    .action(async (file, expected, flags) => (await actions()).test(file, expected, flags));
}
