//! JSON with the place of each mistake, and of each value that may turn out to be one.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, DeserializeOwned, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::language::{Parsed, Span, SyntaxError};

/// A value as it stands in the text.
pub type Placed<'a> = &'a RawValue;

/// An object's entries in the order of the text.
pub struct Entries<'a, T>(pub Vec<(Placed<'a>, T)>);

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Parsed<T> {
    serde_json::from_str(text).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line() - 1).map(str::len).sum();
        let at = text.floor_char_boundary((line + error.column()).saturating_sub(1));
        let at = at.min(text.trim_end().len());
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause: String = cause.chars().take(200).collect();
        let message = match error.classify() {
            serde_json::error::Category::Data => cause,
            serde_json::error::Category::Eof => "the JSON ends too early".to_owned(),
            _ => format!("this is not valid JSON: {cause}"),
        };
        SyntaxError::new(at..at, message)
    })
}

/// Where a value stands in the text that it was parsed from.
pub fn span_of(value: Placed, text: &str) -> Span {
    let start = value.get().as_ptr().addr() - text.as_ptr().addr();
    start..start + value.get().len()
}

/// `what` is what the value should have been.
pub fn read<T: DeserializeOwned>(value: Placed, what: &str, text: &str) -> Parsed<T> {
    serde_json::from_str(value.get())
        .map_err(|_| SyntaxError::new(span_of(value, text), format!("expected {what}")))
}

impl<'de: 'a, 'a, T: Deserialize<'de>> Deserialize<'de> for Entries<'a, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(InOrder(PhantomData))
    }
}

struct InOrder<'a, T>(PhantomData<Entries<'a, T>>);

impl<'de: 'a, 'a, T: Deserialize<'de>> Visitor<'de> for InOrder<'a, T> {
    type Value = Entries<'a, T>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Entries)
    }
}
