import type { FaultCode } from "../faults.ts";
import { isUuid } from "../ids.ts";
import { EQUALITY, type FieldType } from "./field-type.ts";

// Only the format of the id is checked here. The guard checks that the user or record exists.
function referenceType(unknown: FaultCode): FieldType {
  return {
    parse: (input) => (isUuid(input) ? { value: input } : { fault: unknown }),
    format: String,
    operators: EQUALITY,
    order: "exact",
  };
}

export const user = referenceType("unknown-user");
export const link = referenceType("unknown-record");
