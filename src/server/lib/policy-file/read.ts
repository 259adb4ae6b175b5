import { Composer, type CST, type Document, isMap, isNode, isScalar, isSeq, Lexer, Parser, visit } from "yaml";
import { Problem } from "../../core/problem.ts";

/** YAML takes about a second a megabyte to read. JSON is quick, and has no limit here. */
const MAX_YAML_LENGTH = 4 * 1024 * 1024;
/** A policy is five levels deep. The parsers recurse, so thousands of levels would overflow the stack. */
const MAX_DEPTH = 50;
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"\s*(:)?|([[{])|([\]}])/g;

/** Common mistakes in pasted text, with messages that are clearer than the parser's own. */
const PASTED: [RegExp, string][] = [
  [/^ *```/, "remove the ``` lines around the policy"],
  [/^\s*\/[/*]/, "JSON has no comments; remove this one, or write YAML, where they begin with #"],
  [/[\u00a0\u3000]/, "this line has a no-break or full-width space; type a plain one"],
];

/** A place in a file, counted from 1. */
export interface Position {
  line: number;
  column: number;
}

function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function unreadable({ line, column }: Position, cause: string): Problem {
  return new Problem(400, "unreadable-policy", `line ${line}, column ${column}: ${cause}`, { line, column, cause });
}

function tooDeep(text: string, offset: number): Problem {
  return unreadable(positionAt(text, offset), `this is nested more than ${MAX_DEPTH} levels deep, which no policy is`);
}

/**
 * A policy starts with an ASCII character, so a zero in the first two bytes shows UTF-16 even without a byte-order
 * mark.
 */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** The text of a UTF-8 or UTF-16 file. Any other encoding is refused, since a guess could change an id. */
export function decodePolicyBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    throw unreadable(positionAt(text, text.indexOf("\uFFFD")), "this is not UTF-8 text; save the file as UTF-8");
  }
}

/** Removes a leading byte-order mark and a trailing Ctrl-Z, and normalises line ends. */
function tidy(text: string): string {
  const marked = text.replace(/^\uFEFF+/, "").replace(/\r+\n?/g, "\n");
  return marked.endsWith("\x1a") ? marked.slice(0, -1) : marked;
}

/**
 * Parses JSON. Undefined if it is invalid or has a duplicate key, which `JSON.parse` would silently drop. Duplicates
 * are found by comparing the numbers of keys written and parsed.
 */
function readJson(text: string): { value: unknown } | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  let [keys, depth] = [0, 0];
  for (const { 1: colon, 2: opening, 3: closing, index } of text.matchAll(JSON_TOKEN)) {
    if (colon) keys++;
    if (closing) depth--;
    if (opening && ++depth > MAX_DEPTH) throw tooDeep(text, index);
  }
  return keys === countKeys(value) ? { value } : undefined;
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const members = Object.values(value);
  return members.reduce((sum: number, each) => sum + countKeys(each), Array.isArray(value) ? 0 : members.length);
}

function* yamlTokens(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar that is being read.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(text, parser.offset - lexeme.length);
  }
  yield* parser.end();
}

function parseYaml(text: string): Document {
  // The parser's own search for equal keys takes quadratic time.
  const composer = new Composer({ schema: "core", merge: true, stringKeys: true, uniqueKeys: false });
  const [document, second] = composer.compose(yamlTokens(text), true, text.length);
  if (second) throw unreadable(positionAt(text, second.range[0]), "a second document begins here");
  if (!document) throw unreadable({ line: 1, column: 1 }, "the file is empty");
  return document;
}

function refuseDuplicateKeys(document: Document, text: string): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        const name = String(key.value);
        if (seen.has(name)) throw unreadable(positionAt(text, key.range?.[0] ?? 0), `duplicate key "${name}"`);
        seen.add(name);
      }
    },
  });
}

/** The data in a JSON or YAML file, not yet validated. A key given twice is refused: one of two `deny` lists would be lost. */
export function readPolicyText(given: string): unknown {
  const text = tidy(given);
  const json = readJson(text);
  if (json) return json.value;
  const start = { line: 1, column: 1 };
  if (text.length > MAX_YAML_LENGTH)
    throw unreadable(start, "a file over 4 MB must be valid JSON with no duplicate key");
  try {
    const document = parseYaml(text);
    const [fault] = [...document.errors, ...document.warnings];
    if (fault) {
      const position = positionAt(text, fault.pos[0]);
      const line = text.split("\n")[position.line - 1] ?? "";
      throw unreadable(position, PASTED.find(([pattern]) => pattern.test(line))?.[1] ?? fault.message);
    }
    if (document.contents === null) throw unreadable(start, "the file is empty");
    refuseDuplicateKeys(document, text);
    return document.toJS();
  } catch (error) {
    // An alias that leads nowhere or multiplies without end.
    throw error instanceof ReferenceError ? unreadable(start, error.message) : error;
  }
}

/**
 * The line and column of a path such as a `PolicyError`'s `segments`, or of its nearest ancestor that is in the file.
 */
export function positionOf(given: string, segments: readonly PropertyKey[]): Position | undefined {
  const text = tidy(given);
  if (text.length > MAX_YAML_LENGTH) return undefined;
  let node: unknown = parseYaml(text).contents;
  let offset = isNode(node) ? node.range?.[0] : undefined;
  for (const segment of segments) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === segment) : undefined;
    node = isSeq(node) ? node.items[Number(segment)] : pair?.value;
    const written = pair?.key ?? node;
    if (isNode(written)) offset = written.range?.[0];
  }
  return positionAt(text, offset ?? 0);
}
