import { readFileSync, statSync } from "node:fs";
import { type Policy, PolicyError, validate } from "../../engine/index.ts";
import { Problem } from "../../server/core/problem.ts";
import { errorCode } from "../../server/db/startup-error.ts";
import { decodePolicyBytes, type Position, positionOf, readPolicyText } from "../../server/lib/policy-file/read.ts";

const MAX_FILE_BYTES = 64 * 1024 * 1024;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder",
  EACCES: "there is no permission to read it",
};

export interface FaultPlace extends Partial<Position> {
  file: string;
  /** Within the data, such as `groups[2].deny[0]`. */
  path?: string;
}

export class FileFault extends Error {
  readonly place: FaultPlace;

  constructor(place: FaultPlace, message: string) {
    super(message);
    this.place = place;
  }

  /** In the form that editors and CI systems turn into a link. */
  override toString(): string {
    const { file, line, column } = this.place;
    return `${line === undefined ? file : `${file}:${line}:${column}`}: ${this.message}`;
  }

  toJSON(): FaultPlace & { message: string } {
    return { ...this.place, message: this.message };
  }
}

function readBytes(file: string): Buffer {
  try {
    if (statSync(file).size <= MAX_FILE_BYTES) return readFileSync(file);
  } catch (error) {
    const code = errorCode(error) ?? "";
    throw new FileFault({ file }, CAUSES[code] ?? `it cannot be read (${code})`);
  }
  throw new FileFault({ file }, "the file is over the limit of 64 MB");
}

/** Reads a JSON or YAML file, and gives any `PolicyError` of `interpret` its line and column. */
export function readDataFile<Data>(file: string, interpret: (data: unknown) => Data): Data {
  const bytes = readBytes(file);
  try {
    return interpret(readPolicyText(decodePolicyBytes(bytes)));
  } catch (error) {
    if (error instanceof PolicyError) {
      const position = positionOf(decodePolicyBytes(bytes), error.segments);
      throw new FileFault({ file, ...position, path: error.path }, error.message);
    }
    if (!(error instanceof Problem)) throw error;
    const { line, column, cause } = error.members;
    throw new FileFault({ file, line: Number(line), column: Number(column) }, String(cause));
  }
}

export function readPolicy(file: string): Policy {
  return readDataFile(file, (data) => {
    validate(data);
    return data;
  });
}
