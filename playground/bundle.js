// Writes the site: `node bundle.js LIBRARY.wasm DIR`.

import { copyFileSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [library = "", site = ""] = process.argv.slice(2);
const here = import.meta.dirname;
const options = { bundle: true, minify: true, target: "es2023" };

const examples = join(here, "../examples");
const names = readdirSync(examples).filter((name) => name.endsWith(".tdpe"));
const worker = buildSync({ ...options, entryPoints: [join(here, "web/worker.ts")], write: false });
const define = {
  WORKER_SOURCE: JSON.stringify(worker.outputFiles.map(({ text }) => text).join("")),
  LIBRARY_GZIP_BASE64: JSON.stringify(gzipSync(readFileSync(library), { level: 9 }).toString("base64")),
  EXAMPLES: JSON.stringify(
    Object.fromEntries(names.map((name) => [basename(name, ".tdpe"), readFileSync(join(examples, name), "utf8")])),
  ),
};

mkdirSync(site, { recursive: true });
buildSync({ ...options, entryPoints: [join(here, "web/main.ts")], define, outfile: join(site, "playground.js") });
const shared = "../syntax/src/picture/assets";
for (const file of ["web/index.html", "web/style.css", `${shared}/tree.css`, `${shared}/tree.js`]) {
  copyFileSync(join(here, file), join(site, basename(file)));
}
