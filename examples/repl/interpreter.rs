//! Runs statements by walking their trees.

use crate::add_op::add_op;
use crate::ast::{Arithmetic, Expr, ExprKind, Function, Position, Statement};
use crate::expression::Expression;
use crate::statement;
use crate::value::{Operators, Value};
use pratt_runtime::Error;
use std::{collections::HashMap, ops::ControlFlow};

/// How many statements and expressions may be under way at once, through all calls.
const DEPTH_LIMIT: usize = 20_000;

/// The stack that the interpreter needs to reach its limit, with room to spare in a debug build.
pub const STACK_BYTES: usize = DEPTH_LIMIT * 4096;

type Variables = HashMap<String, Value>;

/// `Break` carries the value of a `return`.
type Flow = ControlFlow<Value>;

pub struct Interpreter {
    operators: Operators,
    globals: Variables,
    /// Those of the function that is running.
    locals: Option<Variables>,
    depth: usize,
}

impl Interpreter {
    pub fn new() -> Self {
        let globals = HashMap::from([("add_op".into(), Value::AddOp)]);
        Self { operators: Operators::beside(Expression::TABLE), globals, locals: None, depth: 0 }
    }

    /// Runs the statements of `source` up to the first error, and collects the values to print.
    pub fn run(&mut self, source: &str, values: &mut Vec<Value>) -> Result<(), Error> {
        let mut at = 0;
        while let Some(statement) = statement::next(source, &mut at, &self.operators)? {
            match &statement {
                Statement::Expr(expr) if !matches!(expr.kind, ExprKind::Assign(..)) => {
                    match self.evaluate(expr)? {
                        Value::Nothing => {}
                        value => values.push(value),
                    }
                }
                _ => drop(self.execute(&statement)?),
            }
        }
        Ok(())
    }

    fn execute(&mut self, statement: &Statement) -> Result<Flow, Error> {
        match statement {
            Statement::Function(function) => {
                self.declare(&function.name, Value::Function(function.clone()));
            }
            Statement::Let(name, expr) => {
                let value = self.evaluate(expr)?;
                self.declare(name, value);
            }
            Statement::While(condition, body) => {
                while self.holds(condition)? {
                    if let returned @ Flow::Break(_) = self.execute_block(body)? {
                        return Ok(returned);
                    }
                }
            }
            Statement::Return(None) => return Ok(Flow::Break(Value::Nothing)),
            Statement::Return(Some(expr)) => return self.evaluate(expr).map(Flow::Break),
            Statement::Expr(expr) => drop(self.evaluate(expr)?),
        }
        Ok(Flow::Continue(()))
    }

    /// It only counts: a block is entered from a call or a condition, which check the limit.
    fn execute_block(&mut self, block: &[Statement]) -> Result<Flow, Error> {
        self.depth += 1;
        let mut flows = block.iter().map(|statement| self.execute(statement));
        let exit = flows.find(|flow| !matches!(flow, Ok(Flow::Continue(()))));
        self.depth -= 1;
        exit.unwrap_or(Ok(Flow::Continue(())))
    }

    fn holds(&mut self, condition: &Expr) -> Result<bool, Error> {
        match self.evaluate(condition)? {
            Value::Boolean(holds) => Ok(holds),
            other => Err(Error::custom(condition.span.clone(), other.mismatch("true or false"))),
        }
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<Value, Error> {
        let blame = |message| Error::custom(expr.span.clone(), message);
        if self.depth >= DEPTH_LIMIT {
            return Err(blame(format!("the recursion is too deep: the limit is {DEPTH_LIMIT}")));
        }
        self.depth += 1;
        let operands: Result<Vec<_>, _> =
            expr.operands().iter().map(|e| self.evaluate(e)).collect();
        let value = operands.and_then(|operands| self.apply(&expr.kind, operands).map_err(blame));
        self.depth -= 1;
        value
    }

    /// `operands` are the values of [`Expr::operands`].
    fn apply(&mut self, kind: &ExprKind, operands: Vec<Value>) -> Result<Value, String> {
        match kind {
            ExprKind::Integer(n) => Ok(Value::Integer(*n)),
            ExprKind::Boolean(b) => Ok(Value::Boolean(*b)),
            ExprKind::Text(text) => Ok(Value::Text(text.clone())),
            ExprKind::Name(name) => self.variable(name).cloned(),
            ExprKind::Assign(name, op, _) => self.assign(name, *op, &operands[0]),
            ExprKind::Negate(_) => Value::Integer(0).calculate(Arithmetic::Subtract, &operands[0]),
            ExprKind::Arithmetic(op, _) => operands[0].calculate(*op, &operands[1]),
            ExprKind::Compare(op, _) => operands[0].compare(*op, &operands[1]),
            ExprKind::Call(name, _) => match self.variable(name)?.clone() {
                Value::Function(function) => self.call(&function, operands),
                Value::AddOp => add_op(&mut self.operators, &operands).map(|()| Value::Nothing),
                other => Err(other.mismatch("a function")),
            },
            ExprKind::Defined(position, symbol, _) => {
                let definition = match position {
                    Position::Prefix => self.operators.get_prefix(symbol),
                    Position::Infix => self.operators.get_infix(symbol),
                    Position::Postfix => self.operators.get_postfix(symbol),
                };
                let undefined = || format!("operator `{symbol}` is not defined");
                let function = definition.ok_or_else(undefined)?.value.clone();
                self.call(&function, operands)
            }
        }
    }

    /// An error loses its span here and gets the call's, since the body may be from earlier input.
    fn call(&mut self, function: &Function, arguments: Vec<Value>) -> Result<Value, String> {
        function.check_arity(arguments.len())?;
        let locals = function.parameters.iter().cloned().zip(arguments).collect();
        let callers = self.locals.replace(locals);
        let flow = self.execute_block(&function.body);
        self.locals = callers;
        Ok(flow.map_err(|error| error.to_string())?.break_value().unwrap_or(Value::Nothing))
    }

    fn declare(&mut self, name: &str, value: Value) {
        self.locals.as_mut().unwrap_or(&mut self.globals).insert(name.into(), value);
    }

    fn variable(&mut self, name: &str) -> Result<&mut Value, String> {
        let local = self.locals.as_mut().and_then(|locals| locals.get_mut(name));
        local.or(self.globals.get_mut(name)).ok_or_else(|| format!("`{name}` is not defined"))
    }

    fn assign(
        &mut self,
        name: &str,
        op: Option<Arithmetic>,
        value: &Value,
    ) -> Result<Value, String> {
        let variable = self.variable(name)?;
        *variable = match op {
            Some(op) => variable.calculate(op, value)?,
            None => value.clone(),
        };
        Ok(variable.clone())
    }
}
