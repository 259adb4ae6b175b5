import { readFileSync } from "node:fs";
import { unzipSync, Zip, ZipPassThrough } from "fflate";
import { expect, test } from "vitest";
import { makeDocx } from "../../../../test/documents.ts";
import { builtInCatalog } from "../../../model/built-in/index.ts";
import { checkDocx, openDocx } from "./fill.ts";

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const VALUES = { name: 'Kim & "Co"', email: "kim+cv@example.com", address: "https://example.com/?a=1&b=2" };
const fixture = (name) => readFileSync(new URL(`../../../../test/fixtures/templates/${name}`, import.meta.url));
const relationships = (type, ...targets) =>
  `<Relationships>${targets.map((target, id) => `<Relationship Id="r${id}" Type="${TYPES}/${type}" Target="${target}" TargetMode="External"/>`).join("")}</Relationships>`;

/** Uploads and fills a template, and gives a way to read the parts of the result. */
async function make(file) {
  const template = await openDocx(await checkDocx(builtInCatalog(), "person", file));
  const parts = template.fill((name) => VALUES[name] ?? "");
  return (name = "word/document.xml") => parts.get(name).toString();
}

test("the space after a split tag is kept, and full-width braces make a tag", async () => {
  expect((await make(fixture("space-after-split-tag.docx")))()).toContain('<w:t xml:space="preserve"> was born');
  expect((await make(fixture("full-width-braces.docx")))()).toContain("Kim &amp; &quot;Co&quot; 様");
  const split = await make(makeDocx([["｛注｝｛", "｛ｅｍａｉｌ｝", "｝"]]));
  expect(split().replace(/<[^<>]*>/g, "")).toBe(`｛注｝${VALUES.email}`);
});

test("a .dotx gives a document with every tag filled in", async () => {
  const part = await make(fixture("template-file.dotx"));
  expect(part("[Content_Types].xml")).toContain("wordprocessingml.document.main+xml");
  expect(part("word/_rels/document.xml.rels")).toContain(`Target="mailto:${VALUES.email}"`);
  expect(["document", "header1", "footnotes"].map((name) => part(`word/${name}.xml`)).join()).not.toMatch(/\{\{|｛/);
});

test("a tag in a hyperlink's address is filled in, and its value stays one piece of the address", async () => {
  const targets = ["https://example.com/?q=%7b%7bname%7d%7d", "{{address}}", "http://{{address}}", "{{email}}"];
  const field = [' HYPERLINK "mailto:{{em', 'ail}}" '].map((text) => `<w:r><w:instrText>${text}</w:instrText></w:r>`);
  const simple = '<w:fldSimple w:instr=" HYPERLINK &quot;https://example.com/{{name}}&quot; "></w:fldSimple>';
  const withLinks = (...links) =>
    makeDocx([field, simple], { "word/_rels/document.xml.rels": relationships("hyperlink", ...links) });
  const part = await make(withLinks(...targets));
  expect(part("word/_rels/document.xml.rels").match(/(?<=Target=")[^"]*/g)).toEqual([
    "https://example.com/?q=Kim%20%26%20%22Co%22",
    ...Array(2).fill("https://example.com/?a=1&amp;b=2"),
    `mailto:${VALUES.email}`,
  ]);
  expect(part()).toContain(`HYPERLINK "mailto:${VALUES.email}"`);
  expect(part()).toContain("&quot;https://example.com/Kim%20%26%20%22Co%22&quot;");
  await expect(make(withLinks("mailto:{{emial}}"))).rejects.toThrow("{{emial}}");
});

test.each(["file:///\\\\files\\forms\\Letter.dotx", "https://example.com/Letter.dotx", "Our%20letter.dotx"])(
  "a file begun from %s is taken, without that link",
  async (target) => {
    const part = await make(
      makeDocx(["{{email}}"], {
        "word/settings.xml": '<w:settings><w:attachedTemplate r:id="r0"/></w:settings>',
        "word/_rels/settings.xml.rels": relationships("attachedTemplate", target),
      }),
    );
    expect(part("word/settings.xml") + part("word/_rels/settings.xml.rels")).not.toContain("attachedTemplate");
  },
);

test("a ZIP with data descriptors is read, even if a picture's bytes look like one", async () => {
  const picture = Buffer.from("PK\x07\x08 and PK\x03\x04 can occur in any picture's bytes");
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, content] of Object.entries({
    "word/media/a.png": picture,
    ...unzipSync(makeDocx(["{{email}}"])),
  })) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    entry.push(content, true);
  }
  zip.end();
  const part = await make(Buffer.concat(chunks));
  expect([part(), part("word/media/a.png")]).toEqual([expect.stringContaining(VALUES.email), picture.toString()]);
});
