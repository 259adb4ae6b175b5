import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { type ReactNode, useMemo } from "react";
import { queryClient } from "../api/hooks.ts";
import { setLanguage } from "../text/define.ts";
import { cssVariables } from "./colours.ts";
import { useLanguage } from "./language.ts";
import { router } from "./router.tsx";
import { makeTheme } from "./theme.ts";

const styleNonce = document.querySelector<HTMLMetaElement>('meta[name="style-nonce"]')?.content ?? "";
// The library that locks scrolling under a dialog reads the style nonce from this global.
Object.assign(window, { __webpack_nonce__: styleNonce });

export function App(): ReactNode {
  const language = useLanguage();
  const theme = useMemo(() => {
    setLanguage(language);
    return makeTheme();
  }, [language]);
  return (
    <QueryClientProvider client={queryClient}>
      <MantineProvider
        theme={theme}
        cssVariablesResolver={cssVariables}
        defaultColorScheme="auto"
        getStyleNonce={() => styleNonce}
      >
        <Notifications position="bottom-center" containerWidth={400} limit={2} />
        <RouterProvider key={language} router={router} />
      </MantineProvider>
    </QueryClientProvider>
  );
}
