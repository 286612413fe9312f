import { spawnSync } from "node:child_process";
import console from "node:console";
import process from "node:process";
import { parseArgs } from "node:util";
import { CORNERS } from "./corners.js";
import { PACKAGES, corpus } from "./corpus.js";
import { Random, expression, mutants } from "./generate.js";
import { objection } from "./reference.js";

const USAGE = `Compares a parser of JavaScript's expressions with acorn. Run \`npm ci\` here first.

    node oracle.js [--dir DIR]... [--count N] [--seed S] -- COMMAND...
    node oracle.js [--dir DIR]... --dump

COMMAND reads NUL-terminated expressions, and prints one line for each: \`error: ...\`, or
JavaScript with the same tree and each operation in parentheses. It gets corner cases, the
expressions under each DIR (default: the packages in corpus.js), and N each of damaged expressions,
damaged corner cases and random expressions. \`--dump\` prints the expressions under DIR.

Two kinds of disagreement are allowed, in 0.2% of the damaged and the random input:
- We do not check the inside of a regular expression, so we take /(/.
- acorn takes some input that the standard refuses, and Node.js too. It overlooks a default or a
  second __proto__ in an object if an arrow follows, as in [{a = 1}, b => c].`;

const ALLOWED = /^acorn refuses it: Invalid regular expression: |^acorn takes it, but Node/;
const ALLOWED_SHARE = 0.002;

const terminated = (sources) => sources.map((source) => `${source}\0`).join("");

function answers([program, ...rest], sources) {
  const options = { input: terminated(sources), encoding: "utf8", maxBuffer: Infinity };
  const { stdout, stderr, error } = spawnSync(program, rest, options);
  if (error) throw error;
  const lines = stdout.split("\n").slice(0, -1);
  if (lines.length !== sources.length) {
    throw new Error(`${lines.length} lines for ${sources.length} expressions\n${stderr}`);
  }
  return lines;
}

/** Prints the shortest disagreements, and says whether all of them are allowed. */
function compare(command, title, sources, allowedShare) {
  const lines = answers(command, sources);
  const cases = sources.map((source, at) => ({ source, line: lines[at], why: objection(source, lines[at]) }));
  const wrong = cases.filter(({ why }) => why).sort((a, b) => a.source.length - b.source.length);
  const unknown = wrong.filter(({ why }) => !ALLOWED.test(why));
  const passes = unknown.length === 0 && wrong.length <= allowedShare * sources.length;
  for (const { source, line, why } of passes ? [] : [...new Set([...unknown, ...wrong])].slice(0, 20)) {
    console.log(`${JSON.stringify(source)}\n  ${why}\n  we print ${line}`);
  }
  const refused = lines.filter((line) => line.startsWith("error: ")).length;
  console.log(`${title}: ${sources.length - wrong.length} of ${sources.length} agree with acorn; we refuse ${refused}`);
  return passes;
}

function main() {
  const { values, positionals: command } = parseArgs({
    allowPositionals: true,
    options: {
      dir: { type: "string", multiple: true, default: PACKAGES },
      count: { type: "string", default: "30000" },
      seed: { type: "string", default: "0" },
      dump: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  const [count, seed] = [values.count, values.seed].map(Number);
  if (values.help || !(values.dump || command.length > 0) || ![count, seed].every(Number.isInteger)) {
    console.log(USAGE);
    return Boolean(values.help);
  }
  const sources = corpus(values.dir);
  if (sources.length === 0) throw new Error(`no expressions under ${values.dir.join(", ")}`);
  if (values.dump) {
    process.stdout.write(terminated(sources));
    return true;
  }
  const random = new Random(seed);
  const generated = Array.from({ length: count }, () => expression(random, 5));
  return [
    compare(command, "corner cases", CORNERS, 0),
    compare(command, "packages", sources, 0),
    compare(command, "packages, damaged", mutants(sources, count, random), ALLOWED_SHARE),
    compare(command, "corner cases, damaged", mutants(CORNERS, count, random), ALLOWED_SHARE),
    compare(command, "random", generated, ALLOWED_SHARE),
  ].every(Boolean);
}

process.exitCode = main() ? 0 : 1;
