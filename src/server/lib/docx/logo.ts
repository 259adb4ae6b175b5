import type { Logo } from "../pictures/logo.ts";
import { CONTENT_TYPES, type Parts } from "./package.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONSHIP = "sekishoLogo";
const UNITS_PER_POINT = 12_700;
/** Every drawing needs a number of its own, clear of those that Word has given. */
const FIRST_DRAWING = 900_000;

function drawing({ width, height }: Logo, number: number): string {
  const size = `cx="${Math.round(width * UNITS_PER_POINT)}" cy="${Math.round(height * UNITS_PER_POINT)}"`;
  return `<w:drawing><wp:inline xmlns:wp="${SCHEMAS}/drawingml/2006/wordprocessingDrawing">
    <wp:extent ${size}/><wp:docPr id="${number}" name="Logo"/>
    <a:graphic xmlns:a="${SCHEMAS}/drawingml/2006/main"><a:graphicData uri="${SCHEMAS}/drawingml/2006/picture">
      <pic:pic xmlns:pic="${SCHEMAS}/drawingml/2006/picture">
        <pic:nvPicPr><pic:cNvPr id="0" name="Logo"/><pic:cNvPicPr/></pic:nvPicPr>
        <pic:blipFill>
          <a:blip xmlns:r="${SCHEMAS}/officeDocument/2006/relationships" r:embed="${RELATIONSHIP}"/>
          <a:stretch><a:fillRect/></a:stretch>
        </pic:blipFill>
        <pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>
      </pic:pic>
    </a:graphicData></a:graphic>
  </wp:inline></w:drawing>`;
}

/** Adds an entry to the list that a part is, in place of any that a document made earlier has left there. */
function append(parts: Parts, name: string, list: "Relationships" | "Types", entry: string): void {
  const xml = parts.get(name)?.toString() ?? `<${list} xmlns="${SCHEMAS}/package/2006/relationships"/>`;
  const opened = xml
    .replace(new RegExp(`(<${list}\\b[^<>]*)/>`), `$1></${list}>`)
    .replace(new RegExp(`<\\w+ [^<>]*${RELATIONSHIP}[^<>]*/>`, "g"), "");
  parts.set(name, Buffer.from(opened.replace(`</${list}>`, `${entry}$&`)));
}

/** Puts the logo wherever `mark` stands in the text. */
export function placeLogo(parts: Parts, mark: string, logo: Logo): void {
  const picture = `media/${RELATIONSHIP}.${logo.format}`;
  let number = FIRST_DRAWING;
  for (const [name, content] of [...parts].filter(([, each]) => each.includes(mark))) {
    const [, part] = /^word\/(\w+\.xml)$/.exec(name) ?? [];
    const inRun = (): string => (part ? `</w:t>${drawing(logo, number++)}<w:t xml:space="preserve">` : "");
    parts.set(name, Buffer.from(content.toString().replaceAll(mark, inRun)));
    if (!part) continue;
    const type = `${SCHEMAS}/officeDocument/2006/relationships/image`;
    const relationship = `<Relationship Id="${RELATIONSHIP}" Type="${type}" Target="${picture}"/>`;
    append(parts, `word/_rels/${part}.rels`, "Relationships", relationship);
    append(parts, CONTENT_TYPES, "Types", `<Override PartName="/word/${picture}" ContentType="image/${logo.format}"/>`);
    parts.set(`word/${picture}`, logo.content);
  }
}
