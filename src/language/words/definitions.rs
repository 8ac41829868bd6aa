//! From a name to its value. Definitions are compiled on first use.

use super::compile::{Compiler, Operation};
use crate::automata::{Nfa, Symbol};
use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::language::part::Part;
use crate::language::scope::{Body, Scope};
use crate::language::value::Value;
use crate::limits;

impl<'a> Compiler<'a> {
    /// Notes that a definition is under way, unless it needs itself.
    pub fn enter(&self, name: &'a str, usage: &Span) -> Parsed<()> {
        if self.open.borrow().contains(&name) {
            return Err(SyntaxError::new(
                usage.clone(),
                format!("{} is defined in terms of itself", quoted(name)),
            ));
        }
        if self.open.borrow().len() > limits::NESTING {
            let message = format!(
                "definitions wait for later ones more than {} levels deep",
                limits::NESTING
            );
            return Err(SyntaxError::new(usage.clone(), message));
        }
        self.open.borrow_mut().push(name);
        Ok(())
    }

    /// The value of a definition, which is needed at `usage`.
    pub fn definition(&self, name: &str, usage: &Span) -> Parsed<Option<&'a Value>> {
        let Some((name, definition)) = self.scope.definitions.get_key_value(name) else {
            return Ok(None);
        };
        if let Some(value) = definition.value.get() {
            return Ok(Some(value));
        }
        self.enter(name, usage)?;
        let symbols = self.notation.alphabet.len();
        let part = definition.role.required_part();
        let too_large = |limit| SyntaxError::too_large(definition.name.clone(), limit);
        let value = match (&definition.body, part) {
            (Body::Block(block), Some(Part::Transition)) => Value::Relation(
                block.moves(&self.notation.alphabet, self.budget).map_err(too_large)?,
            ),
            (Body::Block(block), _) => Value::Language(
                block.build(symbols, |pair, _| pair.read, self.budget).map_err(too_large)?,
            ),
            (Body::Expression(body), Some(Part::Transition)) => {
                Value::Relation(self.relation(body)?)
            }
            (Body::Expression(body), Some(_)) => Value::Language(self.language(body)?),
            (Body::Expression(body), None) => self.value(body)?,
            (Body::Implied, Some(Part::Player1)) => {
                Value::Language(Nfa::any_of(Symbol::all(symbols)))
            }
            (Body::Implied, _) => Value::Language(Nfa::nothing()),
        };
        let value = match part {
            Some(Part::Transition) if !self.scope.rules.is_empty() => {
                self.with_rules(value, usage)?
            }
            _ => value,
        };
        let is_complete = part.is_some() || definition.role.is_rule();
        let value = if is_complete { self.without_idle_blanks(value) } else { value };
        self.open.borrow_mut().pop();
        Ok(Some(definition.value.get_or_init(|| value)))
    }

    fn with_rules(&self, stated: Value, span: &Span) -> Parsed<Value> {
        let mut parts = vec![Value::Relation(stated.as_relation().into_owned())];
        for rule in &self.scope.rules {
            parts.extend(self.definition(&Scope::rule_key(rule), span)?.cloned());
        }
        self.operate(Operation::Union, &parts, span)
    }

    pub(super) fn named(&self, span: &Span) -> Parsed<Value> {
        let name = self.text_of(span);
        if let Some(symbol) = self.symbol_or_blank(name) {
            return Ok(Value::Language(Nfa::one_of([symbol])));
        }
        if let Some(body) = self.scope.expression_named(name, self.notation).filter(|_| self.clamps)
        {
            return self.value(body);
        }
        if let Some(value) = self.definition(name, span)? {
            return Ok(value.clone());
        }
        if let Some(symbols) = self.tested_by(name) {
            return Ok(Value::Language(Nfa::one_of(symbols)));
        }
        if let Some(rule) = self.definition(&Scope::rule_key(name), span)? {
            return Ok(Value::Relation(rule.as_relation().into_owned()));
        }
        if let Some((_, language)) = self.extra.iter().find(|(known, _)| *known == name) {
            return Ok(Value::Language(language.clone()));
        }
        let fields = || self.notation.processes.iter().flat_map(|processes| processes.names());
        let defined =
            self.scope.names().chain(self.extra.iter().map(|(name, _)| *name)).chain(fields());
        let error = SyntaxError::unknown(
            span.clone(),
            "name",
            name,
            defined.chain(self.notation.alphabet.names()),
        );
        Err(match self.notation.position(name) {
            _ if self.notation.variable(name).is_some() => {
                error.help(format!("a variable belongs in a formula, as in `[[ {name} > 0 ]]`"))
            }
            _ if name == "when" => {
                error.help("a guard belongs to a rule: `rule NAME = RELATION when LANGUAGE;`")
            }
            _ if fields().any(|known| known == name) => {
                error.help("a test of fields stands in brackets, as in `[pc = idle]`")
            }
            Ok(word) => error.help(format!(
                "in an expression, put spaces between symbols: {}",
                quoted(&self.notation.spell_position(&word))
            )),
            Err(_) => error,
        })
    }
}
