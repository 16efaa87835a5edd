// Copies what the pages use of ProseMirror and Codex into the package. See scripts/update-vendor.

import { readFileSync, writeFileSync } from "node:fs";

import { buildSync } from "esbuild";

const OUT = "wikipost/web/static/vendor";
const ICONS = `
  Add ArticleAdd Bold Check Close Help Image Italic Link Merge Cut Puzzle Redo Reference References
  SpeechBubble Success Table Trash Undo
`;

/** @param {string} path */
const read = (path) => readFileSync(`node_modules/${path}`, "utf8");

function bundleEditor() {
  // The declarations name what the editor imports, so they are the bundle's entry too.
  const contents = readFileSync(`${OUT}/prosemirror.d.ts`, "utf8");
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: ".", loader: "ts" },
    outfile: `${OUT}/prosemirror.js`,
    banner: { js: "// ProseMirror. See LICENSES.txt." },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
  });
  return Object.keys(metafile.inputs).flatMap((path) => path.match(/node_modules\/([^/]+)/)?.[1] ?? []);
}

function copyTokens() {
  const [light, dark] = ["root", "mode-dark"].map((mode) =>
    read(`@wikimedia/codex-design-tokens/theme-wikimedia-ui-${mode}.css`).replace(/ *\/\*.*?\*\//gs, "").trim(),
  );
  const text = `/* Codex design tokens. See LICENSES.txt. */\n${light}\n@media screen and (prefers-color-scheme: dark) {\n${dark}\n}\n`;
  writeFileSync(`${OUT}/codex.css`, text);
}

function copyIcons() {
  const icons = JSON.parse(read("@wikimedia/codex-icons/dist/codex-icons.json"));
  const symbols = ICONS.trim().split(/\s+/).map((name) => {
    const icon = icons[`cdxIcon${name}`];
    return `<symbol id="${name}" viewBox="0 0 20 20">${icon.langCodeMap?.en ?? icon.default ?? icon.ltr ?? icon}</symbol>`;
  });
  const lines = ['<svg xmlns="http://www.w3.org/2000/svg">', "<!-- Codex icons. See LICENSES.txt. -->", ...symbols, "</svg>\n"];
  writeFileSync(`${OUT}/icons.svg`, lines.join("\n"));
}

/** @param {string} name */
function notice(name) {
  const { version, license } = JSON.parse(read(`${name}/package.json`));
  const text = license.startsWith("GPL") ? "By the Wikimedia Foundation and its contributors. Used under version 3: see Wikipost's LICENSE." : read(`${name}/LICENSE`);
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

copyTokens();
copyIcons();
const packages = [...new Set(bundleEditor()), "@wikimedia/codex-design-tokens", "@wikimedia/codex-icons"];
writeFileSync(`${OUT}/LICENSES.txt`, packages.sort().map(notice).join("\n\n"));
