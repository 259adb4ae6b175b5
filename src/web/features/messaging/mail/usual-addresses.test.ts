import { expect, test } from "vitest";
import { builtInCatalog } from "../../../../model/built-in/index.ts";
import { usualAddresses } from "./usual-addresses.ts";

test.each([
  ["person", ["{{email}}"]],
  ["resume", ["{{person.email}}"]],
  ["job", ["{{recruiter.email}}"]],
  ["process", []],
  ["sales", []],
])("a mail about a record of %s starts out addressed to %j", (menu, tags) => {
  expect(usualAddresses(builtInCatalog(), menu)).toEqual(tags);
});
