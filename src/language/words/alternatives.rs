//! The alternatives inside an expression.

use super::compile::{Compiler, Operation};
use crate::automata::Pair;
use crate::budget::recurse;
use crate::language::error::{Parsed, Span};
use crate::language::expression::{Expression, Form};
use crate::language::value::Value;

impl Compiler<'_> {
    /// For each alternative inside an expression that changes something, the expression's words
    /// that go through it.
    pub fn through_alternatives(&self, whole: &Expression) -> Parsed<Vec<(Span, Value)>> {
        let inside = |part: &Expression| recurse(|| self.through_alternatives(part));
        let operate = |operation, parts: &[Value]| self.operate(operation, parts, &whole.span);
        let each = |found: Vec<(Span, Value)>, widen: &dyn Fn(Value) -> Parsed<Value>| {
            found.into_iter().map(|(span, value)| Ok((span, widen(value)?))).collect()
        };
        let within_whole = |value| operate(Operation::Intersection, &[value, self.value(whole)?]);
        self.pay(64, &whole.span)?;
        match &whole.form {
            Form::Name => (self.scope.expression_named(self.text_of(&whole.span), self.notation))
                .map_or(Ok(Vec::new()), inside),
            Form::Union(parts) => parts.iter().try_fold(Vec::new(), |mut found, part| {
                if let Value::Relation(moves) = self.value(part)?
                    && moves.labels().any(|Pair { read, write }| read != write)
                {
                    found.push((part.span.clone(), Value::Relation(moves)));
                    found.extend(inside(part)?);
                }
                Ok(found)
            }),
            Form::Concatenation(parts) => {
                (parts.iter().enumerate()).try_fold(Vec::new(), |mut found, (at, part)| {
                    found.append(&mut each(inside(part)?, &|value| {
                        let mut values = self.values(parts)?;
                        values[at] = value;
                        operate(Operation::Concatenation, &values)
                    })?);
                    Ok(found)
                })
            }
            Form::Repeat(part, ..) => each(inside(part)?, &|value| {
                let any = operate(Operation::Repeat(0, None), &[self.value(part)?])?;
                within_whole(operate(Operation::Concatenation, &[any.clone(), value, any])?)
            }),
            Form::Filter(part, _) | Form::When(part, _) => each(inside(part)?, &within_whole),
            _ => Ok(Vec::new()),
        }
    }
}
