import { plainTags } from "../../../model/tags.ts";
import { CONTENT_TYPES, isXml, type Parts } from "./package.ts";

const RUN_TEXT = /<w:t(?:\s[^<>/]*)?>([^<]*)/g;
const ATTACHED_TEMPLATE =
  /<(Relationship(?=\s[^<>]*\/attachedTemplate["'])|w:attachedTemplate)\s[^<>]*>(?:\s*<\/\1>)?/g;

/** Every run is made to keep its spaces, since filling in a tag can leave one at its edge, where Word would drop it. */
function tidyParagraph(xml: string): string {
  const text = plainTags([...xml.matchAll(RUN_TEXT)].map(([, run]) => run).join(""));
  let end = 0;
  return xml.replace(RUN_TEXT, (_, run: string) => {
    end += run.length;
    return `<w:t xml:space="preserve">${text.slice(end - run.length, end)}`;
  });
}

function tidyPart(name: string, xml: string): string {
  if (name === CONTENT_TYPES) return xml.replace(".template.main+xml", ".document.main+xml");
  // Word notes the .dotx that a file was begun from, and would fetch it for each reader. A document does not need it.
  return xml.replace(ATTACHED_TEMPLATE, "").split("</w:p>").map(tidyParagraph).join("</w:p>");
}

/** Makes a .docx or a .dotx, as people save them, into a document that stands alone and whose tags can be found. */
export function tidy(parts: Parts): Parts {
  return new Map(
    [...parts].map(([name, content]) => {
      const xml = isXml(name) ? content.toString() : "";
      const tidied = tidyPart(name, xml);
      // A part that needs no change keeps its bytes, which may not be UTF-8.
      return [name, tidied === xml ? content : Buffer.from(tidied)];
    }),
  );
}
