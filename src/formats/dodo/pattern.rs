//! Java's regular expressions, matched against a whole text and within a budget.

use std::cell::OnceCell;

use fancy_regex::{CompileError, Error, Expr, Regex, RegexBuilder, RuntimeError};

use super::java;
use crate::budget::{Budget, Limit, recurse};
use crate::language::{Parsed, Span, SyntaxError};
use crate::limits;

/// The matcher does not say how long it took, only whether a limit sufficed. So a match is tried
/// under each of these in turn, and pays for each.
const BACKTRACKS: [usize; 4] = [32, 512, 8192, limits::BACKTRACKS];
pub struct Pattern {
    anchored: String,
    span: Span,
    /// With its counted repetitions written out.
    size: usize,
    matchers: [OnceCell<Regex>; BACKTRACKS.len()],
}

impl Pattern {
    pub fn new(java: &str, span: Span) -> Parsed<Self> {
        let translated = java::translate(java).map_err(|cause| unusable(&cause, &span))?;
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
        builder.backtrack_limit(backtracks).delegate_size_limit(limits::PATTERN_KILOBYTES << 10);
        builder.build().map_err(|error| refusal(&error, &self.span))
    }

    fn pay(&self, work: usize, budget: &Budget) -> Parsed<()> {
        budget.spend(work).map_err(|limit| match limit {
            Limit::Work => {
                let limit = limits::COMPILE_WORK;
                let message = format!("matching the model's regular expressions passes the limit of {limit} units of work");
                SyntaxError::new(self.span.clone(), message).help(
                    "each is tried on every symbol, and in the transducer on every pair; a list such as `a,b|c,d` costs nothing",
                )
            }
            _ => SyntaxError::too_large(self.span.clone(), limit),
        })
    }
}

/// `None` if it is past counting.
fn size(expression: &Expr) -> Option<usize> {
    let mut parts = expression.children_iter();
    let inner = recurse(|| parts.try_fold(1, |sum: usize, part| sum.checked_add(size(part)?)))?;
    match *expression {
        Expr::Repeat { lo, hi: usize::MAX, .. } => (inner - 1).checked_mul(lo.max(1)),
        Expr::Repeat { hi, .. } => (inner - 1).checked_mul(hi),

        _ => Some(inner),
    }
}

fn refusal(error: &Error, span: &Span) -> SyntaxError {
    let cause = match error {
        Error::RuntimeError(_) => {
            let limit = limits::BACKTRACKS;
            let message = format!("this regular expression backtracks more than {limit} times");
            return SyntaxError::new(span.clone(), message)
                .help("a repetition inside a repetition can take exponential time");
        }
        Error::CompileError(cause) if let CompileError::InnerError(inner) = &**cause => match inner
            .syntax_error()
        {
            Some(cause) => {
                cause.to_string().lines().last().unwrap_or_default().replace("error: ", "")
            }
            None => {
                format!("it compiles to more than the limit of {} KB", limits::PATTERN_KILOBYTES)
            }
        },
        Error::ParseError(_, cause) => cause.to_string(),
        other => other.to_string(),
    };
    unusable(&cause, span)
}

fn unusable(cause: &str, span: &Span) -> SyntaxError {
    let cause: String = cause.lines().next().unwrap_or_default().chars().take(120).collect();
    SyntaxError::new(span.clone(), format!("this is no usable regular expression: {cause}"))
}
