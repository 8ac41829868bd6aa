//! Java's regular expressions, matched against a whole text and within a budget.

use std::cell::OnceCell;

use fancy_regex::{Error, Expr, Regex, RegexBuilder, RuntimeError};

use crate::automata::{Budget, recurse};
use crate::syntax::error::{Span, SyntaxError};
use crate::syntax::limits;
use crate::syntax::parser::Parsed;

/// The matcher does not say how long it took, only whether a limit sufficed. So a match is tried
/// under each of these in turn, and pays for each.
const BACKTRACKS: [usize; 4] = [32, 512, 8192, limits::BACKTRACKS];
const MOST_COMPILED_BYTES: usize = 1 << 20;
/// Java's names for classes, without `\p{…}`, which POSIX spells in lower case.
const POSIX: [&str; 13] = [
    "Lower", "Upper", "ASCII", "Alpha", "Digit", "Alnum", "Punct", "Graph", "Print", "Blank",
    "Cntrl", "XDigit", "Space",
];

pub struct Pattern {
    anchored: String,
    span: Span,
    /// With its counted repetitions written out.
    size: usize,
    matchers: [OnceCell<Regex>; BACKTRACKS.len()],
}

impl Pattern {
    pub fn new(java: &str, span: Span) -> Parsed<Self> {
        let translated = translate(java);
        let tree = Expr::parse_tree(&translated).map_err(|error| refusal(&error, &span))?;
        let size = size(&tree.expr).filter(|&size| size <= java.len() + limits::REPETITION);
        let size = size.ok_or_else(|| {
            let limit = limits::REPETITION;
            let message = format!("this regular expression repeats more than the limit of {limit}");
            SyntaxError::new(span.clone(), message)
        })?;
        let anchored = format!("^(?:{translated})$");
        Ok(Pattern { anchored, span, size, matchers: Default::default() })
    }

    pub fn matches(&self, text: &str, budget: &Budget) -> Parsed<bool> {
        for (matcher, backtracks) in self.matchers.iter().zip(BACKTRACKS) {
            let matcher = match matcher.get() {
                Some(matcher) => matcher,
                None => self.compile(backtracks, budget).map(|new| matcher.get_or_init(|| new))?,
            };
            self.pay((backtracks + text.len()) * (1 + self.size / 256), budget)?;
            match matcher.is_match(text) {
                Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded)) => {}
                result => return result.map_err(|error| refusal(&error, &self.span)),
            }
        }
        Err(refusal(&Error::RuntimeError(RuntimeError::BacktrackLimitExceeded), &self.span))
    }

    fn compile(&self, backtracks: usize, budget: &Budget) -> Parsed<Regex> {
        self.pay(4000 + 400 * self.size, budget)?;
        let mut builder = RegexBuilder::new(&self.anchored);
        builder.backtrack_limit(backtracks).delegate_size_limit(MOST_COMPILED_BYTES);
        builder.build().map_err(|error| refusal(&error, &self.span))
    }

    fn pay(&self, work: usize, budget: &Budget) -> Parsed<()> {
        budget.spend(work).map_err(|limit| SyntaxError::too_large(self.span.clone(), limit))
    }
}

/// `None` if it has no bound.
fn size(expression: &Expr) -> Option<usize> {
    let mut parts = expression.children_iter();
    let inner = recurse(|| parts.try_fold(1, |sum: usize, part| sum.checked_add(size(part)?)))?;
    match *expression {
        Expr::Repeat { lo, hi: usize::MAX, .. } => (inner - 1).checked_mul(lo.max(1)),
        Expr::Repeat { hi, .. } => (inner - 1).checked_mul(hi),
        Expr::SubroutineCall(_) | Expr::AstNode(fancy_regex::AstNode::SubroutineCall(_), _) => None,
        _ => Some(inner),
    }
}

/// Respells the escapes that mean something else outside Java, or nothing.
fn translate(java: &str) -> String {
    let (mut translated, mut rest) = (String::new(), java);
    while let Some((before, after)) = rest.split_once('\\') {
        let (escape, after) = after.split_at(after.ceil_char_boundary(1));
        let class = after.strip_prefix('{').and_then(|after| after.split_once('}'));
        let negation = if escape.starts_with(char::is_uppercase) { "^" } else { "" };
        let posix = |name: &str| format!("[[:{negation}{}:]]", name.to_lowercase());
        let (spelling, after) = match (escape, class) {
            ("Q", _) => {
                let (literal, after) = after.split_once("\\E").unwrap_or((after, ""));
                (fancy_regex::escape(literal).into_owned(), after)
            }
            ("p" | "P", Some((name, after))) if POSIX.contains(&name) => (posix(name), after),
            ("d" | "D", _) => (posix("digit"), after),
            ("w" | "W", _) => (posix("word"), after),
            ("s" | "S", _) => (posix("space"), after),
            ("h" | "H", _) => (posix("blank"), after),
            ("<" | ">", _) => (escape.to_owned(), after),
            _ => (format!("\\{escape}"), after),
        };
        translated.extend([before, &spelling]);
        rest = after;
    }
    translated + rest
}

fn refusal(error: &Error, span: &Span) -> SyntaxError {
    let cause = match error {
        Error::RuntimeError(_) => {
            let limit = limits::BACKTRACKS;
            let message = format!("this regular expression backtracks more than {limit} times");
            return SyntaxError::new(span.clone(), message)
                .help("a repetition inside a repetition can take exponential time");
        }
        Error::ParseError(_, cause) => cause.to_string(),
        other => other.to_string(),
    };
    let cause: String = cause.lines().next().unwrap_or_default().chars().take(120).collect();
    SyntaxError::new(span.clone(), format!("this is no usable regular expression: {cause}"))
}
