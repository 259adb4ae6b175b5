import { inflateSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { builtInCatalog } from "../src/model/built-in/index.ts";
import { offeredTags, writeTag } from "../src/model/tags.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";

/** A blue square, as a PNG in base64. */
export const LOGO = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGMwjdgMAAIGAUE+guQbAAAAAElFTkSuQmCC";

/** Every tag that is offered on a built-in menu, one to a line. */
export function everyTag(menu) {
  return offeredTags(builtInCatalog(), menu)
    .flatMap(({ tags }) => tags.map(({ name }) => writeTag(name)))
    .join("\n");
}

/** A Word file. Each paragraph is its text, or a list of the runs that Word has split it into. `more` adds parts. */
export function makeDocx(paragraphs, more = {}) {
  const run = (text) => (text.startsWith("<") ? text : `<w:r><w:t xml:space="preserve">${text}</w:t></w:r>`);
  const body = paragraphs.map((runs) => `<w:p>${[runs].flat().map(run).join("")}</w:p>`).join("");
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/word/document.xml"
        ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
    "_rels/.rels": `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1"
      Type="${SCHEMAS}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>`,
    "word/document.xml": `<w:document xmlns:w="${SCHEMAS}/wordprocessingml/2006/main"><w:body>${body}</w:body></w:document>`,
    ...more,
  };
  const bytes = Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]);
  return Buffer.from(zipSync(Object.fromEntries(bytes), { level: 1 }));
}

export function docxPart(file, name = "word/document.xml") {
  return Buffer.from(unzipSync(file)[name]).toString();
}

const ESCAPES = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** A PDF string in UTF-16, after its byte order mark. */
function fromLiteral(literal) {
  const bytes = literal.replace(/\\(.)/gs, (_, escaped) => ESCAPES[escaped] ?? escaped);
  return Buffer.from(bytes, "latin1").swap16().toString("utf16le").slice(1);
}

/** The lines that a PDF of ours draws, read back through its embedded fonts. A glyph that they lack reads as NUL. */
export function pdfText(file) {
  const objects = new Map(
    [...file.toString("latin1").matchAll(/^(\d+) 0 obj\n([\s\S]*?)\nendobj$/gm)].map(([, id, body]) => [id, body]),
  );
  const referred = (text, key) => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(text)[1]);
  const streamOf = (object) =>
    inflateSync(Buffer.from(/stream\n([\s\S]*)\nendstream/.exec(object)[1], "latin1")).toString("latin1");
  const characters = (hex) => Buffer.from(hex.replace(/\W/g, ""), "hex").swap16().toString("utf16le");
  const glyphsOf = (font) =>
    [...streamOf(referred(font, "ToUnicode")).matchAll(/\[(.*)\]/g)].flatMap(([, list]) =>
      list.match(/<.*?>/g).map(characters),
    );
  const lines = [];
  for (const page of [...objects.values()].filter((object) => /\/Type \/Page\n/.test(object))) {
    let glyphs = [];
    let isSpelt = false;
    let baseline;
    const content = streamOf(referred(page, "Contents"));
    const operators =
      /\/(F\d+) [\d.]+ Tf|\[([^\n]*)\] TJ|BT\n1 0 0 1 \S+ (\S+) Tm|\/ActualText \(((?:\\.|[^\\)])*)\)|EMC/gs;
    let spelling = "";
    for (const [, font, shown, y, actual] of content.matchAll(operators)) {
      if (font) glyphs = glyphsOf(referred(referred(page, "Resources"), font));
      else if (y) {
        if (y !== baseline) lines.push("");
        baseline = y;
        lines[lines.length - 1] += spelling;
        spelling = "";
      } else if (!shown) {
        isSpelt = Boolean(actual);
        spelling = actual ? fromLiteral(actual) : "";
      } else if (!isSpelt) {
        const ids = shown.match(/(?<=<)\w*/g).join("");
        lines[lines.length - 1] += ids.replace(/.{4}/g, (id) => glyphs[Number.parseInt(id, 16)]);
      }
    }
  }
  return lines.join("\n");
}
