//! tests/oracles/javascript has many more cases, and holds them against acorn.

use crate::run::{Outcome, example};

#[test]
fn each_operation_gets_parentheses() {
    example("javascript").check(&[
        ("a = b ? c, d : e", "error: expected an operator or `:`, found `,`"),
        ("a, b = c ? d : e ?? f, g", "(a, (b = (c ? d : (e ?? f))), g)"),
        ("(-a) ** ++b ** await c--", "((-a) ** ((++b) ** (await (c--))))"),
        ("[a = 1, , {b = 2, ...c}] = [d = 3,]", "([a = 1,, {b = 2, ...c}] = [(d = 3)])"),
        ("async (a = b + 1, ...c) => d => ({})", "async (a = (b + 1), ...c) => (d) => ({})"),
        ("new new a.b`c`(d).e", "new new a.b`c`(d).e()"),
        ("(a?.b.c)?.[d](e).if", "(a?.b.c)?.[d](e).if"),
        ("1 .a + import(b) * import.meta", "(1 .a + (import(b) * import.meta))"),
    ]);
}

#[test]
fn the_place_of_a_token_says_what_it_is() {
    example("javascript").check(&[
        ("a / b / /[/]/g", "((a / b) / /[/]/g)"),
        ("`a${{b}}/${`${-c}`}'`", "`a${{b}}/${`${(-c)}`}'`"),
        ("a?.5:b?.c", "(a ? .5 : b?.c)"),
        ("async(async => async) + async", "(async((async) => async) + async)"),
    ]);
}

#[test]
fn the_table_refuses_what_needs_parentheses() {
    example("javascript").check(&[
        ("a ?? b || c", "error: `??` and `||` cannot be mixed without parentheses"),
        ("-a ** b", "error: `-` and `**` cannot be mixed without parentheses"),
        ("a++.b", "error: `.` cannot follow `++` without parentheses"),
        ("new a?.b()", "error: `new` and `?.` cannot be mixed without parentheses"),
        ("a + async b => c", "error: `async` cannot follow `+` without parentheses"),
        ("new import(a)", "error: expected `.` after `import`, found `(`"),
    ]);
}

#[test]
fn early_errors_say_what_is_wrong() {
    example("javascript").check(&[
        ("a + b => c", "error: `=>` needs a name before it, or parameters in parentheses"),
        ("(a, b,)", "error: these can only be parameters, so `=>` must follow"),
        ("a?.b = c", "error: this cannot be assigned to"),
        ("{eval = 1} = a", "error: a module cannot give `eval` a value"),
        ("(a, [a]) => b", "error: two parameters are called `a`"),
        ("a => f(await b)", "error: `await` needs `async` before its arrow"),
        ("[...a,] = b", "error: no comma may follow the rest"),
        ("[{a = 1}.b] = c", "error: only a pattern has defaults; an object needs `:` here"),
        ("{__proto__: a, '__proto__': b}", "error: `__proto__` is set twice"),
        (r"'\1'", r"error: a module has no octal escapes; use `\x` or `\u`"),
        (r"\u0069f", "error: `if` is a reserved word, with escapes too"),
        ("a.#b", "error: a private name needs a class around it"),
        ("a => {}", "error: a body in braces is not supported; an object needs parentheses here"),
    ]);
}

#[test]
fn nul_terminated_expressions_may_span_lines() {
    let outcome = example("javascript").arg("-0").feed("a // b\n+ `c\r\nd`\0'\\0\\\n1'\0a\n=> b\0");
    let lines = "(a + `c\\nd`)\n'\\0\\x31'\nerror: `=>` cannot start a line (line 2, column 1)\n";
    assert_eq!(outcome, Outcome::quiet(1, lines));
}
