use crate::run::{Outcome, example};

#[test]
fn operators_stand_in_parentheses() {
    example("lua").check(&[
        (r#"x = -a ^ 2 .. "s""#, r#"x = ((-(a ^ 2)) .. "s")"#),
        (
            "x = a or b and c < d | e ~ f & g << h",
            "x = (a or (b and (c < (d | (e ~ (f & (g << h)))))))",
        ),
        (
            "x = a .. b .. c - d - 2 ^ - - e ^ f",
            "x = (a .. (b .. ((c - d) - (2 ^ (-(-(e ^ f)))))))",
        ),
        ("x = (a + b) * (f()) // ((not #c))", "x = (((a + b) * (f())) // ((not (#c))))"),
    ]);
}

#[test]
fn statements_come_back_as_they_are() {
    let chunks = [
        "local a <const>, b <close>, c = 1, nil",
        "a.b, c[1], (d).e = ...",
        r#"a:b "s" {1, x = 2, [3] = 4}(true, false)"#,
        "if a then elseif b then f() else ; end",
        "for i = 1, 10, 2 do break end for k, v in f(), t do goto next ::next:: end",
        "while a do repeat local x until x end do return end",
        "function a.b:c(d, ...) return; end local function f() return function() end, 1 end",
    ];
    example("lua").check(&chunks.map(|chunk| (chunk, chunk)));
}

#[test]
fn only_a_prefix_expression_is_called() {
    example("lua").check(&[
        ("t = a + {} (f)()", "t = (a + {}); (f)()"),
        ("t = a + b (f)()", "t = (a + b(f)())"),
        ("x = nil.y", "error: `.` cannot follow `nil` without parentheses"),
    ]);
}

#[test]
fn literals() {
    example("lua").check(&[
        ("x = 0xA.8p-1, 0x.1, 3., .5e+10, 0xe+1", "x = 0xA.8p-1, 0x.1, 3., .5e+10, (0xe + 1)"),
        (r#"x = '\a\x41\0659\z   "\u{e9}é'"#, r#"x = "\007AA9\"\195\169\195\169""#),
        (r"x = '\u{7FFFFFFF}'", r#"x = "\253\191\191\191\191\191""#),
        (r"x = [==[a]]\n]=]]==] --[=[ ]] ]=] f() --[= g()", r#"x = "a]]\\n]=]" f()"#),
    ]);
}

#[test]
fn nul_terminated_chunks_may_span_lines() {
    let chunks = "#!/usr/bin/lua\nf()\0x = [[\r\na\r\nb]], 'c\\\r\nd\\z\n e' -- f\rg()\0\0";
    let printed = "f()\nx = \"a\\nb\", \"c\\nde\" g()\n\n";
    assert_eq!(example("lua").arg("-0").feed(chunks), Outcome::quiet(0, printed));
    assert_eq!(example("lua").arg("-0").feed("\n#!/usr/bin/lua\0").status, 1);
}

#[test]
fn mistakes_are_named() {
    let cases = [
        ("x", "this is neither a call nor an assignment, so it is not a statement", 1),
        ("a, f() = 1", "only a variable or a field can be assigned to", 4),
        ("x = 1 2", "expected an operator, `,`, a statement or the end of the input, found `2`", 7),
        ("for i 1", "expected `=`, `,` or `in`, found `1`", 7),
        ("return;;", "`return` must be the last statement of its block", 1),
        (
            "return break )",
            "expected a statement or the end of the input, found an unmatched `)`",
            14,
        ),
        ("function f(..., a) end", "`...` must be the last parameter", 12),
        (r"x = 'é\256'", "a decimal escape is at most 255", 7),
        (r"x = '\é'", "there is no such escape", 6),
        ("x = 3x", "this number runs into `x`; expected an expression", 5),
        ("--[=[ ]]", "this long bracket is never closed by `]=]`", 1),
    ];
    for (chunk, message, column) in cases {
        let line = format!("error: {message} (line 1, column {column})\n");
        assert_eq!(example("lua").feed(chunk), Outcome::quiet(1, line));
    }
    let latin_1 = Outcome::quiet(1, "error: the input is not UTF-8 (line 1, column 6)\n");
    assert_eq!(example("lua").feed(b"x = '\xe9'"), latin_1);
}

#[test]
fn recovery_counts_the_errors_and_keeps_the_rest() {
    example("lua").arg("--recover").check(&[
        ("f()", "0 f()"),
        (
            "x = local y = 1 + if y then g() end",
            "2 x = (error) local y = (1 + (error)) if y then g() end",
        ),
        ("f(function() a = ) b() end, 2) c()", "1 f(function() a = b() end, 2) c()"),
        ("f(function() a() ) b()", "1 f(function() a() end) b()"),
        ("t = {f = function , b) g() end}", "1 t = {f = function(b) g() end}"),
        ("for 1 do f() end g()", "1 do f() end g()"),
        ("x then f() else g() end h()", "1 x f() g() h()"),
    ]);
}
