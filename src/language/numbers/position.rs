//! A position over numbers as it is typed: `E x=3 y=1/2 on=true`.

use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::language::lexer::unquoted;
use crate::language::notation::{Notation, pieces};
use crate::linear::{Number, Sort};
use crate::numbers::{Space, Valuation};

/// The parts of a position that a text gives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Partial {
    pub place: Option<usize>,
    /// By variable.
    pub values: Vec<Option<Number>>,
}

impl Partial {
    /// With the other parts from `rest`.
    pub fn over(&self, rest: &Valuation) -> Valuation {
        let value = |(at, other): (usize, &Number)| {
            self.values.get(at).and_then(Option::as_ref).unwrap_or(other).clone()
        };
        let values = rest.values.iter().enumerate().map(value).collect();
        Valuation { place: self.place.unwrap_or(rest.place), values }
    }
}

impl Notation {
    pub fn valuation(&self, space: &Space, text: &str) -> Parsed<Valuation> {
        let Partial { place, values } = self.partial(space, text)?;
        let incomplete = |message: String| {
            SyntaxError::new(0..text.len(), message)
                .help(format!("a position is {}", self.pattern(space)))
        };
        let place = place.or((space.places.len() == 1).then_some(0));
        let place = place.ok_or_else(|| incomplete("the symbol is missing".to_owned()))?;
        let values = values.into_iter().zip(self.variables()).map(|(value, name)| {
            value.ok_or_else(|| incomplete(format!("{} has no value", quoted(name))))
        });
        Ok(Valuation { place, values: values.collect::<Parsed<_>>()? })
    }

    pub fn partial(&self, space: &Space, text: &str) -> Parsed<Partial> {
        let mut partial = Partial { place: None, values: vec![None; space.variables.len()] };
        for (span, piece) in pieces(text) {
            let Some((name, value)) = piece.rsplit_once('=').filter(|_| !piece.ends_with('"'))
            else {
                if self.variable(piece).is_some() && self.alphabet.get(piece).is_none() {
                    return Err(SyntaxError::new(span, format!("{} has no value", quoted(piece)))
                        .help(format!("write `{piece}=1`, without spaces")));
                }
                let place = self.symbol(&unquoted(piece), span.clone())?.index();
                if partial.place.replace(place).is_some() {
                    return Err(SyntaxError::new(span, "a position has only one symbol"));
                }
                continue;
            };
            let known = self.variables().iter().map(String::as_str);
            let at = self.variable(&unquoted(name));
            let at =
                at.ok_or_else(|| SyntaxError::unknown(span.clone(), "variable", name, known))?;
            let value = value_of(space.variables[at].sort, name, value, &span)?;
            if partial.values[at].replace(value).is_some() {
                return Err(SyntaxError::new(span, format!("{} is given twice", quoted(name))));
            }
        }
        Ok(partial)
    }

    fn pattern(&self, space: &Space) -> String {
        let values = vec![Number::from(0); space.variables.len()];
        format!("written like `{}`", space.show_position(&Valuation { place: 0, values }))
    }
}

fn value_of(sort: Sort, name: &str, text: &str, span: &Span) -> Parsed<Number> {
    if Number::is_too_long(text) {
        return Err(SyntaxError::too_many_digits(span.clone()));
    }
    let number = Number::parse(text);
    let (value, expected) = match (sort, text) {
        (Sort::Bool, "true" | "1") => return Ok(1.into()),
        (Sort::Bool, "false" | "0") => return Ok(0.into()),
        (Sort::Bool, _) => (None, "`true` or `false`"),
        (Sort::Int, _) => (number.filter(Number::is_integer), "an integer"),
        (Sort::Real, _) => (number, "a number such as `-2`, `0.5` or `1/3`"),
    };
    value.ok_or_else(|| {
        SyntaxError::new(span.clone(), format!("expected {expected} after `{name}=`"))
    })
}
