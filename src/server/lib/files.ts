import type { Readable } from "node:stream";

/** A whole file in memory, such as an attachment. */
export interface FileContent {
  name: string;
  content: Buffer;
}

/** A file to send as the answer to a request. */
export interface Download {
  filename: string;
  type: string;
  body: Buffer | Readable;
  /** Shown in the browser instead of saved. Never for a type that can hold script. */
  inline?: boolean;
}
