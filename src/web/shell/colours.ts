import type { CSSVariablesResolver, MantineColorsTuple } from "@mantine/core";

export const PALETTES: Record<string, MantineColorsTuple> = {
  brand: ["#f1f4fd", "#dfe6f9", "#bfcdf3", "#a9befa", "#7693de", "#5274cb", "#3558b3", "#2f4fa2", "#274184", "#1f3367"],
  dark: ["#e3e5e9", "#c4c8d0", "#a3a8b2", "#6f747e", "#3d4048", "#2d3036", "#232529", "#1b1c20", "#16171a", "#101113"],
};

/** The colours that screens may name. Each has text shades that pass WCAG AA in both schemes; Mantine's own do not. */
const TONES = {
  brand: { light: ["#2f4fa2", "#e9eefb"], dark: ["#a9befa", "#232f52"], filled: "#3558b3" },
  gray: { light: ["#454a54", "#eef0f3"], dark: ["#c4c8d0", "#2d3036"], filled: "#565c68" },
  red: { light: ["#b3231f", "#fdecea"], dark: ["#ffa39e", "#46211f"], filled: "#bf2b26" },
  green: { light: ["#17663a", "#e5f5eb"], dark: ["#86dca8", "#18382a"], filled: "#1b7543" },
  yellow: { light: ["#7a4d00", "#fdf3d9"], dark: ["#f3cf7a", "#3d3117"], filled: "#8a5a00" },
} as const;

function toneVariables(scheme: "light" | "dark"): Record<string, string> {
  return Object.fromEntries(
    Object.entries(TONES).flatMap(([name, tone]) => {
      const [text, tint] = tone[scheme];
      return Object.entries({
        text,
        outline: text,
        "light-color": text,
        light: tint,
        "light-hover": `color-mix(in srgb, ${tint}, ${text} 7%)`,
        filled: tone.filled,
        "filled-hover": `color-mix(in srgb, ${tone.filled}, black 12%)`,
      }).map(([role, colour]) => [`--mantine-color-${name}-${role}`, colour]);
    }),
  );
}

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {
    "--border": "1px solid var(--mantine-color-default-border)",
    // The shade that a menu's item takes its colour from.
    "--mantine-color-red-6": "var(--mantine-color-red-text)",
  },
  light: {
    ...toneVariables("light"),
    "--mantine-color-text": "#1d2027",
    "--mantine-color-dimmed": "#5b616d",
    "--mantine-color-placeholder": "#696f7b",
    "--mantine-color-anchor": TONES.brand.light[0],
    "--mantine-color-error": TONES.red.light[0],
    "--mantine-color-default-border": "#dfe2e7",
    "--box-border": "#8b919c",
    "--surface-sunken": "#f7f8fa",
    "--surface-hover": "#f1f3f6",
  },
  dark: {
    ...toneVariables("dark"),
    "--mantine-color-dimmed": "#a3a8b2",
    "--mantine-color-placeholder": "#989da8",
    "--mantine-color-anchor": TONES.brand.dark[0],
    "--mantine-color-error": TONES.red.dark[0],
    "--mantine-color-default-border": "#33363d",
    "--box-border": "#6f747e",
    "--surface-sunken": "#16171a",
    "--surface-hover": "#26282d",
  },
});
