import type { FaultCode } from "../faults.ts";
import { isUuid } from "../ids.ts";
import { EQUALITY, type FieldType } from "./field-type.ts";

// Only the form of the id is known here. The guard checks that it names something.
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
