//! `// allow: CODE`, by which a file says that a finding is meant.

use std::ops::RangeInclusive;

use super::error::Span;
use super::lexer::{Kind, Lexer};

/// The codes that are silenced, and on which lines.
#[derive(Clone, Debug, Default)]
pub struct Allowed(Vec<(String, RangeInclusive<usize>)>);

const EVERYWHERE: RangeInclusive<usize> = 0..=usize::MAX;

impl Allowed {
    /// After code, a comment is for its line. On a line of its own, it is for the item that follows
    /// or holds it, and before or after all `items` it is for the whole file.
    pub(super) fn read(text: &str, items: &[Span]) -> Allowed {
        let mut allowed = Allowed::default();
        if !text.contains("allow") {
            return allowed;
        }
        let newlines: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line_at = |offset: usize| 1 + newlines.partition_point(|&at| at < offset);
        let (mut lexer, mut end) = (Lexer::new(text), 0);
        while let Ok(token) = lexer.next() {
            let item = items.get(items.partition_point(|item| item.end <= token.start));
            for (below, blank) in text[end..token.start].split('\n').enumerate() {
                let line = line_at(end) + below;
                let lines = match item {
                    _ if end == 0 => EVERYWHERE,
                    _ if below == 0 => line..=line,
                    Some(item) => line..=line_at(item.end),
                    None => EVERYWHERE,
                };
                allowed.0.extend(codes(blank).map(|code| (code.to_owned(), lines.clone())));
            }
            if token.kind == Kind::End {
                break;
            }
            end = token.span().end;
        }
        allowed
    }

    pub fn covers(&self, code: &str, line: Option<usize>) -> bool {
        self.0.iter().any(|(known, lines)| known == code && lines.contains(&line.unwrap_or(0)))
    }
}

/// Whatever follows the codes, such as a reason, matches no code and does no harm.
fn codes(line: &str) -> impl Iterator<Item = &str> {
    let comment = line.split_once("//").map(|(_, comment)| comment.trim_matches(['/', ' ', '\t']));
    let listed = comment.and_then(|comment| comment.strip_prefix("allow:")).unwrap_or_default();
    let codes = listed.split(',').map(str::trim_start);
    codes.filter_map(|code| code.split(|c: char| !c.is_ascii_lowercase() && c != '-').next())
}
