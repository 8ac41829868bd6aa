//! A game's names and comparisons, for those who give answers in the same words.

use std::sync::Arc;

use super::compile::Compiler;
use crate::automata::{Nfa, Symbol, Transducer};
use crate::budget::{Budget, Limit, recurse};
use crate::language::error::Parsed;
use crate::language::expression::{Expression, Form};
use crate::language::formula::{self, Operator, Shape};
use crate::language::notation::Notation;
use crate::language::parser::Parser;
use crate::language::part::Part;
use crate::language::processes::Domain;
use crate::language::scope::{Body, Scope};
use crate::language::value::Value;
use crate::limits;
use crate::words::{Factor, Field, FieldKind, Glossary, Sum, Wording};

#[derive(Debug)]
pub struct Text {
    pub text: String,
    pub notation: Notation,
    pub scope: Arc<Scope>,
}

impl Wording for Text {
    fn glossary(&self) -> Glossary {
        let (notation, scope) = (&self.notation, &self.scope);
        let mut glossary = Glossary {
            variables: notation.variables().to_vec(),
            columns: notation.alphabet.symbols().map(|symbol| notation.bits_of(symbol)).collect(),
            constants: scope.constants.clone().into_iter().collect(),
            fields: self.fields(),
            ..Glossary::default()
        };
        for definition in scope.definitions.values() {
            let name = definition.role.name();
            if let Body::Expression(body) = &definition.body {
                self.gather(body, &mut glossary);
            }
            let is_hidden = notation.alphabet.get(name).is_some()
                || (definition.role.is_rule()
                    && (scope.definitions.contains_key(name) || self.is_test(name)));
            match definition.value.get().filter(|_| !is_hidden && name != Part::Transition.name()) {
                Some(Value::Language(words)) if words.labels().any(Symbol::is_blank) => {}
                Some(Value::Language(words)) => {
                    glossary.languages.push((name.into(), words.clone()))
                }
                Some(Value::Relation(moves)) => {
                    glossary.relations.push((name.into(), moves.clone()))
                }
                None => {}
            }
        }
        glossary
    }

    fn language(&self, text: &str, budget: &Budget) -> Result<Nfa, Limit> {
        self.compile(text, budget, |compiler, expression| compiler.language(expression))
    }

    fn relation(&self, text: &str, budget: &Budget) -> Result<Transducer, Limit> {
        self.compile(text, budget, |compiler, expression| compiler.relation(expression))
    }
}

impl Text {
    /// Such a text is well formed, so it is refused only for its size.
    fn compile<T>(
        &self,
        text: &str,
        budget: &Budget,
        compile: impl Fn(&Compiler, &Expression) -> Parsed<T>,
    ) -> Result<T, Limit> {
        let own = limits::budget(budget);
        let compiled = Parser::beside(text, &self.notation, &self.scope).and_then(|mut parser| {
            let compiler = Compiler::new(text, &self.notation, &self.scope, &own);
            compile(&compiler, &parser.whole_expression()?)
        });
        budget.charge(own.work() as usize);
        compiled.map_err(|error| error.stopped.unwrap_or(Limit::States(limits::STATES)))
    }

    fn is_test(&self, name: &str) -> bool {
        self.notation.processes.as_ref().is_some_and(|all| all.test_named(name).is_some())
    }

    fn fields(&self) -> Vec<Field> {
        let Some(processes) = &self.notation.processes else { return Vec::new() };
        let stands_alone = |name: &String| {
            self.is_test(name)
                && !self.scope.definitions.contains_key(name)
                && !self.scope.constants.contains_key(name)
        };
        let fields = processes.fields.iter().enumerate().map(|(at, field)| Field {
            name: field.name.clone(),
            values: (0..field.size())
                .map(|it| (field.spell(it), processes.having(at, it)))
                .collect(),
            kind: match &field.domain {
                Domain::Truth => FieldKind::Flag,
                Domain::Range(..) => FieldKind::Range,
                Domain::Named(names) if names.iter().all(stands_alone) => FieldKind::OwnNames,
                Domain::Named(_) => FieldKind::SharedNames,
            },
        });
        fields.collect()
    }

    /// Adds the comparisons and the numbers of an expression's formulas.
    fn gather(&self, expression: &Expression, glossary: &mut Glossary) {
        let mut inside = |part: &Expression| recurse(|| self.gather(part, glossary));
        match &expression.form {
            Form::Formula(formula) => self.gather_comparisons(formula, glossary),
            Form::Union(parts) | Form::Concatenation(parts) => parts.iter().for_each(inside),
            Form::Filter(first, others) => {
                inside(first);
                others.iter().for_each(|(_, part)| inside(part));
            }
            Form::Rewrite(first, second) | Form::When(first, second) => {
                inside(first);
                inside(second);
            }
            Form::Complement(part)
            | Form::Repeat(part, ..)
            | Form::Pre(part)
            | Form::Post(part) => inside(part),
            _ => {}
        }
    }

    fn gather_comparisons(&self, formula: &formula::Term, glossary: &mut Glossary) {
        let mut inside = |part: &formula::Term| recurse(|| self.gather_comparisons(part, glossary));
        match &formula.shape {
            Shape::All(parts) | Shape::Any(parts) => parts.iter().for_each(inside),
            Shape::Not(part) => inside(part),
            Shape::Compare(first, others) => {
                let sides = std::iter::once(&**first).chain(others.iter().map(|(_, side)| side));
                let sides: Vec<_> = sides.filter_map(|side| self.term(side)).collect();
                let differences = sides.windows(2).map(|pair| pair[0].clone().plus(-1, &pair[1]));
                glossary.comparisons.extend(differences);
                formula.for_each_name(&mut |name, _| {
                    glossary.numbers.extend(self.number(&self.text[name.clone()]))
                });
            }
            _ => {}
        }
    }

    fn term(&self, written: &formula::Term) -> Option<Sum> {
        recurse(|| {
            Some(match &written.shape {
                Shape::Name { name, primed } => {
                    match self.notation.variable(&self.text[name.clone()]) {
                        Some(variable) if *primed => Factor::Primed(variable).into(),
                        Some(variable) => Sum::variable(variable),
                        None => Sum::number(self.number(&self.text[name.clone()])?),
                    }
                }
                Shape::Sum(parts) => {
                    parts.iter().try_fold(Sum::default(), |sum, (sign, part)| {
                        Some(sum.plus(*sign, &self.term(part)?))
                    })?
                }
                Shape::Abs(inner) => self.term(inner)?.abs(),
                Shape::Binary(operator, left, right) => {
                    let (left, right) = (self.term(left)?, self.term(right)?);
                    match (operator, left.as_number(), right.as_number()) {
                        (Operator::Xor, ..) => Factor::Xor(left, right).into(),
                        (Operator::Mod, _, modulus) => {
                            Factor::Mod(left, modulus.filter(|&it| it > 0)?).into()
                        }
                        (Operator::Over, ..) => return None,
                        (Operator::Times, Some(times), _) => Sum::default().plus(times, &right),
                        (Operator::Times, _, times) => Sum::default().plus(times?, &left),
                    }
                }
                _ => return None,
            })
        })
    }

    fn number(&self, name: &str) -> Option<i128> {
        name.parse().ok().or_else(|| self.scope.constants.get(name).copied())
    }
}
