import { sql } from "kysely";
import { findField } from "../../../../model/catalog.ts";
import { fold } from "../../../../model/folding.ts";
import type { Context } from "../../../core/context.ts";
import { queryVisible } from "../../../guard/index.ts";
import { normaliserFor } from "../../../lib/text/normalise.ts";
import { slices } from "../../../queue/slices.ts";
import type { Finder } from "./names.ts";

const PAGE = 10_000;
/** Each pattern is the spellings of one legal form. */
const LEGAL_FORMS = [
  /株式会社|\(株\)|\bk\.?k\b/,
  /有限会社|\(有\)/,
  /合同会社|\(同\)|\bg\.?k\b/,
  /\b(inc|incorporated|corp|corporation)\b/,
  /\b(ltd|limited)\b/,
  /\bl\.?l\.?c\b/,
  /\bllp\b/,
  /\bplc\b/,
  /\bgmbh\b/,
  /\bag\b/,
];
const withoutLegalForm = normaliserFor("text", { isPersonal: false, region: "" });

/**
 * Companies by name, whether or not the name has its legal form and however that is spelt. Two different forms are two
 * companies: "Acme Inc." finds Acme, but not Acme GmbH.
 */
export class CompanyNames {
  readonly #byName = new Map<string, { id: string; form: number }[]>();

  static formOf(name: string): number {
    const folded = fold(name);
    return LEGAL_FORMS.findIndex((pattern) => pattern.test(folded));
  }

  add(name: string, id: string): void {
    const [bare, form] = [withoutLegalForm(name), CompanyNames.formOf(name)];
    const known = this.#byName.get(bare) ?? [];
    // A second is enough to tell that the first is not the only one.
    if (bare && known.filter((each) => each.form === form).length < 2) this.#byName.set(bare, [...known, { id, form }]);
  }

  find(name: string): string[] {
    const form = CompanyNames.formOf(name);
    const known = this.#byName.get(withoutLegalForm(name)) ?? [];
    const same = known.filter((each) => each.form === form);
    return (same.length > 0 ? same : known.filter((each) => form < 0 || each.form < 0)).map(({ id }) => id);
  }
}

/** Looks up names among the Clients that the actor sees. No index has the bare names, so it reads through them all. */
export async function findCompanies(context: Context, names: string[]): Promise<Finder> {
  const companies = new CompanyNames();
  const all = queryVisible(context, "client");
  const field = findField(all.menu, "name");
  const wanted = new Set(names.map(withoutLegalForm));
  for (let after: string | undefined = "00000000-0000-0000-0000-000000000000"; field && wanted.size > 0 && after; ) {
    const query = all.showing([field]).where(sql`r.id > ${after}::uuid`);
    const page = sql<{ id: string; name: string }>`
      ${query.select(sql`r.id, ${query.json(field)} as name`)} order by r.id limit ${PAGE}`;
    const { rows } = await page.execute(context.db);
    for await (const slice of slices(rows))
      for (const { id, name } of slice) if (name && wanted.has(withoutLegalForm(name))) companies.add(name, id);
    after = rows[PAGE - 1]?.id;
  }
  return (name) => companies.find(name);
}
