//! A mistake in a text, and where it is.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::budget::Limit;
use crate::limits;

/// Byte offsets into a text.
pub type Span = Range<usize>;

/// How much of a name a message repeats.
const QUOTED_CHARACTERS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", .help.as_ref().map(|help| format!("; {help}")).unwrap_or_default())]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    pub help: Option<String>,
    /// The caller's limit, if that ended the work and the text is not at fault.
    pub stopped: Option<Limit>,
}

impl SyntaxError {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        SyntaxError { message: message.into(), span, help: None, stopped: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        SyntaxError { help: Some(help.into()), ..self }
    }

    /// A name that is not among `known`.
    pub fn unknown<'a>(
        span: Span,
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let help = suggestion(name, known).map(|near| format!("did you mean `{near}`?"));
        SyntaxError { help, ..SyntaxError::new(span, format!("unknown {kind} {}", quoted(name))) }
    }

    pub fn too_large(span: Span, limit: Limit) -> Self {
        if limits::is_callers(limit) {
            return SyntaxError {
                stopped: Some(limit),
                ..SyntaxError::new(span, limit.to_string())
            };
        }
        let cause = match limit {
            Limit::Work => format!("it passes the limit of {} units of work", limits::COMPILE_WORK),
            _ => limit.to_string(),
        };
        SyntaxError::new(span, format!("this is too large to compile: {cause}"))
    }

    pub fn formula_too_large(span: Span) -> Self {
        let (comparisons, levels) = (limits::COMPARISONS, limits::FORMULA_LEVELS);
        let message = format!(
            "written out, this passes the limit of {comparisons} comparisons, or of {levels} levels"
        );
        SyntaxError::new(span, message)
    }

    pub fn too_many_edges(span: Span) -> Self {
        let limit = limits::EDGES;
        SyntaxError::new(
            span,
            format!("this is too large to compile: the limit of {limit} edges was reached"),
        )
    }

    pub fn too_many_digits(span: Span) -> Self {
        let message = format!("this number is longer than the limit of {} digits", limits::DIGITS);
        SyntaxError::new(span, message)
    }

    pub fn line_in(&self, text: &str) -> usize {
        line_at(text, self.span.start)
    }

    /// The message over the file, line, column and source line.
    pub fn render(&self, name: &str, text: &str) -> String {
        let start = text[..self.span.start].rfind('\n').map_or(0, |newline| newline + 1);
        let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
        let mark =
            AnnotationKind::Primary.span(self.span.start - start..self.span.end.min(end) - start);
        let snippet = Snippet::source(&text[start..end])
            .line_start(line_at(text, start))
            .path(name)
            .annotation(mark);
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        let report = Level::ERROR.primary_title(&self.message).element(snippet).elements(help);
        let rendered = Renderer::plain().term_width(80).render(&[report]);
        rendered.strip_prefix("error: ").unwrap_or(&rendered).to_owned()
    }
}

/// The line, counted from 1, that holds an offset.
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

/// A user's name in backquotes, cut short if it is long.
pub fn quoted(name: &str) -> String {
    match name.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", &name[..end]),
        None => format!("`{name}`"),
    }
}

/// The known name that `name` is most likely a slip for.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (name, tolerance) = (name.to_lowercase(), (name.chars().count() + 1) / 3);
    let near = known
        .into_iter()
        .filter(|other| name.len() <= QUOTED_CHARACTERS && other.len() <= 2 * QUOTED_CHARACTERS);
    let distances = near.map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), other));
    distances
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}

/// The text compiled before, so only a limit can have stopped it.
pub fn reason(error: SyntaxError) -> Limit {
    error.stopped.unwrap_or(Limit::Work)
}

pub type Parsed<T> = Result<T, SyntaxError>;

impl SyntaxError {
    /// The caller's limit was reached after the text had been read.
    pub fn stopped_in(text: &str, limit: Limit) -> Self {
        SyntaxError { stopped: Some(limit), ..SyntaxError::new(0..text.len(), limit.to_string()) }
    }
}
