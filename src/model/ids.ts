const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/;

/** Whether this could be the id of a record. PostgreSQL fails on comparing a uuid with other text. */
export function isUuid(value: unknown): value is string {
  return typeof value === "string" && UUID.test(value);
}
