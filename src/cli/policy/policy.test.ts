import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { runCommand } from "../../../test/command.ts";

const AGENCY = "examples/agency.policy.yaml";
const IN_JUNE = ["--now", "2027-06-01T00:00:00Z"];
const folder = mkdtempSync(join(tmpdir(), "sekisho-policy-"));
afterAll(() => rmSync(folder, { recursive: true }));

const policy = (...args) => runCommand("policy", ...args);

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const agencyWith = (name, from, to) => saved(name, readFileSync(AGENCY, "utf8").replace(from, to));

test("check passes the examples, and names the place of each other file's fault", async () => {
  const misspelt = saved("misspelt.json", '{\n  "version": 1,\n  "permisions": []\n}');
  const twice = agencyWith("twice.yaml", "version: 1", "version: 1\nversion: 1");
  const { code, stdout, stderr } = await policy(
    "check",
    AGENCY,
    misspelt,
    twice,
    "nowhere",
    "examples/small.policy.json",
  );
  expect(code).toBe(1);
  expect(stdout.trim().split("\n")).toEqual([
    `${AGENCY} is valid: 7 users, 4 departments, 6 groups, 14 permissions.`,
    "examples/small.policy.json is valid: 2 users, 1 department, 2 groups, 1 permission.",
  ]);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringContaining(`${misspelt}:3:3: permisions: unknown key`),
    `${twice}:5:1: duplicate key "version"`,
    "nowhere: there is no such file",
  ]);
  const asJson = await policy("check", "--json", misspelt);
  expect(JSON.parse(asJson.stdout).fault).toMatchObject({ file: misspelt, line: 3, column: 3, path: "permisions" });
});

test("explain gives the groups behind one decision, or every decision", async () => {
  expect((await policy("explain", AGENCY, "hana", "client.export", ...IN_JUNE)).stdout.split("\n")).toEqual([
    "hana, client.export: denied, because a Deny wins over every Allow.",
    "",
    "GROUP              BOX        MEMBER",
    "Trainees (研修中)  Deny       directly until 2027-07-01T00:00:00+09:00",
    "Consultants        Allow own  through sales > tokyo",
    "",
  ]);
  const all = JSON.parse((await policy("explain", AGENCY, "mori", "--json")).stdout);
  expect(all.find(({ permission }) => permission === "client.edit")).toMatchObject({ scope: "department" });
  expect(await policy("explain", AGENCY, "mori", "--now", "2027-02-30T00:00:00Z")).toMatchObject({
    code: 1,
    stdout: "",
  });
});

test("diff lists who gains and loses, and fails on a difference only when asked to", async () => {
  const eased = agencyWith("eased.yaml", "deny: [client.export, person.export]", "deny: []");
  const { code, stdout } = await policy("diff", AGENCY, eased, ...IN_JUNE);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/hana +client.export +none +own\n\n1 change for 1 user/)]);
  const back = await policy("diff", eased, AGENCY, "--json", "--exit-code", ...IN_JUNE);
  expect(back.code).toBe(1);
  expect(JSON.parse(back.stdout)).toEqual([
    { user: "hana", permission: "client.export", before: "own", after: "none" },
  ]);
});

test("test passes the example, and fails a wrong decision, a misspelt user and an entry that expects nothing", async () => {
  expect(await policy("test", AGENCY, "examples/agency.expected.yaml")).toMatchObject({
    code: 0,
    stdout: "14 passed, 0 failed.\n",
  });
  const wrong = [
    { user: "ken", permission: "client.edit", scope: "all" },
    { user: "kne", permission: "client.delete", allowed: false },
    { user: "nobody", permission: "client.list", reason: "unknown-user" },
  ];
  const { code, stdout } = await policy("test", AGENCY, saved("wrong.json", JSON.stringify(wrong)));
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/1 +ken .*scope: own.*\n2 +kne .*unknown-user\n\n1 passed, 2 failed/),
  ]);
  const empty = saved("empty.yaml", "# nothing is expected\n- { user: ken, permission: client.edit }");
  expect(await policy("test", AGENCY, empty)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(":2:3: [0]: expected one of"),
  });
});

test("the library guards the example server", async () => {
  const server = spawn(process.execPath, ["examples/guarded-server.mjs"], { env: { ...process.env, PORT: "0" } });
  onTestFinished(() => server.kill());
  const url = String(await once(server.stdout, "data")).trim();
  const ask = async (headers) => {
    const response = await fetch(url, { headers });
    return `${response.status} ${(await response.text()).trim()}`;
  };
  expect(await Promise.all([{ "x-user": "ann" }, { "x-user": "bob" }, {}].map(ask))).toEqual([
    "200 Invoice 1042",
    "403 Refused: denied",
    "403 Refused: unknown-user",
  ]);
});
