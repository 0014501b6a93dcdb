// Packs the page, its script and styles, and the solver into one file: node app/pack.mjs [SOLVER_FOLDER [PAGE]]
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const app = dirname(fileURLToPath(import.meta.url));
const [solver = join(app, "../out/app/solver"), page = join(app, "../dist/srflp.html")] = process.argv.slice(2);

// No source names a host, so nothing can be fetched or sent. The report's frame and the workers inherit this.
const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'wasm-unsafe-eval' data:",
  "worker-src blob: data:",
  "style-src 'unsafe-inline'",
  "img-src blob: data:",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles } = buildSync({
    entryPoints: [join(app, "src", entry)],
    bundle: true,
    write: false,
    minify: true,
    target: "es2022",
    loader: { ".xlsx": "base64" },
  });
  return outputFiles.map((file) => file.text).join("");
}

/** @param {string} path */
function solverFile(path) {
  const bytes = readFileSync(path);
  if (!path.endsWith(".js")) {
    return bytes;
  }
  // The runtime resolves its files' names against its own address, which a data: address does not allow.
  return Buffer.from(bytes.toString().replaceAll("import.meta.url", '"file:///dotnet.js"'));
}

/**
 * The archive that src/runtime/archive.ts unpacks.
 * @param {string} folder
 */
function archiveOf(folder) {
  const files = readdirSync(folder).map((name) => ({ name, bytes: solverFile(join(folder, name)) }));
  const index = JSON.stringify(files.map(({ name, bytes }) => [name, bytes.length]));
  const archive = Buffer.concat([Buffer.from(`${index}\n`), ...files.map((file) => file.bytes)]);
  return gzipSync(archive).toString("base64");
}

/** @param {string} folder */
function noticesIn(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return files.map((name) => `== ${name}\n\n${readFileSync(join(folder, name), "utf8")}`).join("\n");
}

/**
 * @param {string} id
 * @param {string} text
 */
function dataBlock(id, text) {
  return `<script type="text/plain" id="${id}">${text}</script>\n`;
}

/**
 * @param {string} html
 * @param {string} tag
 * @param {string} replacement
 */
function replaceTag(html, tag, replacement) {
  if (!html.includes(tag)) {
    throw new Error(`index.html lacks ${tag}`);
  }
  return html.replace(tag, () => replacement);
}

const policyTag = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
const preactNotice = readFileSync(join(app, "node_modules/preact/LICENSE"), "utf8");
const scripts = [
  dataBlock("licenses", `${noticesIn(join(solver, "licenses"))}\n== preact\n\n${preactNotice}`),
  dataBlock("packed-worker", bundle("runtime/worker.ts")),
  dataBlock("packed-solver", archiveOf(join(solver, "wwwroot/_framework"))),
  `<script>${bundle("main.ts")}</script>\n`,
];

let html = readFileSync(join(app, "index.html"), "utf8");
html = replaceTag(html, "</head>", `<style>${bundle("main.css")}</style>\n</head>`);
html = replaceTag(html, "<head>", `<head>\n${policyTag}`);
html = replaceTag(html, "</body>", `${scripts.join("")}</body>`);

mkdirSync(dirname(page), { recursive: true });
writeFileSync(`${page}.part`, html);
renameSync(`${page}.part`, page);
console.log(`${page}: ${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB`);
