//! `--const NAME=VALUE`, where `solve` also takes ranges and lists.

use crate::file::Choice;
use crate::limits::COMBINATIONS;

#[derive(Clone, Debug)]
pub struct Values {
    name: String,
    values: Vec<String>,
}

impl std::str::FromStr for Values {
    type Err = String;

    fn from_str(text: &str) -> Result<Values, String> {
        let (name, list) = text.split_once('=').ok_or("expected NAME=VALUE, such as capacity=8")?;
        let mut values = Vec::new();
        for item in list.split(',').map(str::trim) {
            match item.split_once("..") {
                Some((first, last)) => values.extend(range(first, last.trim_start_matches('='))?),
                None if is_number(item) => values.push(item.to_owned()),
                None => {
                    return Err(
                        "expected a number, a range such as 6..10, or a list such as 2,4".into()
                    );
                }
            }
            admit(values.len())?;
        }
        Ok(Values { name: name.trim().to_owned(), values })
    }
}

/// Each way to give every constant one of its values. The last constant changes fastest.
pub fn combinations(constants: &[Values]) -> Result<Vec<Vec<Choice>>, String> {
    let mut combinations = vec![Vec::new()];
    for (at, Values { name, values }) in constants.iter().enumerate() {
        if constants[..at].iter().any(|earlier| earlier.name == *name) {
            return Err(format!("`--const` gives {name} twice; a list is written {name}=2,4"));
        }
        admit(combinations.len() * values.len())?;
        let extended = combinations.iter().flat_map(|earlier: &Vec<Choice>| {
            values.iter().map(|value| {
                let choice = Choice::Constant { name: name.clone(), value: value.clone() };
                [&earlier[..], &[choice]].concat()
            })
        });
        combinations = extended.collect();
    }
    Ok(combinations)
}

/// Both ends are included.
fn range(first: &str, last: &str) -> Result<impl Iterator<Item = String> + use<>, String> {
    let bound = |text: &str| {
        text.trim().parse::<i64>().map_err(|_| "a range has whole numbers at both ends")
    };
    let (first, last) = (bound(first)?, bound(last)?);
    if last < first {
        return Err("the smaller end of a range comes first".into());
    }
    Ok((first..=last).take(COMBINATIONS + 1).map(|value| value.to_string()))
}

/// The value goes into the game's text, so it must be nothing but a number. The game's own reader
/// says whether one of this kind fits.
fn is_number(text: &str) -> bool {
    let mut parts = text.strip_prefix('-').unwrap_or(text).splitn(2, ['.', '/']);
    parts.all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()))
}

fn admit(count: usize) -> Result<(), String> {
    match count {
        ..=COMBINATIONS => Ok(()),
        _ => Err(format!("`--const` gives more than the limit of {COMBINATIONS} combinations")),
    }
}
