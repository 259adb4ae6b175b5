/** Something that the person at the terminal can put right. Its message is printed as one line, with no stack. */
export class StartupError extends Error {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  return (error instanceof Error && (error.message || errorCode(error))) || String(error);
}
