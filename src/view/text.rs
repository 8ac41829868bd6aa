//! Styled lines. All text for a terminal is made into a [`Span`], which is the one place where
//! control characters are disarmed.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// A line that keeps its layout.
macro_rules! row {
    ($($part:expr),* $(,)?) => { $crate::view::Line::default()$(.and($part))* };
}

/// A sentence, which is wrapped to the width at hand.
macro_rules! say {
    ($($part:expr),* $(,)?) => { row![$($part),*].prose() };
}

/// What a piece of text means. Each front chooses how that looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Dim,
    Strong,
    /// A word of the game.
    Word,
    Yes,
    No,
    Warn,
    /// Something to type or press.
    Key,
    /// Linked to the selection.
    Lit,
    /// Changed by the last step.
    Fresh,
    Selected,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    text: String,
    pub tone: Tone,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub spans: Vec<Span>,
    /// For prose, the indent of the lines that it wraps onto.
    hang: Option<usize>,
}

pub type Text = Vec<Line>;

impl Tone {
    pub fn on(self, text: impl Into<String>) -> Span {
        let text = text.into();
        let text = if let Cow::Owned(safe) = escaped(&text) { safe } else { text };
        Span { text, tone: self }
    }
}

impl Span {
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl From<Span> for Line {
    fn from(span: Span) -> Line {
        Line { spans: vec![span], hang: None }
    }
}

impl From<&str> for Line {
    fn from(text: &str) -> Line {
        Tone::Plain.on(text).into()
    }
}

impl From<String> for Line {
    fn from(text: String) -> Line {
        Tone::Plain.on(text).into()
    }
}

impl std::fmt::Display for Line {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.spans.iter().try_for_each(|span| f.write_str(&span.text))
    }
}

impl Line {
    pub fn and(mut self, more: impl Into<Line>) -> Line {
        self.spans.extend(more.into().spans.into_iter().filter(|span| !span.text.is_empty()));
        self
    }

    /// Lets it wrap under its own indent, and marks what stands in backquotes as something to type.
    pub fn prose(self) -> Line {
        let indent = self
            .spans
            .first()
            .map_or(0, |span| span.text.len() - span.text.trim_start_matches(' ').len());
        let mut line = Line { spans: Vec::new(), hang: Some(indent) };
        for span in self.spans {
            let mut rest = span.text.as_str();
            while let Some((before, (inside, after))) = rest
                .split_once('`')
                .and_then(|(before, tail)| Some((before, tail.split_once('`')?)))
            {
                line = line.and(span.tone.on(before)).and(Tone::Key.on(format!("`{inside}`")));
                rest = after;
            }
            line = line.and(span.tone.on(rest));
        }
        line
    }

    /// Lets it wrap as it stands, onto lines with this indent.
    pub fn hanging(self, indent: usize) -> Line {
        Line { hang: Some(indent), ..self }
    }

    /// Puts a label in front, under whose end the text wraps.
    pub fn after(self, label: impl Into<Line>) -> Line {
        let label = label.into();
        Line { hang: self.hang.map(|hang| hang + label.width()), ..label.and(self) }
    }

    pub fn width(&self) -> usize {
        self.spans.iter().map(|span| span.text.width()).sum()
    }

    pub fn padded(self, width: usize) -> Line {
        let missing = width.saturating_sub(self.width());
        self.and(" ".repeat(missing))
    }

    /// Exactly so wide, with `…` for what is cut off.
    pub fn fitted(self, width: usize) -> Line {
        match width.checked_sub(1) {
            Some(kept) if self.width() > width => {
                self.window(0, kept).and(Tone::Dim.on("…")).padded(width)
            }
            _ => self.window(0, width).padded(width),
        }
    }

    pub fn toned(mut self, tone: Tone) -> Line {
        self.spans.iter_mut().for_each(|span| span.tone = tone);
        self
    }

    /// So many columns, from the `first` on. Half of a wide character becomes a blank.
    pub fn window(&self, first: usize, width: usize) -> Line {
        let (mut line, mut column, end) = (Line::default(), 0, first.saturating_add(width));
        for span in &self.spans {
            let mut text = String::new();
            for grapheme in span.text.graphemes(true) {
                let (start, next) = (column, column + grapheme.width());
                if start >= end || width == 0 {
                    break;
                }
                column = next;
                if start >= first && next <= end {
                    text.push_str(grapheme);
                } else if next > first {
                    text.push(' ');
                }
            }
            line = line.and(Span { text, tone: span.tone });
        }
        line
    }

    /// Prose broken at spaces; any other line as it is. A word of the game stays whole if it can.
    pub fn wrapped(&self, width: usize) -> Text {
        let Some(hang) = self.hang.filter(|_| self.width() > width && width > 0) else {
            return vec![self.clone()];
        };
        let hang = if hang * 2 > width { 2.min(width - 1) } else { hang };
        let (mut lines, mut line, mut used) = (Vec::new(), Line::default(), 0);
        for mut chunk in self.chunks(width - hang) {
            let visible = chunk.clone().trimmed().width();
            if used + visible > width && used > hang && visible > 0 {
                lines.push(std::mem::replace(&mut line, " ".repeat(hang).into()).trimmed());
                used = hang;
            }
            let (mut taken, mut room) = (0, width - used.min(width));
            while visible - taken > room && room > 0 {
                lines.push(
                    std::mem::replace(&mut line, " ".repeat(hang).into())
                        .and(chunk.window(taken, room)),
                );
                (taken, room, used) = (taken + room, width - hang, hang);
            }
            if taken > 0 {
                chunk = chunk.window(taken, usize::MAX);
            }
            used += chunk.width();
            line = line.and(chunk);
        }
        lines.push(line.trimmed());
        lines
    }

    /// The pieces between the places where a line may break, each with the spaces after it.
    fn chunks(&self, room: usize) -> Vec<Line> {
        let mut chunks = vec![Line::default()];
        for span in &self.spans {
            let stays_whole =
                matches!(span.tone, Tone::Word | Tone::Key) && span.text.width() < room;
            for piece in span.text.split_inclusive(|character| character == ' ' && !stays_whole) {
                // A question mark is set off from a word of the game, but starts no line.
                if piece == "?" && chunks.len() > 1 {
                    chunks.pop_if(|chunk| chunk.spans.is_empty());
                }
                let last = chunks.len() - 1;
                chunks[last].spans.push(Span { text: piece.to_owned(), tone: span.tone });
                chunks.extend(piece.ends_with(' ').then(Line::default));
            }
        }
        chunks
    }

    pub fn trimmed(mut self) -> Line {
        while let Some(last) = self.spans.last_mut() {
            last.text.truncate(last.text.trim_end_matches(' ').len());
            if !last.text.is_empty() {
                break;
            }
            self.spans.pop();
        }
        self
    }
}

/// A text's lines, each with its layout kept.
pub fn lines_of(text: &str) -> Text {
    text.lines().map(Line::from).collect()
}

/// With everything that a terminal would obey written out, as in `\u{1b}`.
pub fn escaped(text: &str) -> Cow<'_, str> {
    let is_active = |character: char| match character {
        // Changes of writing direction.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => true,
        // Separators of lines and paragraphs, and what XML forbids.
        '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}' => true,
        _ => character.is_control(),
    };
    if !text.contains(is_active) {
        return Cow::Borrowed(text);
    }
    let spelled = text.chars().map(|character| match character {
        '\t' => "    ".to_owned(),
        _ if is_active(character) => character.escape_unicode().to_string(),
        _ => character.to_string(),
    });
    Cow::Owned(spelled.collect())
}

/// An ASCII stand-in of one column.
pub fn ascii(character: char) -> char {
    const STAND_INS: [(&str, char); 17] = [
        ("─", '-'),
        ("━═", '='),
        ("│", '|'),
        ("┃║╟╢╔╗╚╝█▒", '#'),
        ("┼├┤┌┐└┘┬┴┏┓┗┛✓", '+'),
        ("╭╮·▁", '.'),
        ("╰╯", '\''),
        ("▶▸→⇒", '>'),
        ("◀←↵", '<'),
        ("↑▲", '^'),
        ("↓▼", 'v'),
        ("●↻", '@'),
        ("○▃", 'o'),
        ("▆", 'O'),
        ("✗×░", 'x'),
        ("ε…", '~'),
        ("≠", '!'),
    ];
    match character {
        ascii if ascii.is_ascii() => ascii,
        other => STAND_INS
            .iter()
            .find(|(group, _)| group.contains(other))
            .map_or('?', |&(_, stand_in)| stand_in),
    }
}
