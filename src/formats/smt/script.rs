//! The commands of a script, as people write them and as solvers print them.

use super::tree::Tree;
use crate::language::SyntaxError;

pub enum Command<'a> {
    Declare {
        name: &'a Tree<'a>,
        sort: &'a Tree<'a>,
    },
    Define {
        name: &'a Tree<'a>,
        parameters: &'a [Tree<'a>],
        body: &'a Tree<'a>,
    },
    /// Its head and its term.
    Assert(&'a Tree<'a>, &'a Tree<'a>),
    /// An option, or a question to the solver.
    Idle,
    Other(&'a Tree<'a>),
}

/// The commands of a text. A reply to `check-sat` and `get-model` counts as those of its model.
pub fn commands<'a>(trees: &'a [Tree<'a>]) -> impl Iterator<Item = &'a Tree<'a>> {
    trees.iter().flat_map(|tree| match (tree.as_word(), tree.as_list()) {
        (Some("sat" | "success"), _) => &[],
        (_, Some([head, model @ ..])) if head.as_word() == Some("model") => model,
        (_, Some(model @ [head, ..])) if head.as_list().is_some() => model,
        _ => std::slice::from_ref(tree),
    })
}

impl<'a> Command<'a> {
    pub fn of(tree: &'a Tree<'a>) -> Result<Self, SyntaxError> {
        let Some((head, rest)) = tree.list("a command")?.split_first() else {
            return Err(tree.error("expected a command, found `()`"));
        };
        Ok(match (head.word("a command")?, rest) {
            ("declare-const", [name, sort]) => Command::Declare { name, sort },
            ("declare-fun", [name, parameters, sort]) => match parameters.list("`()`")? {
                [] => Command::Declare { name, sort },
                _ => Command::Other(head),
            },
            ("define-const", [name, _, body]) => Command::Define { name, parameters: &[], body },
            ("define-fun", [name, parameters, _, body]) => {
                Command::Define { name, parameters: parameters.list("parameters")?, body }
            }
            ("assert", [term]) => Command::Assert(head, term),
            (
                word @ ("declare-const" | "declare-fun" | "define-const" | "define-fun" | "assert"),
                _,
            ) => {
                return Err(tree.error(format!("this is no well-formed `{word}`")));
            }
            ("check-sat" | "echo" | "exit", _) => Command::Idle,
            (word, _) if word.starts_with("set-") || word.starts_with("get-") => Command::Idle,
            _ => Command::Other(head),
        })
    }
}
