// Collects the expressions of npm packages.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { URL, fileURLToPath } from "node:url";
import { parse } from "acorn";
import { children, hasBody } from "./reference.js";

/** Code as people write it, as compilers write it, and minified. package.json pins the versions. */
export const PACKAGES = [
  "@vue/compiler-core/dist",
  "eslint/lib",
  "lodash-es",
  "marked/lib",
  "preact/dist",
  "svelte/src",
  "three/src",
].map((folder) => fileURLToPath(new URL(`node_modules/${folder}`, import.meta.url)));

const EXPRESSION = /Expression$|Literal$/;
const ONLY_IN_A_BODY = /^(Super|YieldExpression|PrivateIdentifier)$/;

function program(text) {
  for (const sourceType of ["module", "script"]) {
    try {
      return parse(text, { ecmaVersion: "latest", sourceType, preserveParens: true });
    } catch {
      // It may be of the other type, or hold JSX.
    }
  }
}

/** The largest expressions under `node` that need no body, and whether that is all of `node`. */
function largest(node) {
  const parts = children(node).map(largest);
  const needsBody = hasBody(node) || ONLY_IN_A_BODY.test(node.type) || node.meta?.name === "new";
  const isWhole = !needsBody && parts.every((part) => part.isWhole);
  const found = isWhole && EXPRESSION.test(node.type) ? [node] : parts.flatMap((part) => part.found);
  return { isWhole, found };
}

/** Each distinct expression of the files under `folders`. */
export function corpus(folders) {
  const sources = new Set();
  for (const folder of folders) {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
    const scripts = entries.filter((entry) => entry.isFile() && /\.[cm]?js$/.test(entry.name));
    for (const path of scripts.map((entry) => join(entry.parentPath, entry.name)).sort()) {
      const text = readFileSync(path, "utf8");
      const tree = program(text);
      for (const { start, end } of tree ? largest(tree).found : []) sources.add(text.slice(start, end));
    }
  }
  // A NUL would end the record.
  return [...sources].filter((source) => !source.includes("\0"));
}
