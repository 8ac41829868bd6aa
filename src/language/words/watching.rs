//! What the compiler looks out for on its way.

use super::compile::Compiler;
use crate::automata::{
    Anything, Both, Moves, Nfa, Pair, Rewrites, Transducer, shortest, shortest_outside,
};
use crate::budget::{Budget, Limit};
use crate::language::error::Span;
use crate::language::expression::{Expression, Form};
use crate::language::formula::{Operator, Shape, Term};
use crate::language::remarks::{Oddity, Remark};
use crate::language::value::Value;
use crate::linear::Comparison;

/// What a witness may cost. It is not charged to the file, which compiles whether or not one is found.
const WITNESS_WORK: u64 = 200_000;

impl Compiler<'_> {
    pub fn remark(&self, span: Span, oddity: Oddity) {
        self.remarks.borrow_mut().push(Remark { span, oddity });
    }

    /// `kept & other`, or else `kept - other`.
    pub(super) fn watch_filter(&self, kept: &Value, inside: bool, other: &Value, span: &Span) {
        let (relation, language) = match (kept, other) {
            (Value::Relation(relation), Value::Language(language)) => (relation, language),
            (Value::Language(language), Value::Relation(relation)) if inside => {
                (relation, language)
            }
            _ => return,
        };
        let budget = self.budget.allow(WITNESS_WORK);
        let search = || {
            // Taking away every move that changes nothing is no attempt at a guard.
            if !inside && shortest_outside(&relation.domain(), language, &budget)?.is_none() {
                return Ok(None);
            }
            let to = Anything(self.notation.alphabet.len());
            let guarded = Nfa::collect(Moves { from: language, by: relation, to }, &budget)?;
            let copies = Nfa::any_of(self.notation.alphabet.symbols().map(Pair::copy));
            shortest_outside(&guarded, &copies, &budget)
        };
        let changes = || relation.labels().any(|pair| pair.read != pair.write);
        let witness = match search() {
            Ok(Some(witness)) => witness,
            _ if inside && changes() => Vec::new(),
            _ => return,
        };
        self.remark(span.clone(), Oddity::CopyingGuard(inside, witness));
    }

    /// `A/B*`, without parentheses, repeats the whole of `A/B`.
    pub(super) fn watch_repeat(&self, whole: &Expression, operand: &Expression) {
        let Form::Rewrite(read, write) = &operand.form else { return };
        if operand.span.end != write.span.end {
            return;
        }
        let Ok((from, to)) = self.language(read).and_then(|from| Ok((from, self.language(write)?)))
        else {
            return;
        };
        let budget = self.budget.allow(WITNESS_WORK);
        let dropped = || {
            let rewritten = Nfa::collect(Rewrites(&from, &to), &budget)?.domain();
            let solid = self.at_least(1, &budget)?;
            shortest_outside(Both(&from, &solid), &rewritten, &budget)
        };
        let (dropped, [read, write]) =
            (dropped().unwrap_or_default(), [read, write].map(|side| self.text_of(&side.span)));
        if dropped.is_some() || (write == "." && read != ".") {
            let times = self.text[operand.span.end..whole.span.end].trim_matches([' ', ')']);
            let oddity = Oddity::Grouping {
                reads: format!("({read}/{write}){times}"),
                meant: format!("{read}/({write}{times})"),
                is_sure: dropped.is_some(),
                witness: dropped.or_else(|| shortest(&from, &budget).ok()?),
            };
            self.remark(whole.span.clone(), oddity);
        }
    }

    /// `~A B`, without parentheses, complements `A` alone.
    pub(super) fn watch_concatenation(&self, parts: &[Expression], values: &[Value]) {
        for (at, part) in parts.iter().enumerate() {
            let Form::Complement(operand) = &part.form else { continue };
            let (written, inner) = (self.text_of(&part.span), self.text_of(&operand.span));
            if !written.starts_with('~') || inner.starts_with('(') {
                continue;
            }
            let is_symbol = self.notation.alphabet.get(inner).is_some();
            let last = &parts[parts.len() - 1];
            let rest = self.text_of(&(part.span.end..last.span.end));
            let meant = match is_symbol {
                true => format!("[^{inner}]{rest}"),
                false if rest.is_empty() => continue,
                false => format!("~({inner}{rest})"),
            };
            let budget = self.budget.allow(WITNESS_WORK);
            let longer = values[at].as_language().and_then(|words| {
                shortest(Both(words, &self.at_least(2, &budget).ok()?), &budget).ok()?
            });
            let oddity = Oddity::Grouping {
                reads: format!("(~{inner}){rest}"),
                meant,
                witness: longer,
                is_sure: values[at].is_empty(),
            };
            self.remark(part.span.start..last.span.end, oddity);
        }
    }

    /// `x + y mod 2` takes the remainder of `y` alone.
    pub(super) fn watch_sum(&self, sum: &Term, parts: &[(i128, Term)]) {
        let is_remainder = |term: &Term| matches!(term.shape, Shape::Binary(Operator::Mod, ..));
        let [before @ .., (_, last)] = parts else { return };
        let Shape::Binary(Operator::Mod, dividend, modulus) = &last.shape else { return };
        if before.is_empty()
            || last.span.end != modulus.span.end
            || before.iter().any(|(_, part)| is_remainder(part))
        {
            return;
        }
        let head = self.text_of(&(before[0].1.span.start..last.span.start));
        let [dividend, modulus] = [dividend, modulus].map(|term| self.text_of(&term.span));
        let oddity = Oddity::Grouping {
            reads: format!("{head}({dividend} mod {modulus})"),
            meant: format!("({head}{dividend}) mod {modulus}"),
            witness: None,
            is_sure: false,
        };
        self.remark(sum.span.clone(), oddity);
    }

    /// Finds the variables that a formula primes, other than in a plain `x' = x`, and never changes.
    pub(super) fn watch_primes(&self, formula: &Term, relation: &Transducer) {
        let bits = |symbol| self.notation.bits(symbol).unwrap_or_default();
        let mut settled =
            relation.labels().fold(0, |changed, pair| changed | bits(pair.read) ^ bits(pair.write));
        let mut todo = Vec::from_iter((!relation.is_empty()).then_some(formula));
        while let Some(term) = todo.pop() {
            if let Shape::All(parts) | Shape::Any(parts) = &term.shape {
                todo.extend(parts.iter().rev());
            } else if !self.keeps_plainly(term) {
                term.for_each_name(&mut |name, primed| {
                    let variable = self.notation.variable(self.text_of(name)).filter(|_| primed);
                    if let Some(variable) = variable.filter(|at| settled >> at & 1 == 0) {
                        settled |= 1 << variable;
                        self.remark(term.span.clone(), Oddity::Frozen(variable));
                    }
                });
            }
        }
    }

    pub fn keeps_plainly(&self, term: &Term) -> bool {
        let name = |term: &Term| match &term.shape {
            Shape::Name { name, .. } => Some(self.text_of(name)),
            _ => None,
        };
        matches!(&term.shape, Shape::Compare(left, others)
            if matches!(&others[..], [(Comparison::Equal, right)]
                if name(left).is_some() && name(left) == name(right)))
    }

    fn at_least(&self, length: usize, budget: &Budget) -> Result<Nfa, Limit> {
        Nfa::one_of(self.notation.alphabet.symbols()).repeated(length, None, budget)
    }
}
