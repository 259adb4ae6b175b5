import { useLocation, useParams, useRouter } from "@tanstack/react-router";
import { useCallback } from "react";

type UrlState = Record<string, string | undefined>;

/** The `$name` parts of the page's path. */
export function usePathParam(name: string): string {
  const params: Record<string, string | undefined> = useParams({ strict: false });
  return params[name] ?? "";
}

/** A page's path with each inserted value encoded: pagePath`/settings/groups/${id}`. */
export function pagePath(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

export function withQuery(pathname: string, state: UrlState): string {
  const search = new URLSearchParams(Object.entries(state).flatMap(([key, value]) => (value ? [[key, value]] : [])));
  return search.size > 0 ? `${pathname}?${search}` : pathname;
}

interface GoOptions {
  replace?: boolean;
  /** After a save, when there is nothing left to ask about. */
  ignoreBlocker?: boolean;
}

export function useGo(): (href: string, options?: GoOptions) => Promise<void> {
  const router = useRouter();
  return useCallback((href, options) => router.navigate({ href, ...options }), [router]);
}

/** The query string as state. Setting changes only the keys that it names, and adds no step to the history. */
export function useUrlState(): [UrlState, (change: UrlState) => void] {
  const router = useRouter();
  const state: UrlState = useLocation().search;
  const set = useCallback(
    (change: UrlState) => {
      const { pathname, search } = router.latestLocation;
      void router.navigate({ href: withQuery(pathname, { ...search, ...change }), replace: true, resetScroll: false });
    },
    [router],
  );
  return [state, set];
}

export function recordPath({ menu, id }: { menu: string; id: string }): string {
  return `/records/${menu}/${id}`;
}
