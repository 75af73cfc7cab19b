// Writes the bridge as one file that needs no node_modules, and the licences of what went into it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["src/main.ts"],
  outfile: "dist/bridge.mjs",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  minifyWhitespace: true,
  keepNames: true,
  metafile: true,
  logLevel: "error",
  // Loaded only by node-opcua's certificate folders, which the bridge does not use.
  external: ["proper-lockfile"],
  banner: { js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);" },
});

const packages = new Set(Object.keys(metafile.inputs).flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(join(here, folder, "package.json"), "utf8"));
  const texts = readdirSync(join(here, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [`${name} ${version} (${license ?? "see below"})`, ...texts.map((file) => readFileSync(join(here, folder, file), "utf8").trim())].join("\n\n");
});
writeFileSync(join(here, "dist/THIRD-PARTY-NOTICES.txt"), `${["bridge.mjs contains these packages.", ...notices].join(`\n\n${"-".repeat(80)}\n`)}\n`);
