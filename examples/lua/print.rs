//! Prints a chunk as one line of Lua that compiles to the same code.

use super::ast::{
    Arguments, Binary, Expr, Field, Function, Kind, Local, Loop, Name, Stat, Statement, Unary,
};

pub fn one_line(chunk: &[Statement]) -> String {
    let mut line = Line::default();
    line.block(chunk);
    line.0.trim_start().into()
}

#[derive(Default)]
struct Line(String);

impl Line {
    fn text(&mut self, text: &str) -> &mut Self {
        self.0.push_str(text);
        self
    }

    fn list<T>(
        &mut self,
        items: &[T],
        separator: &str,
        print: impl for<'l> Fn(&'l mut Self, &T) -> &'l mut Self,
    ) -> &mut Self {
        for (index, item) in items.iter().enumerate() {
            print(self.text(if index == 0 { "" } else { separator }), item);
        }
        self
    }

    fn names(&mut self, names: &[Name], separator: &str) -> &mut Self {
        self.list(names, separator, |line, name| line.text(name.text))
    }

    fn method(&mut self, method: Option<&Name>) -> &mut Self {
        method.into_iter().fold(self, |line, name| line.text(":").text(name.text))
    }

    fn expressions(&mut self, expressions: &[Expr]) -> &mut Self {
        self.list(expressions, ", ", Self::expression)
    }

    /// Each statement has a space before it.
    fn block(&mut self, block: &[Statement]) -> &mut Self {
        let mut is_set_off = true;
        for Statement { kind, .. } in block {
            let is_empty = matches!(kind, Stat::Empty);
            // In `a = b + 1 (f)()`, the parentheses that `b + 1` gets would make it a callee.
            if !is_set_off && starts_with_parenthesis(kind) {
                self.text(";");
            }
            self.text(if is_empty && !is_set_off { "" } else { " " }).statement(kind);
            is_set_off = is_empty;
        }
        self
    }

    fn statement(&mut self, statement: &Stat) -> &mut Self {
        match statement {
            Stat::Empty => self.text(";"),
            Stat::Assign(targets, values) => {
                self.expressions(targets).text(" = ").expressions(values)
            }
            Stat::Call(call) => self.expression(call),
            Stat::Label(name) => self.text("::").text(name.text).text("::"),
            Stat::Break => self.text("break"),
            Stat::Goto(name) => self.text("goto ").text(name.text),
            Stat::Do(body) => self.text("do").block(body).text(" end"),
            Stat::While(it) => self
                .text("while ")
                .expression(&it.condition)
                .text(" do")
                .block(&it.body)
                .text(" end"),
            Stat::Repeat(it) => {
                self.text("repeat").block(&it.body).text(" until ").expression(&it.condition)
            }
            Stat::If(branches, otherwise) => {
                self.text("if ").list(branches, " elseif ", |line, branch| {
                    line.expression(&branch.condition).text(" then").block(&branch.body)
                });
                otherwise
                    .iter()
                    .fold(self, |line, body| line.text(" else").block(body))
                    .text(" end")
            }
            Stat::For(it) => self.text("for ").head(&it.0).text(" do").block(&it.1).text(" end"),
            Stat::Function(it) => self
                .text("function ")
                .names(&it.0.path, ".")
                .method(it.0.method.as_ref())
                .function(&it.1),
            Stat::LocalFunction(it) => self.text("local function ").text(it.0.text).function(&it.1),
            Stat::Local(names, values) => {
                self.text("local ").list(names, ", ", Self::local);
                self.text(if values.is_empty() { "" } else { " = " }).expressions(values)
            }
            Stat::Return(values) => {
                self.text(if values.is_empty() { "return" } else { "return " }).expressions(values)
            }
        }
    }

    fn head(&mut self, head: &Loop) -> &mut Self {
        match head {
            Loop::Numeric { name, first, last, step } => {
                self.text(name.text).text(" = ").expression(first);
                [last].into_iter().chain(step).fold(self, |line, it| line.text(", ").expression(it))
            }
            Loop::Generic { names, values } => {
                self.names(names, ", ").text(" in ").expressions(values)
            }
        }
    }

    fn local(&mut self, Local { name, attribute }: &Local) -> &mut Self {
        attribute
            .iter()
            .fold(self.text(name.text), |line, it| line.text(" <").text(it.text).text(">"))
    }

    fn function(&mut self, Function { parameters, body }: &Function) -> &mut Self {
        self.text("(").names(parameters, ", ").text(")").block(body).text(" end")
    }

    fn expression(&mut self, expression: &Expr) -> &mut Self {
        match &expression.kind {
            Kind::Nil => self.text("nil"),
            Kind::Bool(value) => self.text(if *value { "true" } else { "false" }),
            Kind::Number(text) | Kind::Name(text) => self.text(text),
            Kind::String(value) => self.string(value),
            Kind::Varargs => self.text("..."),
            Kind::Function(function) => self.text("function").function(function),
            Kind::Table(fields) => self.text("{").list(fields, ", ", Self::field).text("}"),
            // One pair is both the source's and the operator's.
            Kind::Group(inner) if matches!(inner.kind, Kind::Unary(..) | Kind::Binary(..)) => {
                self.expression(inner)
            }
            Kind::Group(inner) => self.text("(").expression(inner).text(")"),
            Kind::Index(it) => self.expression(&it[0]).text("[").expression(&it[1]).text("]"),
            Kind::Member(it) => self.expression(&it.0).text(".").text(it.1.text),
            Kind::Call(call) => self
                .expression(&call.callee)
                .method(call.method.as_ref())
                .arguments(&call.arguments),
            Kind::Unary(op, operand) => {
                self.text("(").text(unary(*op)).expression(operand).text(")")
            }
            Kind::Binary(op, it) => {
                self.text("(").expression(&it[0]).text(binary(*op)).expression(&it[1]).text(")")
            }
            Kind::Error(parts) => parts
                .iter()
                .fold(self.text("(error"), |line, it| line.text(" ").expression(it))
                .text(")"),
        }
    }

    fn arguments(&mut self, arguments: &Arguments) -> &mut Self {
        match arguments {
            Arguments::List(list) => self.text("(").expressions(list).text(")"),
            Arguments::Bare(argument) => self.text(" ").expression(argument),
        }
    }

    fn field(&mut self, field: &Field) -> &mut Self {
        match field {
            Field::Indexed(key, value) => {
                self.text("[").expression(key).text("] = ").expression(value)
            }
            Field::Named(name, value) => self.text(name.text).text(" = ").expression(value),
            Field::Positional(value) => self.expression(value),
        }
    }

    /// The result is ASCII, so that nothing in it can pass for a line break.
    fn string(&mut self, value: &[u8]) -> &mut Self {
        self.0.push('"');
        for &byte in value {
            match byte {
                b'"' | b'\\' | b'\n' | b'\r' | b'\t' => {
                    self.0.extend(byte.escape_ascii().map(char::from))
                }
                b' '..=b'~' => self.0.push(byte.into()),
                _ => self.0 += &format!("\\{byte:03}"),
            }
        }
        self.text("\"")
    }
}

fn starts_with_parenthesis(statement: &Stat) -> bool {
    let mut first = match statement {
        Stat::Assign(targets, _) => &targets[0],
        Stat::Call(call) => call,
        _ => return false,
    };
    loop {
        first = match &first.kind {
            Kind::Index(it) => &it[0],
            Kind::Member(it) => &it.0,
            Kind::Call(call) => &call.callee,
            kind => return !matches!(kind, Kind::Name(_)),
        };
    }
}

fn unary(operator: Unary) -> &'static str {
    match operator {
        Unary::Not => "not ",
        Unary::Length => "#",
        Unary::Negate => "-",
        Unary::BitNot => "~",
    }
}

fn binary(operator: Binary) -> &'static str {
    match operator {
        Binary::Or => " or ",
        Binary::And => " and ",
        Binary::Less => " < ",
        Binary::Greater => " > ",
        Binary::LessEqual => " <= ",
        Binary::GreaterEqual => " >= ",
        Binary::NotEqual => " ~= ",
        Binary::Equal => " == ",
        Binary::BitOr => " | ",
        Binary::BitXor => " ~ ",
        Binary::BitAnd => " & ",
        Binary::ShiftLeft => " << ",
        Binary::ShiftRight => " >> ",
        Binary::Concat => " .. ",
        Binary::Add => " + ",
        Binary::Subtract => " - ",
        Binary::Multiply => " * ",
        Binary::Divide => " / ",
        Binary::FloorDivide => " // ",
        Binary::Modulo => " % ",
        Binary::Power => " ^ ",
    }
}
