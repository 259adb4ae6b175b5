import { afterEach, expect, test, vi } from "vitest";
import { PASSWORD, useCompany } from "../../test/company.ts";
import { welcome } from "./welcome.ts";

const company = useCompany({ empty: true });

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("on a machine whose time zone is unknown, the company starts in UTC", async () => {
  vi.stubEnv("SEKISHO_ADMIN_EMAIL", "admin@example.com");
  vi.stubEnv("SEKISHO_ADMIN_PASSWORD", PASSWORD);
  vi.spyOn(Intl.DateTimeFormat.prototype, "resolvedOptions").mockReturnValue({ timeZone: "Etc/Unknown" });
  await welcome(company.server.services, false);
  const admin = await company.signIn("admin@example.com");
  expect((await admin.must("GET", "/settings/company")).timeZone).toBe("UTC");
  expect((await admin.get("/records/client/export")).status).toBe(200);
});
