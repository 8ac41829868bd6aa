//! Classes, regular expressions and comparisons as the game language writes them.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::regex::{Class, Regex};
use crate::automata::{Alphabet, State, Symbol};
use crate::words::wording::{Factor, Field, FieldKind, Glossary, Sum};

/// A symbol with one of these names is quoted, or it would be read as a keyword.
const RESERVED: [&str; 10] =
    ["let", "pre", "post", "when", "if", "do", "rule", "expect", "then", "skip"];
/// A constant's name stands for its value only from here on; below, equal values are mere chance.
const LEAST_NAMED: i128 = 3;

#[derive(Clone, Debug)]
pub struct Speller {
    alphabet: Alphabet,
    /// The named languages whose words are single symbols.
    pub named_classes: Vec<(String, Class)>,
    /// Each field, and the symbols that have each of its values.
    pub fields: Vec<(Field, Vec<Class>)>,
    pub variables: Vec<String>,
    constants: Vec<(String, i128)>,
    /// A few classes stand in thousands of patterns, and finding their conditions is slow.
    spelled: Arc<Mutex<FxHashMap<Class, String>>>,
}

/// That a term is zero, or at most zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bound {
    pub term: Sum,
    pub is_equation: bool,
}

impl Bound {
    /// Whether it says that a sum of variables is at most some number.
    pub fn bounds_a_sum(&self) -> bool {
        let is_added =
            |(factor, times): &(Factor, i128)| matches!(factor, Factor::Variable(_)) && *times > 0;
        self.term.parts.iter().all(is_added) && (!self.is_equation || self.term.constant == 0)
    }

    pub fn holds(&self, before: &[i128], after: &[i128]) -> bool {
        let value = self.term.value(before, after);
        value == 0 || (value < 0 && !self.is_equation)
    }
}

impl Speller {
    pub fn new(alphabet: &Alphabet, glossary: &Glossary) -> Speller {
        let symbols = alphabet.len();
        let named = glossary.languages.iter().filter_map(|(name, language)| {
            let edges = language.edges(State::START);
            let is_class = edges.len() == language.edge_count()
                && edges.iter().all(|&(_, end)| language.is_accepting(end))
                && !language.is_accepting(State::START);
            let members = edges.iter().map(|&(symbol, _)| symbol);
            (is_class && !edges.is_empty())
                .then(|| (name.clone(), Class::listing(symbols, members)))
        });
        let with_classes = |field: &Field| {
            let having = |(_, members): &(_, Vec<Symbol>)| Class::listing(symbols, members.clone());
            (field.clone(), field.values.iter().map(having).collect())
        };
        Speller {
            alphabet: alphabet.clone(),
            named_classes: named.collect(),
            fields: glossary.fields.iter().map(with_classes).collect(),
            variables: glossary.variables.clone(),
            constants: glossary.constants.clone(),
            spelled: Arc::default(),
        }
    }

    pub fn symbols(&self) -> usize {
        self.alphabet.len()
    }

    pub fn any(&self) -> Class {
        Class::of(self.symbols(), |_| true)
    }

    pub fn only(&self, symbol: Symbol) -> Class {
        Class::listing(self.symbols(), [symbol])
    }

    /// The shortest of the ways to write a class, which is always one operand.
    pub fn class(&self, class: &Class) -> String {
        let mut spelled = self.spelled.lock().unwrap_or_else(PoisonError::into_inner);
        spelled.entry(class.clone()).or_insert_with(|| self.spell(class)).clone()
    }

    fn spell(&self, class: &Class) -> String {
        let listed = |class: &Class| {
            class.members().map(|symbol| self.alphabet.name(symbol)).collect::<Vec<_>>().join(" ")
        };
        let (members, others) = (class.len(), self.symbols() - class.len());
        let plain = match listed(class) {
            _ if others == 0 && members != 1 => return ".".to_owned(),
            name if members == 1 && RESERVED.contains(&name.as_str()) => format!("\"{name}\""),
            name if members == 1 => name,
            _ if 2 * others < members => format!("[^{}]", listed(&class.complement())),
            names => format!("[{names}]"),
        };
        let named = self.named_classes.iter().filter(|(_, known)| known == class);
        let ways = [self.by_fields(class).unwrap_or(plain)].into_iter();
        ways.chain(named.map(|(name, _)| name.clone())).min_by_key(String::len).unwrap_or_default()
    }

    /// A class of processes as a condition on their fields.
    fn by_fields(&self, class: &Class) -> Option<String> {
        let (mut left, mut cases) = (class.clone(), Vec::new());
        loop {
            let Some(symbol) = left.members().next() else { break };
            let block = self.block_around(symbol, class)?;
            left = left.without(&block);
            let tests = self.fields.iter().filter_map(|(field, classes)| {
                let held: Vec<_> = classes.iter().map(|it| !it.within(&block).is_empty()).collect();
                held.contains(&false).then_some((field, held))
            });
            cases.push(tests.collect::<Vec<_>>());
        }
        let has_others =
            self.fields.first()?.1.iter().map(Class::len).sum::<usize>() < self.symbols();
        if let [case] = &cases[..]
            && let [(field, held)] = &case[..]
            && field.kind == FieldKind::OwnNames
        {
            return Some(match (&values(field, held, true)[..], values(field, held, false)) {
                ([only], _) => (*only).to_owned(),
                (inside, outside) if outside.len() < inside.len() && !has_others => {
                    format!("[^{}]", outside.join(" "))
                }
                (inside, _) => format!("[{}]", inside.join(" ")),
            });
        }
        let conditions = cases.iter().map(|tests| {
            let tests: Vec<_> = tests.iter().map(|(field, held)| test_of(field, held)).collect();
            if tests.is_empty() { "true".to_owned() } else { tests.join(" and ") }
        });
        (!cases.is_empty()).then(|| format!("[{}]", conditions.collect::<Vec<_>>().join(" or ")))
    }

    /// A largest part of `class` around a process that one test of each field describes.
    fn block_around(&self, symbol: Symbol, class: &Class) -> Option<Class> {
        let own = |(_, values): &(_, Vec<Class>)| {
            values.iter().find(|value| value.contains(symbol)).cloned()
        };
        let mut sides: Vec<Class> = self.fields.iter().map(own).collect::<Option<_>>()?;
        let block = |sides: &[Class]| sides.iter().cloned().reduce(|all, side| all.within(&side));
        for (at, (_, values)) in self.fields.iter().enumerate() {
            for value in values {
                let narrow = sides[at].clone();
                sides[at] = narrow.with(value);
                if !block(&sides)?.is_within(class) {
                    sides[at] = narrow;
                }
            }
        }
        block(&sides)
    }

    /// With parentheses around a union, so that it can stand in a sequence.
    pub fn regex(&self, regex: &Regex) -> String {
        let joined = |parts: &[Regex], between: &str| {
            parts.iter().map(|part| self.regex(part)).collect::<Vec<_>>().join(between)
        };
        match regex {
            Regex::One(class) => self.class(class),
            Regex::Sequence(parts) if parts.is_empty() => "()".to_owned(),
            Regex::Either(parts) if parts.is_empty() => "[]".to_owned(),
            Regex::Sequence(parts) => joined(parts, " "),
            Regex::Either(parts) => format!("({})", joined(parts, " | ")),
            Regex::Repeat(inner, least, most) => {
                let once = operand(&self.regex(inner));
                match (*least, *most) {
                    (0, None) => format!("{once}*"),
                    (1, None) => format!("{once}+"),
                    (0, Some(1)) => format!("{once}?"),
                    (2, Some(2)) if once.len() <= 2 => format!("{once} {once}"),
                    (least, None) => format!("{once}{{{least},}}"),
                    (least, Some(most)) if least == most => format!("{once}{{{least}}}"),
                    (least, Some(most)) => format!("{once}{{{least},{most}}}"),
                }
            }
        }
    }

    /// A comparison or its opposite, with no minus sign where that can be helped.
    pub fn comparison(&self, comparison: &Bound, holds: bool) -> String {
        let Bound { term, is_equation } = comparison;
        let sides = |slack: i128| {
            let side = |sign: i128| Sum {
                parts: (term.parts.iter())
                    .filter(|(_, multiple)| multiple.signum() == sign)
                    .map(|(factor, multiple)| (factor.clone(), multiple * sign))
                    .collect(),
                constant: ((term.constant - slack) * sign).max(0),
            };
            [side(1), side(-1)]
        };
        let ways: &[(i128, &str, &str)] = match (is_equation, holds) {
            (true, true) => &[(0, "=", "=")],
            (true, false) => &[(0, "!=", "!=")],
            (false, true) => &[(0, "<=", ">="), (1, "<", ">")],
            (false, false) => &[(0, ">", "<"), (1, ">=", "<=")],
        };
        let written = ways.iter().map(|&(slack, forwards, backwards)| {
            let [left, right] = sides(slack);
            let oddness = [&left, &right].map(|side| match side.as_number() {
                Some(number) => usize::from(self.constant_of(number).is_none()),
                None => 2 * usize::from(side.constant != 0),
            });
            let text = match left.as_number() {
                Some(_) => format!("{} {backwards} {}", self.term(&right), self.term(&left)),
                None => format!("{} {forwards} {}", self.term(&left), self.term(&right)),
            };
            (oddness[0] + oddness[1], text)
        });
        written.min_by_key(|(oddness, _)| *oddness).map(|(_, text)| text).unwrap_or_default()
    }

    fn term(&self, term: &Sum) -> String {
        let is_alone = term.constant == 0 && matches!(term.parts[..], [(_, 1)]);
        let mut parts: Vec<_> = (term.parts.iter())
            .map(|(factor, multiple)| {
                let text = self.factor(factor);
                let is_loose = match factor {
                    Factor::Xor(..) => !is_alone,
                    Factor::Mod(..) => multiple.abs() != 1,
                    _ => false,
                };
                let text = if is_loose { format!("({text})") } else { text };
                let times = multiple.unsigned_abs();
                (*multiple < 0, if times == 1 { text } else { format!("{times} * {text}") })
            })
            .collect();
        if term.constant != 0 || parts.is_empty() {
            parts.push((term.constant < 0, self.number(term.constant.abs())));
        }
        let signed = parts
            .iter()
            .map(|(is_taken, text)| format!("{} {text}", if *is_taken { '-' } else { '+' }));
        signed.collect::<Vec<_>>().join(" ").trim_start_matches("+ ").to_owned()
    }

    fn factor(&self, factor: &Factor) -> String {
        match factor {
            Factor::Primed(variable) => format!("{}'", self.variables[*variable]),
            Factor::Variable(variable) => self.variables[*variable].clone(),
            Factor::Abs(inner) => format!("abs({})", self.term(inner)),
            Factor::Mod(inner, modulus) => {
                format!("{} mod {}", operand(&self.term(inner)), self.number(*modulus))
            }
            Factor::Xor(left, right) => format!("{} xor {}", self.term(left), self.term(right)),
        }
    }

    fn number(&self, number: i128) -> String {
        self.constant_of(number).map_or_else(|| number.to_string(), str::to_owned)
    }

    /// The one constant that has this value.
    fn constant_of(&self, number: i128) -> Option<&str> {
        let mut named = self.constants.iter().filter(|(_, value)| *value == number);
        let (name, _) = named.next()?;
        (number >= LEAST_NAMED && named.next().is_none()).then_some(name)
    }
}

/// The values of a field that are `held`, or the others.
fn values<'a>(field: &'a Field, held: &[bool], wanted: bool) -> Vec<&'a str> {
    let values = field.values.iter().zip(held).filter(|(_, held)| **held == wanted);
    values.map(|((value, _), _)| value.as_str()).collect()
}

/// That a field has one of the values that are `held`.
fn test_of(field: &Field, held: &[bool]) -> String {
    let (name, inside, outside) =
        (&field.name, values(field, held, true), values(field, held, false));
    let is_run = held.windows(2).filter(|pair| pair[0] != pair[1]).count() == 1;
    match (field.kind, &inside[..], &outside[..]) {
        (FieldKind::Flag, ["true"], _) => name.clone(),
        (FieldKind::Flag, ..) => format!("not {name}"),
        (FieldKind::OwnNames, [only], _) => (*only).to_owned(),
        (FieldKind::OwnNames, _, [only]) => format!("not {only}"),
        (_, [only], _) => format!("{name} = {only}"),
        (_, _, [only]) => format!("{name} != {only}"),
        (FieldKind::Range, [.., last], _) if is_run && held[0] => format!("{name} <= {last}"),
        (FieldKind::Range, [first, ..], _) if is_run => format!("{name} >= {first}"),
        _ if outside.len() + 1 < inside.len() => {
            format!("not {name} in {{{}}}", outside.join(", "))
        }
        _ => format!("{name} in {{{}}}", inside.join(", ")),
    }
}

/// In parentheses, unless it is one name or is enclosed already.
pub fn operand(text: &str) -> String {
    let mut depth = 0_i32;
    let outermost = text.chars().filter(|character| {
        depth += i32::from("([".contains(*character)) - i32::from(")]".contains(*character));
        depth == 0
    });
    let is_one = !outermost.collect::<String>().contains(|it| " \n*+?{~/".contains(it));
    if is_one { text.to_owned() } else { format!("({text})") }
}
