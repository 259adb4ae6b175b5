import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin, type Rolldown } from "vite";

/** Compressed once here, so that the server sends small files with no proxy and at no cost. */
const precompress: Plugin = {
  name: "precompress",
  writeBundle({ dir = "" }, bundle) {
    for (const [name, file] of Object.entries(bundle)) {
      if (!/\.(js|css)$/.test(name)) continue;
      const source = file.type === "chunk" ? file.code : file.source;
      writeFileSync(join(dir, `${name}.gz`), gzipSync(source, { level: 9 }));
      writeFileSync(join(dir, `${name}.br`), brotliCompressSync(source));
    }
  },
};

/** One value imported from a file of schemas would bring all of Zod along, so the build refuses it. */
const refuseZod: Plugin = {
  name: "refuse-zod",
  enforce: "pre",
  resolveId(source, importer) {
    if (/^zod(\/|$)/.test(source)) this.error(`The browser may import only types from ${importer}, which uses Zod.`);
  },
};

/** Left alone, every set of pages that shares a module gets a file, and a first list takes a hundred of them. */
const groups: Rolldown.CodeSplittingGroup[] = [
  { name: "shell", tags: ["$initial"] },
  { name: "shared", minShareCount: 5 },
  { name: "icons", test: /@tabler/ },
];

/** Otherwise a page that takes one name from an area's index would load every module that the index lists. */
const treeshake = { moduleSideEffects: [{ test: /\/web\/features\/.*\.tsx?$/, sideEffects: false }] };

export default defineConfig({
  root: "src/web",
  plugins: [react(), refuseZod, precompress],
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    license: { fileName: "assets/licences.md" },
    // Inlined fonts would need `data:` in the content security policy.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    rolldownOptions: { treeshake, output: { codeSplitting: { groups } } },
  },
});
