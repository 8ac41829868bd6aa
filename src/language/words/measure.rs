//! Measures as text: `count(T), left(T: 2, M), right { q0 -> q1 T: 1; }, order(…)`.

use std::fmt::Write;

use super::blocks::write_block;
use super::compile::Compiler;
use crate::automata::{Dfa, Nfa, State, Symbol};
use crate::budget::Limit;
use crate::language::block::Draft;
use crate::language::error::{Parsed, Span, SyntaxError};
use crate::language::notation::Notation;
use crate::language::parser::Parser;
use crate::language::value::Value;
use crate::sorting::SharedSort;
use crate::words::{Measure, Reading, Term};

/// A language, and the digit that it gives.
struct Pattern {
    words: Nfa,
    digit: u32,
    span: Span,
}

impl Compiler<'_> {
    pub fn measure(&self, parser: &mut Parser) -> Parsed<Measure> {
        let mut measure = Measure::default();
        if parser.eat("(")? {
            return parser.expect(")").map(|()| measure);
        }
        loop {
            let head = parser.name("a term of the measure, such as `count(…)`")?;
            let too_large = |limit| SyntaxError::too_large(head.span(), limit);
            let has_body = parser.at("(") || parser.at("{");
            let reading = Reading::ALL.into_iter().find(|reading| reading.name() == head.text);
            let term = match (reading, self.notation.variable(head.text)) {
                (_, Some(variable)) if !has_body => self.notation.value_of(variable),
                (Some(reading), _) if parser.at("{") => self.machine(reading, parser)?,
                (Some(reading), _) => {
                    parser.expect("(")?;
                    let patterns = self.patterns(")", parser)?;
                    self.matcher(reading, &patterns).map_err(too_large)?
                }
                _ if head.text == "in" => {
                    parser.expect("(")?;
                    let words = self.language(&parser.enclosed(Parser::expression)?)?;
                    let set = Dfa::minimal(&words, self.notation.alphabet.len(), self.budget);
                    Term::membership(&set.map_err(too_large)?)
                }
                _ if head.text == "order" => return self.order(measure, head.span(), parser),
                _ => {
                    let variables = self.notation.variables().iter().map(String::as_str);
                    let known = ["count", "left", "right", "in", "order"].into_iter();
                    let error = SyntaxError::unknown(
                        head.span(),
                        "term",
                        head.text,
                        known.chain(variables),
                    );
                    return Err(match error.help {
                        Some(_) => error,
                        None => {
                            error.help("a term is count(…), left(…), right(…), in(…) or order(…)")
                        }
                    });
                }
            };
            measure.terms.push(term);
            if !parser.eat(",")? {
                return Ok(measure);
            }
        }
    }

    fn order(&self, measure: Measure, head: Span, parser: &mut Parser) -> Parsed<Measure> {
        let order = if parser.eat("(")? {
            self.value(&parser.enclosed(Parser::expression)?)?.as_relation().into_owned()
        } else {
            let block =
                parser.block(true, &mut |name| self.notation.symbol(name.text, name.span()))?;
            let built = block.build(self.notation.alphabet.len(), |pair, _| pair, self.budget);
            built.map_err(|limit| SyntaxError::too_large(head.clone(), limit))?
        };
        if parser.at(",") {
            let error = SyntaxError::new(head, "an order is the last term of a measure");
            return Err(error.help("it cannot say that two words are level"));
        }
        Ok(Measure { order: Some(order), ..measure })
    }

    /// A list such as `a: 2, b`, and the mark that closes it.
    fn patterns(&self, close: &str, parser: &mut Parser) -> Parsed<Vec<Pattern>> {
        let (mut patterns, plain) = (Vec::new(), u32::from(close == ")"));
        while !parser.at(close) && (patterns.is_empty() || parser.eat(",")?) {
            let expression = parser.expression()?;
            let digit = if parser.eat(":")? { digit(parser)? } else { plain };
            patterns.push(Pattern {
                words: self.language(&expression)?,
                digit,
                span: expression.span,
            });
        }
        parser.expect(close).map(|()| patterns)
    }

    /// The term that gives each place the digits of the patterns that have just been read.
    fn matcher(&self, reading: Reading, patterns: &[Pattern]) -> Result<Term, Limit> {
        let (symbols, budget) = (self.notation.alphabet.len(), self.budget);
        let (mut digits, mut matchers) = (vec![0_u32; symbols], Vec::new());
        for Pattern { words, digit, .. } in patterns {
            if let Some(class) = single_symbols(words) {
                class
                    .iter()
                    .for_each(|a| digits[a.index()] = digits[a.index()].saturating_add(*digit));
                continue;
            }
            let read =
                if reading == Reading::Right { words.reversed(budget)? } else { words.clone() };
            let ending = Nfa::concatenation(&[&Nfa::any_of(Symbol::all(symbols)), &read], budget)?;
            matchers.push((Dfa::minimal(&ending, symbols, budget)?, *digit));
        }
        let step = |states: &Vec<State>, symbol: Symbol| {
            budget.charge(matchers.len());
            let runs = states.iter().zip(&matchers);
            let next: Vec<_> = runs.map(|(&state, (dfa, _))| dfa.step(state, symbol)).collect();
            let matched =
                next.iter().zip(&matchers).filter(|(state, (dfa, _))| dfa.is_accepting(**state));
            let digit = matched
                .fold(digits[symbol.index()], |sum, (_, (_, digit))| sum.saturating_add(*digit));
            (next, digit)
        };
        Term::explore(reading, symbols, vec![State::START; matchers.len()], step, |_| 0, budget)?
            .minimized(budget)
    }

    /// From `{` to `}`. It starts in the state that is named first.
    fn machine(&self, reading: Reading, parser: &mut Parser) -> Parsed<Term> {
        let (head, symbols) = (parser.advance()?.span(), self.notation.alphabet.len());
        let too_large = |limit| SyntaxError::too_large(head.clone(), limit);
        let (mut draft, mut edges, mut ends) = (Draft::default(), Vec::new(), vec![0]);
        while !parser.eat("}")? {
            let from = draft.state(parser.name("a state or `}`")?);
            let to = match parser.eat(":")? {
                true => None,
                false => parser
                    .expect("->")
                    .and_then(|()| parser.name("a state"))
                    .map(|name| Some(draft.state(name)))?,
            };
            ends.resize(draft.block.states.len(), 0);
            self.budget.spend(symbols * ends.len() - edges.len()).map_err(too_large)?;
            edges.resize(symbols * ends.len(), None);
            let Some(to) = to else {
                ends[from] = digit(parser)?;
                parser.expect(";")?;
                continue;
            };
            for Pattern { words, digit, span } in self.patterns(";", parser)? {
                let refuse = |why: &str| SyntaxError::new(span.clone(), why);
                for symbol in
                    single_symbols(&words).ok_or_else(|| refuse("an edge reads one symbol"))?
                {
                    if edges[from * symbols + symbol.index()]
                        .replace((State::new(to), digit))
                        .is_some()
                    {
                        return Err(refuse("this state already has an edge for that symbol"));
                    }
                }
            }
        }
        edges.resize(symbols * ends.len(), None);
        let edges = edges
            .iter()
            .enumerate()
            .map(|(at, edge)| edge.unwrap_or((State::new(at / symbols), 0)));
        Ok(Term::new(reading, symbols, edges.collect(), ends))
    }
}

fn digit(parser: &mut Parser) -> Parsed<u32> {
    let digit = parser.token.text.parse().map_err(|_| parser.expected("a number below 2^32"))?;
    parser.advance().map(|_| digit)
}

/// The words of a language, if each is one symbol.
pub fn single_symbols(words: &Nfa) -> Option<Vec<Symbol>> {
    let edges = words.edges(State::START);
    let mut symbols: Vec<_> = edges.iter().map(|&(symbol, _)| symbol).collect();
    symbols.dedup();
    let end_there = edges.iter().all(|&(_, target)| words.edges(target).is_empty());
    (end_there && !words.is_accepting(State::START)).then_some(symbols)
}

impl Notation {
    /// The term that orders words by the value of a variable.
    fn value_of(&self, variable: usize) -> Term {
        let bit = |symbol| self.bits(symbol).map_or(0, |bits| (bits >> variable & 1) as u32);
        Term::plain(Reading::Right, &self.alphabet.symbols().map(bit).collect::<Vec<_>>())
    }

    /// The variable whose value a term is.
    pub fn variable_of(&self, term: &Term) -> Option<usize> {
        (0..self.variables().len()).find(|&variable| self.value_of(variable) == *term)
    }

    pub fn write_measure(&self, measure: &Measure) -> String {
        let order = measure.order.iter().map(|order| {
            write_block("order", &Value::Relation(order.clone()), &self.alphabet)
                .trim_end()
                .to_owned()
        });
        let terms: Vec<_> =
            measure.terms.iter().map(|term| self.write_term(term)).chain(order).collect();
        if terms.is_empty() { "()".to_owned() } else { terms.join(", ") }
    }

    fn write_term(&self, term: &Term) -> String {
        let name = term.reading.name();
        if let Some(variable) = self.variable_of(term) {
            return self.variables()[variable].clone();
        }
        if term.len() == 1 {
            return format!("{name}({})", self.write_edges(term, State::START, State::START, 1));
        }
        let mut text = format!("{name} {{\n");
        for from in State::all(term.len()) {
            let mut targets: Vec<_> = term.row(from).iter().map(|&(target, _)| target).collect();
            targets.sort_unstable();
            targets.dedup();
            for to in targets {
                let symbols = self.write_edges(term, from, to, 0);
                if !symbols.is_empty() {
                    let _ = writeln!(text, "    q{} -> q{} {symbols};", from.index(), to.index());
                }
            }
            if term.end(from) > 0 {
                let _ = writeln!(text, "    q{}: {};", from.index(), term.end(from));
            }
        }
        text + "}"
    }

    /// The symbols that lead from one state to another, by falling digits. The digit `plain` goes
    /// without saying, and so does a loop with the digit 0.
    fn write_edges(&self, term: &Term, from: State, to: State, plain: u32) -> String {
        let edges = self.alphabet.names().zip(term.row(from));
        let mut edges: Vec<_> =
            edges.filter(|(_, edge)| edge.0 == to && **edge != (from, 0)).collect();
        edges.shared_sort_by_key(|&(_, &(_, digit))| std::cmp::Reverse(digit));
        let write = |&(name, &(_, digit)): &(&str, &(State, u32))| {
            if digit == plain { name.to_owned() } else { format!("{name}: {digit}") }
        };
        edges.iter().map(write).collect::<Vec<_>>().join(", ")
    }
}
