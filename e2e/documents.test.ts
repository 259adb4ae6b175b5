import { readFile } from "node:fs/promises";
import { simpleParser } from "mailparser";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { docxPart, makeDocx, pdfText } from "../test/documents.ts";
import { createOneOfEach } from "../test/records.ts";
import { reply, useSmtp } from "../test/smtp.ts";
import { CLIENT_SECRET, useTokenEndpoint } from "../test/token-endpoint.ts";
import { checkScreen, choose, see, useBrowser } from "./browser.ts";

const company = useCompany();
const smtp = useSmtp();
const endpoint = useTokenEndpoint();
const openTab = useBrowser(company);
let records;

beforeAll(async () => {
  records = await createOneOfEach(company.admin, {
    person: { name: "髙橋 﨑子" },
    resume: { currentSalary: "6500000", desiredSalary: "8000000", summary: "Eight years of payment systems. 🚀" },
  });
  await company.protect("resume", "currentSalary");
});

const button = (scope, name) => scope.getByRole("button", { name, exact: true });

async function pick(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await download.path());
}

test("a consultant makes documents, adds templates of their own, and saves a mail that cannot be sent", async () => {
  const user = await company.addUser();
  const resume = `/records/resume/${records.resume.id}`;
  const page = await openTab(user, resume);
  await button(page, "More").click();
  const search = await page.getByRole("menuitem", { name: "Google Search" }).getAttribute("href");
  expect((await user.get(company.url + search)).headers.get("location")).toContain(encodeURIComponent("髙橋"));
  await page.getByRole("menuitem", { name: "Document" }).click();
  await see(page.getByText("Left empty, because you cannot see them: Current salary"));
  await checkScreen(page, "document");
  expect(pdfText(await downloaded(page, "Download"))).toContain("髙橋 﨑子");
  await button(page, "Attach to the record").click();
  await button(page.getByRole("dialog", { name: "Attach this document?" }), "Attach to the record").click();
  await see(page.getByRole("main").getByText("Candidate profile.pdf").first());

  await pick(page, "More", "Document");
  await page.getByRole("link", { name: "Manage templates" }).click();
  await pick(page, "New template", "PDF, from text");
  await page.getByLabel("Name", { exact: true }).fill("Card");
  await page.getByLabel("Text", { exact: true }).fill("# Card\n| Candidate | ");
  await button(page, "Insert a field").click();
  await page.getByPlaceholder("Find a field").fill("person kana");
  await page.getByRole("option", { name: "Kana" }).click();
  await see(page.getByText("[Person › Kana]"));
  await checkScreen(page, "template");
  await button(page, "Save").click();
  await see(page.getByRole("row", { name: /Card.*Only me/ }));

  await pick(page, "New template", "Word, from a .docx file");
  await page.getByLabel("Name", { exact: true }).fill("Letter");
  const upload = (text) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "a.docx", mimeType: "application/zip", buffer: makeDocx([text]) });
  await upload("{{person.nmae}}");
  await button(page, "Save").click();
  await see(page.getByText("has no field for the tag {{person.nmae}}"));
  await upload("Dear {{person.name}}");
  await button(page, "Save").click();
  await see(page.getByRole("row", { name: /Letter.*Word/ }));
  await checkScreen(page, "templates");

  await page.goto(`/records/sales/${records.sales.id}`);
  await pick(page, "More", "Email");
  // The candidate is offered, and so is not in To already.
  await see(page.getByRole("option", { name: /^noa@example.com/ }));

  await page.goto(resume);
  await pick(page, "More", "Email");
  await see(page.getByRole("dialog").getByText("noa@example.com"));
  await page.getByLabel("Subject").fill("Your profile");
  await choose(page, "Attachments", "Candidate profile (PDF)");
  await button(page, "Preview").click();
  await see(page.getByText("so it shows stand-ins: 🚀"));
  await checkScreen(page, "mail-unprintable");
  await page.goto(resume);
  await pick(page, "More", "Email");
  await page.getByLabel("Subject").fill("Your profile");
  await choose(page, "Attachments", "Letter (Word)");
  await button(page, "Preview").click();
  await see(page.getByText("Sekisho cannot send this"));
  await see(page.getByText("even one who cannot otherwise see them: Person › Name"));
  const mail = await simpleParser(await downloaded(page, "Download as .eml"));
  expect(docxPart(mail.attachments[0].content)).toContain("髙橋 﨑子");
  await see(page.getByRole("main").getByText("Not sent"));
});

test("an administrator sets the mail server up and invites a user, and a visitor asks for a link", async () => {
  const { host, port, user, password, from } = smtp.settings;
  await company.admin.must("POST", "/users", { name: "Ida", email: "ida@example.com" });
  const page = await openTab(company.admin, "/settings/company");
  const panel = page.getByRole("region", { name: "Mail server (SMTP)" });
  await choose(panel, "Encryption", "None");
  const entries = {
    Host: host,
    Port: String(port),
    "User name": user,
    "SMTP password": password,
    "Sender address": from,
  };
  for (const [label, value] of Object.entries(entries)) await panel.getByLabel(label, { exact: true }).fill(value);
  await button(panel, "Send a test message").click();
  await see(panel.getByText("The server took a test message for admin@example.com."));
  await checkScreen(page, "smtp");
  await button(panel, "Save").click();
  await see(panel.getByText("Set up", { exact: true }));

  await page.goto("/settings/users");
  await pick(page, "Actions for Ida", "Mail an invitation");
  await see(page.getByText("The mail has been sent."));
  await button(page.getByRole("dialog"), "Close").first().click();
  await button(page, "New user").click();
  await see(page.getByLabel("Send the invitation by mail"));
  await page.getByRole("dialog").getByLabel("Name").fill("Jo");
  await page.getByRole("dialog").getByLabel("Email").fill("jo@example.com");
  await page.keyboard.press("Enter");
  await expect.poll(() => smtp.received.at(-1).recipients).toEqual(["jo@example.com"]);

  const visitor = await openTab(null);
  await visitor.getByRole("link", { name: "Forgot your password?" }).click();
  await see(button(visitor, "Mail me a link"));
  await visitor.getByLabel("Email").fill("admin@example.com");
  await visitor.keyboard.press("Enter");
  await see(visitor.getByText("If an account has this address"));
  await expect
    .poll(() => smtp.received.map(({ subject }) => subject))
    .toEqual([
      "Test message from Sekisho",
      "Your invitation to Sekisho",
      "Your invitation to Sekisho",
      "Choose a new password for Sekisho",
    ]);
});

test("a Japanese consultant sends a mail from a template, reads its log, and sends a bulk email", async () => {
  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  await company.admin.create("person", { name: "宛先 なし" });
  await company.admin.create("person", { name: "不達 太郎", email: "nobody@example.com" });
  const page = await openTab(
    await company.addUser({ name: "青木", language: "ja" }),
    `/records/person/${records.person.id}`,
  );
  await pick(page, "その他", "メール");
  await choose(page, "テンプレート", "面談のご案内");
  await page
    .getByRole("dialog")
    .locator("input[type=file]")
    .setInputFiles({ name: "地図.txt", mimeType: "text/plain", buffer: Buffer.from("駅前") });
  await checkScreen(page, "compose-ja");
  await button(page, "プレビュー").click();
  await button(page, "送信").click();
  await see(page.getByRole("dialog").getByText("送信済み"));
  expect(smtp.received).toMatchObject([
    { text: expect.stringContaining("髙橋 﨑子 様"), attachments: [{ filename: "地図.txt" }] },
  ]);
  await page.keyboard.press("Escape");
  await page.getByRole("link", { name: "ご面談のお願い（Test Agency）" }).first().click();
  await see(page.getByRole("region", { name: "メール" }).getByText("髙橋 﨑子 様"));
  await checkScreen(page, "mail-log-ja");

  await page.goto("/records/person");
  await page.getByRole("button", { name: /一括/ }).click();
  await page.getByRole("menuitem", { name: "一括メール" }).click();
  await choose(page, "テンプレート", "面談のご案内");
  await button(page, "プレビュー").click();
  await see(page.getByText("対象 3件、送信 2通"));
  await checkScreen(page, "bulk-preview-ja");
  await button(page, "2通を送信").click();
  await see(page.getByRole("row", { name: /不達 太郎.*送信失敗.*550/ }));
  await see(page.getByText("送信済み 1件"));
  await checkScreen(page, "bulk-results-ja");
});

test.each([
  [
    "en",
    "More",
    "Email",
    "Bulk email",
    "Subject",
    "Preview",
    "Download as .eml",
    /takes Person › Email/,
    /takes Person › Export/,
  ],
  [
    "ja",
    "その他",
    "メール",
    "一括メール",
    "件名",
    "プレビュー",
    ".eml でダウンロード",
    /「個人 › メール」/,
    /「個人 › エクスポート」/,
  ],
])("the mail screens say in %s which permission of a linked menu is missing", async (language, ...words) => {
  const [more, email, bulkEmail, subject, preview, download, takesEmail, takesExport] = words;
  const user = await company.addUser({ language, deny: ["person.email"] });
  const page = await openTab(user, `/records/resume/${records.resume.id}`);
  await pick(page, more, email);
  await see(page.getByText(takesEmail));
  await checkScreen(page, `mail-refused-${language}`);

  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["person.export"] });
  await page.goto("/records/resume");
  await page.getByRole("button", { name: /Bulk|一括/ }).click();
  await page.getByRole("menuitem", { name: bulkEmail }).click();
  await page.getByLabel(subject).fill("Hello");
  await button(page, preview).click();
  await see(page.getByText(takesExport));
  expect(await button(page, download).isDisabled()).toBe(true);
  await checkScreen(page, `bulk-no-files-${language}`);
});

test("an administrator signs in to the mail server with OAuth, and sees a mailing pause at its daily limit", async () => {
  const page = await openTab(company.admin, "/settings/company");
  const panel = page.getByRole("region", { name: "Mail server (SMTP)" });
  await choose(panel, "Sign in with", "Microsoft 365 (OAuth)");
  expect(await panel.getByLabel("Host").inputValue()).toBe("smtp.office365.com");
  await choose(panel, "Encryption", "None");
  const entries = {
    Host: smtp.settings.host,
    Port: String(smtp.settings.port),
    "Token endpoint": endpoint.url,
    "Mailbox address": "office@example.com",
    "Directory (tenant) ID": "agency.example",
    "Client ID": "app",
    "Client secret": CLIENT_SECRET,
  };
  for (const [label, value] of Object.entries(entries)) await panel.getByLabel(label, { exact: true }).fill(value);
  await button(panel, "Save").click();
  await see(panel.getByPlaceholder("Saved. Leave empty to keep it"));
  await button(panel, "Send a test message").click();
  await see(panel.getByText("The server took a test message"));
  expect(smtp.signIns).toEqual(["token-1"]);
  await checkScreen(page, "smtp-oauth");

  smtp.onSender = () => reply(550, "5.4.5 Daily user sending limit exceeded");
  const japanese = await openTab(await company.addUser({ type: "admin", language: "ja" }), "/settings/company");
  await see(japanese.getByLabel("クライアントID"));
  await checkScreen(japanese, "smtp-oauth-ja");
  for (const [tab, more, email, subject, preview, send, paused] of [
    [page, "More", "Email", "Subject", "Preview", "Send", /daily limit has been reached/],
    [japanese, "その他", "メール", "件名", "プレビュー", "送信", /1日の送信上限に達しました/],
  ]) {
    await tab.goto(`/records/person/${records.person.id}`);
    await pick(tab, more, email);
    await see(tab.getByRole("dialog").getByText("noa@example.com"));
    await tab.getByLabel(subject).fill("Hello");
    await button(tab, preview).click();
    await button(tab, send).click();
    await see(tab.getByText(paused));
    await checkScreen(tab, `mail-paused-${tab === page ? "en" : "ja"}`);
  }
});
