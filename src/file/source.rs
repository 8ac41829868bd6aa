//! A text, and where it comes from.

use std::path::{Path, PathBuf};

use super::decode::normalize;
use crate::budget::Limit;
use crate::language::SyntaxError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// As the user wrote it.
    pub name: String,
    pub origin: Origin,
    pub text: String,
    /// What was chosen from outside. The text already holds the constants.
    pub choices: Vec<Choice>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// An absolute path.
    File(PathBuf),
    Bundled,
    /// Text that a program handed over.
    Given,
}

/// Input that was refused, with the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InputError(pub String);

/// Why a text was not compiled or opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    Refused(#[from] InputError),
    /// The caller's limit was reached in the text of this name, which may well be sound.
    #[error("{0}: {1} while reading it")]
    Stopped(String, Limit),
}

impl Source {
    pub fn given(name: &str, text: &str) -> Source {
        let text = normalize(text.to_owned());
        Source { name: name.to_owned(), origin: Origin::Given, text, choices: Vec::new() }
    }

    /// The name without folders or an extension.
    pub fn title(&self) -> String {
        Path::new(&self.name)
            .file_stem()
            .map_or(self.name.clone(), |stem| stem.to_string_lossy().into_owned())
    }

    pub fn refuse(&self, error: &SyntaxError) -> ReadError {
        match error.stopped {
            Some(limit) => ReadError::Stopped(self.name.clone(), limit),
            None => InputError(error.render(&self.name, &self.text)).into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// The value is as a game would write it.
    Constant { name: String, value: String },
    /// Which bad set of a model counts.
    Property(String),
}
