// Seeded input that real code does not have: damaged expressions, and random ones.

import { read } from "./reference.js";

const words = (text) => text.trim().split(/\s+/);

const BINARY = words(`, = += **= ??= ?? || && | ^ & == !== < >= in instanceof << >>> + - * / % **`);
const PREFIX = words(`+ - ! ~ ++ -- typeof void delete await new ... async`);
const ATOMS = words(`a b c a b c async eval this null 1 1.5 2n 's' /r/g \`t\` import.meta __proto__`);
const SPARE_TOKENS = [
  ...new Set([...BINARY, ...PREFIX, ...ATOMS]),
  ...words(`( ) [ ] { } . ?. ? : => ; \` \${ import yield let function super #p`),
  "\n",
];

/** Each `_` is an expression, and each `*` a list of them. */
const FORMS = words(`
  (_) (_) (*) [*] [*] {a:_} {a=_,b} {a,..._} {[_]:_} {__proto__:_,'__proto__':_} _.a _?.a _[_] _?.[_]
  _(*) _?.(*) _\`t\` \`a\${_}b\${_}\` _++ _?_:_ a=>_ _=>_ (*)=>_ async(*)=>_ [*]=_ _=_ import(*)
`);

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A xorshift. */
  below(limit) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}

function tokensOf(source) {
  try {
    return read(source).tokens;
  } catch {
    return [];
  }
}

/** Expressions with one token dropped, added or replaced. The space around the others stays. */
export function mutants(sources, count, random) {
  const usable = (source) => source.length <= 400 && tokensOf(source).length >= 2;
  if (!sources.some(usable)) throw new Error("no expression is fit to be damaged");
  return Array.from({ length: count }, () => {
    let source;
    do source = random.pick(sources);
    while (!usable(source));
    const [start, end] = random.pick(tokensOf(source));
    const spare = ` ${random.pick(SPARE_TOKENS)} `;
    const middle = random.pick([" ", spare, spare + source.slice(start, end)]);
    return source.slice(0, start) + middle + source.slice(end);
  });
}

/** Any form inside any other, with no regard to precedence. So many of these are wrong. */
export function expression(random, depth) {
  const inner = () => expression(random, random.below(depth));
  const list = () => Array.from({ length: random.below(4) }, () => (random.below(8) ? inner() : "")).join(", ");
  const fill = (hole) => (hole === "_" ? inner() : hole === "*" ? list() : hole);
  if (depth === 0) return random.pick(ATOMS);
  switch (random.below(5)) {
    case 0:
      return `${inner()} ${random.pick(BINARY)} ${inner()}`;
    case 1:
      return `${random.pick(PREFIX)} ${inner()}`;
    default:
      return random.pick(FORMS).replace(/__proto__|[_*]/g, fill);
  }
}
