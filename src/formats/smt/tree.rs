//! S-expressions, with their places.

use crate::language::{Span, SyntaxError, quoted};
use crate::limits;

#[derive(Clone, Debug)]
pub struct Tree<'a> {
    pub span: Span,
    pub node: Node<'a>,
}

#[derive(Clone, Debug)]
pub enum Node<'a> {
    /// A number, a keyword, or a name without its bars.
    Word(&'a str),
    List(Vec<Tree<'a>>),
}

impl<'a> Tree<'a> {
    pub fn as_word(&self) -> Option<&'a str> {
        if let Node::Word(word) = self.node { Some(word) } else { None }
    }

    /// Whether it is a name, however it is spelled.
    pub fn is_in_bars(&self) -> bool {
        self.as_word().is_some_and(|word| word.len() < self.span.len())
    }

    pub fn as_list(&self) -> Option<&[Tree<'a>]> {
        if let Node::List(items) = &self.node { Some(items) } else { None }
    }

    pub fn word(&self, wanted: &str) -> Result<&'a str, SyntaxError> {
        self.as_word().ok_or_else(|| self.unexpected(wanted))
    }

    pub fn list(&self, wanted: &str) -> Result<&[Tree<'a>], SyntaxError> {
        self.as_list().ok_or_else(|| self.unexpected(wanted))
    }

    /// The two items of `(NAME ITEM)`.
    pub fn pair(&self, wanted: &str) -> Result<(&'a str, &Tree<'a>), SyntaxError> {
        match self.list(wanted)? {
            [name, item] => Ok((name.word("a name")?, item)),
            _ => Err(self.error(format!("expected {wanted}"))),
        }
    }

    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.span.clone(), message)
    }

    pub fn unexpected(&self, wanted: &str) -> SyntaxError {
        self.error(format!("expected {wanted}, found {}", quoted(self.as_word().unwrap_or("("))))
    }
}

pub fn read(text: &str) -> Result<Vec<Tree<'_>>, SyntaxError> {
    // For each list that is open: where it starts, and the items before it.
    let mut open: Vec<(usize, Vec<Tree>)> = Vec::new();
    let (mut items, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let (start, rest) = (at, &text[at + first.len_utf8()..]);
        at += first.len_utf8();
        let refuse = |message: &str| SyntaxError::new(start..start + 1, message);
        match first {
            _ if first.is_whitespace() => {}
            ';' => at += rest.find('\n').unwrap_or(rest.len()),
            '(' if open.len() == limits::SMT_NESTING => {
                return Err(refuse(&format!(
                    "this is nested deeper than the limit of {}",
                    open.len()
                )));
            }
            '(' => open.push((start, std::mem::take(&mut items))),
            ')' => {
                let (start, outer) = open.pop().ok_or_else(|| refuse("this `)` closes nothing"))?;
                let node = Node::List(std::mem::replace(&mut items, outer));
                items.push(Tree { span: start..at, node });
            }
            '|' | '"' => {
                let unclosed = || refuse(&format!("this `{first}` is never closed"));
                let length = rest.find(first).ok_or_else(unclosed)?;
                at += length + 1;
                items.push(Tree { span: start..at, node: Node::Word(&rest[..length]) });
            }
            _ => {
                at += rest
                    .find(|c: char| c.is_whitespace() || "();".contains(c))
                    .unwrap_or(rest.len());
                items.push(Tree { span: start..at, node: Node::Word(&text[start..at]) });
            }
        }
    }
    match open.pop() {
        Some((start, _)) => Err(SyntaxError::new(start..start + 1, "this `(` is never closed")),
        None => Ok(items),
    }
}
