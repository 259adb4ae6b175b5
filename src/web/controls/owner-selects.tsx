import type { ReactNode } from "react";
import { SYSTEM_FIELDS } from "../../model/system-fields.ts";
import { useSession } from "../shell/session.ts";
import { named } from "../text/define.ts";
import { faultAt } from "../text/problem-text.ts";
import { DepartmentSelect, UserSelect } from "./directory-selects.tsx";

interface OwnerSelectsProps {
  owner: string | null;
  department: string | null;
  error?: unknown;
  onChange(change: { owner?: string; department: string | null }): void;
}

/** The department follows a new owner to their primary one. */
export function OwnerSelects({ owner, department, error, onChange }: OwnerSelectsProps): ReactNode {
  const { users } = useSession();
  return (
    <>
      <UserSelect
        label={named(SYSTEM_FIELDS.owner.label)}
        allowDeselect={false}
        value={owner}
        error={faultAt(error, "owner")}
        onChange={(id) => id && onChange({ owner: id, department: users.get(id)?.departments[0] ?? null })}
      />
      <DepartmentSelect
        label={named(SYSTEM_FIELDS.department.label)}
        clearable
        value={department}
        error={faultAt(error, "department")}
        onChange={(id) => onChange({ department: id })}
      />
    </>
  );
}
