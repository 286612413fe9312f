// What acorn makes of an expression, and whether a line of ours says the same.

import { Script } from "node:vm";
import { parse, tokTypes } from "acorn";

const OPERATIONS = /^(Unary|Update|Binary|Logical|Assignment|Conditional|Sequence|Await)Expression$/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

export function children(node) {
  return Object.values(node).flat().filter((value) => typeof value?.type === "string");
}

export function hasBody(node) {
  return node.type === "BlockStatement" || node.type === "ClassBody";
}

function* descendants(root) {
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending.pop();
    yield node;
    for (const child of children(node)) pending.push(child);
  }
}

/** The tree and the tokens of `source`, as one expression in a module. Otherwise it throws. */
export function read(source, options = {}) {
  const onToken = [];
  const program = parse(`(${source}\n)`, { ecmaVersion: 2022, sourceType: "module", onToken, ...options });
  const tokens = onToken.slice(1, -2);
  let depth = 0;
  for (const { type } of tokens) {
    depth += (type === tokTypes.parenL) - (type === tokTypes.parenR);
    if (depth < 0) throw new SyntaxError("a stray `)`");
  }
  const tree = program.body[0].expression;
  for (const node of descendants(tree)) {
    if (hasBody(node)) throw new SyntaxError("the body of a function or a class");
  }
  return { tree, tokens: tokens.map(({ start, end }) => [start - 1, end - 1]) };
}

/** A template's raw text cannot be kept on one line if it has a line break. */
function shape(tree, keepsRawText) {
  return JSON.stringify(tree, function (key, value) {
    const isRaw = key === "raw" && (!keepsRawText || this.type === "Literal");
    if (key === "start" || key === "end" || isRaw) return undefined;
    return typeof value === "bigint" || value === Infinity ? `${typeof value} ${value}` : value;
  });
}

function hasBareOperation(line) {
  const { tree } = read(line, { preserveParens: true });
  const isBare = (parent) =>
    (parent === tree || parent.type !== "ParenthesizedExpression") &&
    children(parent).some((child) => OPERATIONS.test(child.type));
  return [...descendants(tree)].some(isBare);
}

/** Nothing is run. A script has no `import.meta`, so another property stands in. */
function compiles(source) {
  try {
    return Boolean(new Script(`"use strict"; async () => (${source.replace(/import\s*\.\s*meta/g, "a.b")}\n)`));
  } catch {
    return false;
  }
}

/** Why `line` is the wrong answer to `source`, if it is. */
export function objection(source, line) {
  const isRefused = line.startsWith("error: ");
  let tree;
  try {
    ({ tree } = read(source));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return isRefused ? undefined : `acorn refuses it: ${error.message}`;
  }
  if (isRefused) return compiles(source) ? "acorn takes it" : "acorn takes it, but Node.js does not";
  if (LINE_BREAK.test(line)) return "it is not one line";
  const breaksLine = (node) => node.type === "TemplateElement" && LINE_BREAK.test(node.value.raw);
  const keepsRawText = ![...descendants(tree)].some(breaksLine);
  try {
    if (shape(read(line).tree, keepsRawText) !== shape(tree, keepsRawText)) return "the tree differs";
    return hasBareOperation(line) ? "an operation has no parentheses" : undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return `acorn refuses what we print: ${error.message}`;
  }
}
