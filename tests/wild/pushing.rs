//! A parser that reads only atoms and parentheses, and leaves the operators to `Builder`.

use crate::outcome::{Fault, Outcome, Refusal, Shape};
use pratt_runtime::{Application, Builder, Error, Fixities};
use std::ops::Range;

/// A symbol and its place in the input.
struct Operator(String, usize);

impl AsRef<str> for Operator {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

/// A shape, and its span with its parentheses.
type Operand = (Shape, Range<usize>);

fn combine(application: Application<Operator, Operand>) -> Operand {
    let (span, operands) = match application {
        Application::Prefix(op, a) => (op.1..a.1.end, vec![a.0]),
        Application::Infix(a, _, b) => (a.1.start..b.1.end, vec![a.0, b.0]),
        Application::Postfix(a, op) => (a.1.start..op.1 + 1, vec![a.0]),
    };
    (Shape { span: span.clone(), operands }, span)
}

pub fn parse(fixities: &dyn Fixities, input: &str) -> Outcome {
    let refuse_at = |at| move |error: Error| Refusal(Refusal::from(error).0, at);
    let mut builder = Builder::new(fixities, combine);
    let mut outer = Vec::new();
    let mut after_operand = false;
    for (at, c) in input.chars().enumerate() {
        let operand = match c {
            '(' if !after_operand => {
                outer.push((std::mem::replace(&mut builder, Builder::new(fixities, combine)), at));
                continue;
            }
            ')' => {
                let (enclosing, start) = outer.pop().ok_or(Refusal(Fault::Syntax, at))?;
                let inner = std::mem::replace(&mut builder, enclosing);
                (inner.finish().map_err(refuse_at(at))?.0, start..at + 1)
            }
            'a' | 'b' => (Shape { span: at..at + 1, operands: Vec::new() }, at..at + 1),
            _ => {
                builder.operator(Operator(c.into(), at)).map_err(refuse_at(at))?;
                let fixity = fixities.after_operand(&c.to_string());
                after_operand &= matches!(fixity, Some(pratt_runtime::Fixity::Postfix(_)));
                continue;
            }
        };
        builder.operand(operand).map_err(refuse_at(at))?;
        after_operand = true;
    }
    let end = input.chars().count();
    let (shape, _) = builder.finish().map_err(refuse_at(end))?;
    if outer.is_empty() { Ok(shape) } else { Err(Refusal(Fault::Syntax, end)) }
}
