import { createTheme, defaultVariantColorsResolver } from "@mantine/core";
import { common } from "../text/common.ts";
import { PALETTES } from "./colours.ts";

const FONTS =
  '"Inter Variable", "Hiragino Sans", "Noto Sans JP", "Noto Sans CJK JP", "Yu Gothic UI", Meiryo, sans-serif';

const LIST_STYLES = { options: { maxHeight: 240, overflowY: "auto", scrollbarWidth: "thin" } };

/** Made anew for each language, because some default props are text. */
export function makeTheme() {
  const clearable = {
    clearButtonProps: { "aria-label": common("clear") },
    nothingFoundMessage: common("nothingFound"),
    // The list itself scrolls, since that is the part that its input steers by keyboard.
    withScrollArea: false,
  };
  return createTheme({
    fontFamily: FONTS,
    primaryColor: "brand",
    primaryShade: 6,
    defaultRadius: "sm",
    cursorType: "pointer",
    respectReducedMotion: true,
    radius: { sm: "6px", md: "8px" },
    fontSizes: { xs: "0.75rem", sm: "0.8125rem", md: "0.875rem", lg: "1rem", xl: "1.125rem" },
    spacing: { xs: "8px", sm: "12px", md: "16px", lg: "24px", xl: "32px" },
    headings: {
      fontFamily: FONTS,
      fontWeight: "600",
      sizes: { h1: { fontSize: "1.25rem" }, h2: { fontSize: "0.9375rem" }, h3: { fontSize: "0.8125rem" } },
    },
    colors: PALETTES,
    variantColorResolver(input) {
      const colours = defaultVariantColorsResolver(input);
      return input.variant === "subtle" ? { ...colours, hover: "var(--surface-hover)" } : colours;
    },
    components: {
      ActionIcon: { defaultProps: { variant: "subtle", color: "gray" } },
      Anchor: { defaultProps: { inherit: true } },
      Badge: { defaultProps: { variant: "light", color: "gray", radius: "sm", tt: "none", fw: 500, fz: "xs" } },
      Button: {
        defaultProps: { fw: 500 },
        styles: { root: { "--button-height-sm": "32px", "--button-padding-x-sm": "12px" } },
      },
      Checkbox: { defaultProps: { radius: "4px" } },
      CloseButton: { defaultProps: { "aria-label": common("close") } },
      // ARIA lets a list box hold nothing but options.
      ComboboxEmpty: { defaultProps: { role: "option", "aria-disabled": true } },
      Input: { styles: { wrapper: { "--input-height-sm": "32px" } } },
      Menu: { defaultProps: { shadow: "md", position: "bottom-end", withInitialFocusPlaceholder: false } },
      MultiSelect: { defaultProps: clearable, styles: LIST_STYLES },
      Paper: { defaultProps: { radius: "md" } },
      Popover: { defaultProps: { shadow: "md" } },
      Select: { defaultProps: clearable, styles: LIST_STYLES },
      Table: {
        defaultProps: {
          verticalSpacing: 7,
          horizontalSpacing: "sm",
          borderColor: "var(--mantine-color-default-border)",
        },
      },
      Text: { defaultProps: { size: "sm" } },
    },
  });
}
