import type { Content, OpenApi, Operation, Schema } from "../../../../model/api/platform/system.ts";

export interface Route extends Operation {
  method: string;
  path: string;
}

export function routesOf({ paths }: OpenApi): Route[] {
  return Object.entries(paths)
    .sort(([a], [b]) => a.localeCompare(b))
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
    );
}

export function takesToken({ security }: Route): boolean {
  return security === undefined || security.some((scheme) => "bearer" in scheme);
}

function shapeOfObject({ properties = {}, required = [], additionalProperties: rest }: Schema, indent: string): string {
  const inner = `${indent}  `;
  const lines = Object.entries(properties).map(([name, member]) => {
    const note = member.description ? `${inner}// ${member.description}\n` : "";
    return `${note}${inner}${name}${required.includes(name) ? "" : "?"}: ${shapeOf(member, inner)}`;
  });
  if (lines.length > 0) return `{\n${lines.join("\n")}\n${indent}}`;
  return typeof rest === "object" ? `{ [key]: ${shapeOf(rest, indent)} }` : "object";
}

/** A schema written the way a TypeScript type is, which is far shorter to read. */
function shapeOf(schema: Schema, indent = ""): string {
  const { type, format, items = {} } = schema;
  const values = "const" in schema ? [schema.const] : schema.enum;
  const choices = schema.anyOf ?? schema.oneOf;
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  if (choices) return choices.map((choice) => shapeOf(choice, indent)).join(" | ");
  if (type === "array") return `[${shapeOf(items, indent)}, …]`;
  if (type === "object") return shapeOfObject(schema, indent);
  return format ?? [type ?? "any"].flat().join(" | ");
}

export function shapeOfContent(content: Content | undefined): string | undefined {
  const schema = Object.values(content ?? {})[0]?.schema;
  return schema && schema.type !== "null" ? shapeOf(schema) : undefined;
}

export function shapeOfParameters({ parameters = [] }: Route): string | undefined {
  if (parameters.length === 0) return undefined;
  return shapeOf({
    type: "object",
    properties: Object.fromEntries(
      parameters.map(({ name, description, schema }) => [name, { description, ...schema }]),
    ),
    required: parameters.flatMap(({ name, required }) => (required ? name : [])),
  });
}
