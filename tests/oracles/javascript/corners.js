// Reads corners.txt, whose head says how.

import { readFileSync } from "node:fs";
import { URL } from "node:url";

const LINE_BREAKS = ["\n", "\r", "\r\n", "\u2028", "\u2029"];

export const CORNERS = readFileSync(new URL("corners.txt", import.meta.url), "utf8")
  .split("\n")
  .filter((line) => line !== "" && !line.startsWith("# "))
  .flatMap((line) => line.split(/ {2,}/))
  .map((text) => text.replace(/«(\w+)»/g, (_, code) => String.fromCodePoint(parseInt(code, 16))))
  .flatMap((text) => (text.includes("⏎") ? LINE_BREAKS.map((it) => text.replaceAll("⏎", it)) : [text]));
