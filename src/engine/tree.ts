import type { Department } from "./policy.ts";

/** The departments in depth-first order, so that everything below one is a single run of positions. */
export class DepartmentTree {
  readonly #order: string[] = [];
  readonly #spans = new Map<string, { start: number; end: number; parent: string | null }>();

  constructor(departments: readonly Department[]) {
    const children = new Map<string | null, Department[]>();
    for (const department of departments) {
      const siblings = children.get(department.parent);
      if (siblings) siblings.push(department);
      else children.set(department.parent, [department]);
    }
    const pending = [...(children.get(null) ?? [])];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const start = this.#order.push(next.id) - 1;
      this.#spans.set(next.id, { start, end: start + 1, parent: next.parent });
      for (const child of children.get(next.id) ?? []) pending.push(child);
    }
    for (const span of [...this.#spans.values()].reverse()) {
      const above = span.parent === null ? undefined : this.#spans.get(span.parent);
      if (above) above.end = Math.max(above.end, span.end);
    }
  }

  /** Whether `id` is `top` or lies below it. */
  contains(top: string, id: string): boolean {
    const outer = this.#spans.get(top);
    const inner = this.#spans.get(id);
    return outer !== undefined && inner !== undefined && outer.start <= inner.start && inner.start < outer.end;
  }

  /** `top` and everything below it. */
  from(top: string): string[] {
    const span = this.#spans.get(top);
    return span ? this.#order.slice(span.start, span.end) : [];
  }

  parentOf(id: string): string | null {
    return this.#spans.get(id)?.parent ?? null;
  }

  /** Every department, each after its parent. */
  get topDown(): readonly string[] {
    return this.#order;
  }
}
