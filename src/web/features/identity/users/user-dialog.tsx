import { Checkbox, Group, NativeSelect, Radio, SimpleGrid, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { User, UserChange } from "../../../../model/api/identity/users.ts";
import type { Language } from "../../../../model/language.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { DepartmentsSelect } from "../../../controls/directory-selects.tsx";
import { DateInput } from "../../../controls/fields/typed-inputs.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { reviewChange } from "../../../controls/previews/review.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { LANGUAGE_CHOICES } from "../../../shell/language.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { mailPasswordLink } from "../password-mail/mail-link.tsx";
import { showPasswordLink } from "./password-link.tsx";
import { t } from "./text.ts";

type Values = Pick<User, "name" | "email" | "type" | "departments" | "startDate" | "endDate" | "language">;

const BLANK: Values = {
  name: "",
  email: "",
  type: "standard",
  departments: [],
  startDate: null,
  endDate: null,
  language: null,
};
const DECIDES_ACCESS = ["type", "departments", "startDate", "endDate"] as const;

function valuesOf({ name, email, type, departments, startDate, endDate, language }: Values): Values {
  return { name, email, type, departments, startDate, endDate, language };
}

/** Previews a change that bears on what a user may do, and then saves it. */
export function reviewUserChange(
  { id, version }: User,
  change: UserChange,
  wording: Pick<Parameters<typeof reviewChange>[0], "title" | "action" | "danger" | "preface" | "onDone">,
): Promise<void> {
  return reviewChange({
    ...wording,
    proposal: { kind: "change-user", id, version, ...change },
    save: (query) => api("PATCH /users/:id", { params: { id }, query, body: { version, ...change } }),
  });
}

function UserDialog({ user, close }: { user?: User; close(): void }): ReactNode {
  const { departmentPath } = useSession();
  const { values, text, set } = useFields(valuesOf(user ?? BLANK));
  const canMail = useGet("GET /mail/status", {}, { enabled: !user }).data?.ready;
  const [wantsMail, setWantsMail] = useState(true);
  const finish = (): void => {
    close();
    notifyDone(common("saved"));
  };
  const save = useAction(async () => {
    if (!user) {
      const added = await api("POST /users", { body: values });
      close();
      return (canMail && wantsMail ? mailPasswordLink(added) : showPasswordLink(added)).catch(notifyProblem);
    }
    if (DECIDES_ACCESS.some((key) => String(values[key]) !== String(user[key]))) {
      return reviewUserChange(user, values, { title: t("saveTitle", { name: values.name }), onDone: finish });
    }
    return api("PATCH /users/:id", { params: { id: user.id }, body: { ...values, version: user.version } }).then(
      finish,
    );
  });
  const date = (key: "startDate" | "endDate"): ReactNode => (
    <DateInput
      label={t(key)}
      description={t(`${key}Hint`)}
      value={values[key]}
      error={faultAt(save.error, key)}
      onChange={(next) => set({ [key]: next })}
    />
  );
  return (
    <Dialog title={t(user ? "editTitle" : "new")} size="lg" onClose={close}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={["name", "email", "startDate", "endDate"]} />
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
          <TextInput label={common("name")} required data-autofocus autoComplete="off" {...text("name", save.error)} />
          <TextInput label={common("email")} required type="email" autoComplete="off" {...text("email", save.error)} />
        </SimpleGrid>
        <Radio.Group
          label={t("type")}
          description={t("typeHint")}
          value={values.type}
          onChange={(type) => set({ type: type as User["type"] })}
        >
          <Group mt={6}>
            <Radio size="xs" value="standard" label={t("type.standard")} />
            <Radio size="xs" value="admin" label={t("type.admin")} />
          </Group>
        </Radio.Group>
        <DepartmentsSelect
          label={t("departments")}
          value={values.departments}
          onChange={(departments) => set({ departments })}
        />
        {values.departments.length > 1 && (
          <NativeSelect
            label={t("primary")}
            description={t("primaryHint")}
            data={values.departments.toSorted().map((value) => ({ value, label: departmentPath(value) }))}
            value={values.departments[0]}
            onChange={({ target }) => set({ departments: [...new Set([target.value, ...values.departments])] })}
          />
        )}
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
          {date("startDate")}
          {date("endDate")}
          <NativeSelect
            label={common("language")}
            data={[{ value: "", label: t("companyLanguage") }, ...LANGUAGE_CHOICES]}
            value={values.language ?? ""}
            onChange={({ target }) => set({ language: (target.value as Language) || null })}
          />
        </SimpleGrid>
        {!user && <Text c="dimmed">{t("newHint")}</Text>}
        {!user && canMail && (
          <Checkbox label={t("inviteByMail")} checked={wantsMail} onChange={() => setWantsMail(!wantsMail)} />
        )}
        <FormButtons busy={save.isPending} label={user ? undefined : common("add")} onCancel={close} />
      </Form>
    </Dialog>
  );
}

/** Without a user, it adds one. */
export function editUser(user?: User): void {
  openDialog((close) => <UserDialog user={user} close={close} />);
}
