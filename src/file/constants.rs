//! Other values for a game's constants. They are written into its text, so all that shows, saves
//! or exports the game agrees on them. A model of dodo has one such choice: its property.

use super::kind;
use super::source::{Choice, InputError, Source};
use crate::formats::dodo;
use crate::language::{Kind, Lexer, Span, Token, quoted, suggestion};

impl Source {
    /// The bad sets that a model offers. Other games have none to choose from.
    pub fn properties(&self) -> Vec<String> {
        if self.is_model() { dodo::properties(&self.text) } else { Vec::new() }
    }

    /// Without one, the first counts.
    pub fn chosen_property(&self) -> Option<&str> {
        let chosen = self.choices.iter().find_map(|choice| match choice {
            Choice::Property(property) => Some(property.as_str()),
            Choice::Constant { .. } => None,
        });
        chosen.filter(|_| self.is_model())
    }

    /// The properties among which nobody has chosen yet.
    pub fn open_properties(&self) -> Vec<String> {
        if self.chosen_property().is_some() { Vec::new() } else { self.properties() }
    }

    pub fn with_property(mut self, property: &str) -> Result<Source, InputError> {
        let (game, known) = (&self.name, self.properties());
        if !self.is_model() {
            return Err(InputError(format!("{game}: only a model of dodo has properties")));
        }
        // A model that lists none is damaged, and its reader says how.
        if !known.is_empty() && !known.iter().any(|known| known == property) {
            let (property, known) = (quoted(property), known.join(", "));
            return Err(InputError(format!(
                "{game}: there is no property {property}; it has {known}"
            )));
        }
        self.choices = vec![Choice::Property(property.to_owned())];
        Ok(self)
    }

    fn is_model(&self) -> bool {
        kind::Kind::of(&self.text) == kind::Kind::Dodo
    }

    pub fn with_choices(self, choices: &[Choice]) -> Result<Source, InputError> {
        choices.iter().try_fold(self, |source, choice| match choice {
            Choice::Constant { name, value } => source.with_constant(name, value),
            Choice::Property(property) => source.with_property(property),
        })
    }

    pub fn with_constant(mut self, name: &str, value: &str) -> Result<Source, InputError> {
        let declared = declarations(&self.text);
        let Some((_, place)) = declared.iter().find(|(known, _)| *known == name) else {
            let names: Vec<_> = declared.iter().map(|(known, _)| *known).collect();
            let advice = match suggestion(name, names.iter().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None if names.is_empty() => "it declares none with `const`".to_owned(),
                None => format!("it has {}", names.join(", ")),
            };
            let (game, name) = (&self.name, quoted(name));
            return Err(InputError(format!("{game}: there is no constant {name}; {advice}")));
        };
        self.text.replace_range(place.clone(), value);
        self.choices
            .retain(|it| !matches!(it, Choice::Constant { name: known, .. } if known == name));
        self.choices.push(Choice::Constant { name: name.to_owned(), value: value.to_owned() });
        Ok(self)
    }

    /// The name, with the constants that were given other values.
    pub fn label(&self) -> String {
        let given = self.choices.iter().map(|choice| match choice {
            Choice::Constant { name, value } => format!(" {name}={value}"),
            Choice::Property(property) => format!(" {property}"),
        });
        self.name.clone() + &given.collect::<String>()
    }
}

/// The name of each constant, and where its value stands.
fn declarations(text: &str) -> Vec<(&str, Span)> {
    let mut lexer = Lexer::new(text);
    let next = || lexer.next().ok().filter(|token| token.kind != Kind::End);
    let mut tokens = std::iter::from_fn(next);
    let (mut found, mut latest) = (Vec::new(), ["", ""]);
    while let Some(token) = tokens.next() {
        if latest[0] == "const" && token.text == "=" {
            let value: Vec<Token> = tokens.by_ref().take_while(|token| token.text != ";").collect();
            let ends = value.first().zip(value.last());
            found.extend(ends.map(|(first, last)| (latest[1], first.start..last.span().end)));
        }
        latest = [latest[1], token.text];
    }
    found
}
