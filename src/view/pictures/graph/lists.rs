//! Views for automata that are too large to draw.

use super::{Edge, Graph, Marks};
use crate::file::GameFile;
use crate::view::phrases::spelled;
use crate::view::text::{Line, Span, Text, Tone};

const LABELS_IN_NEIGHBOURHOOD: usize = 3;
const LABELS_IN_TABLE: usize = 64;

impl Graph {
    /// The drawing if it fits, and else the transition table.
    pub fn picture(&self, width: usize) -> Text {
        let marks = Marks::default();
        match self.is_drawable().then(|| self.draw(&marks)) {
            Some(drawing) if drawing.lines.iter().all(|line| line.width() <= width) => {
                [drawing.lines, drawing.legend].concat()
            }
            _ => {
                let legend = row![Tone::Dim.on("▶ initial   ✓ accepting")];
                self.states
                    .iter()
                    .map(|&state| self.transitions(state, &marks))
                    .chain([legend])
                    .collect()
            }
        }
    }

    /// One line of the transition table.
    pub fn transitions(&self, state: usize, marks: &Marks) -> Line {
        let name_width = format!("q{}", self.accepting.len()).len();
        let head = row![
            if state == 0 { "▶" } else { " " },
            Tone::Yes.on(if self.accepting[state] { "✓ " } else { "  " }),
            self.name(state, marks)
        ];
        let edges = self.edges_from(state).iter().map(|edge| {
            let tone = if marks.edges.contains(&(state, edge.to)) { Tone::Lit } else { Tone::Word };
            row![
                tone.on(format!("{} → q{}", self.label(edge, ", ", LABELS_IN_TABLE), edge.to)),
                "   "
            ]
        });
        edges.fold(Line::default(), Line::and).trimmed().prose().after(head.padded(name_width + 5))
    }

    /// The short word that a state of a DFA goes by.
    pub fn description(&self, file: &GameFile, state: usize) -> Option<Line> {
        let word = self.word_to(state)?;
        Some(say![Tone::Dim.on(format!("q{state} is reached by ")), spelled(file, &word)])
    }

    /// The states that the marked word passes; as many of the last as fit.
    pub fn path(&self, marks: &Marks, width: usize) -> Option<Line> {
        let step = |&state: &usize| row![Tone::Dim.on(" → "), Tone::Lit.on(format!("q{state}"))];
        let steps = marks.path[marks.path.len().saturating_sub(width)..].iter().map(step);
        let path = steps.fold(row![Tone::Lit.on("q0")], Line::and);
        match path.width().checked_sub(width) {
            _ if marks.path.is_empty() => None,
            Some(over @ 1..) => Some(row![Tone::Dim.on("…"), path.window(over + 1, width)]),
            _ => Some(path),
        }
    }

    /// One state, between the edges that enter it and those that leave it.
    pub fn neighbourhood(&self, state: usize, marks: &Marks, height: usize) -> Text {
        let label = |edge: &Edge| {
            let tone =
                if marks.edges.contains(&(edge.from, edge.to)) { Tone::Lit } else { Tone::Word };
            tone.on(self.label(edge, ",", LABELS_IN_NEIGHBOURHOOD))
        };
        let listed = |edges: Vec<&Edge>, line: &dyn Fn(&Edge) -> Line| {
            let room = height.saturating_sub(2).max(2);
            let shown = if edges.len() > room { room - 1 } else { room };
            let more = edges
                .len()
                .checked_sub(shown + 1)
                .map(|more| row![Tone::Dim.on(format!(" and {} more ", more + 1))]);
            edges.iter().take(shown).map(|edge| line(edge)).chain(more).collect::<Text>()
        };
        let wire = |text: &str| Tone::Dim.on(text);
        let entering =
            self.edges.iter().filter(|edge| edge.to == state && edge.from != state).collect();
        let entering = listed(entering, &|edge| {
            row![self.name(edge.from, marks), wire(" ─"), label(edge), wire("─"), "▶"]
        });
        let leaving = listed(self.edges_from(state).iter().collect(), &|edge| {
            row![wire("─"), label(edge), wire("─"), "▶ ", self.name(edge.to, marks)]
        });
        let margin = entering.iter().map(Line::width).max().unwrap_or(0);
        let name = row![" ", self.name(state, marks), " "];
        let ([top, side, bottom], tone) = match self.accepting[state] {
            true => (["╔═╗", "║ ║", "╚═╝"], Tone::Yes),
            false => (["┌─┐", "│ │", "└─┘"], Tone::Plain),
        };
        let framed = |strokes: &str, inside: Option<Line>| {
            let strokes: Vec<String> = strokes.chars().map(String::from).collect();
            row![
                tone.on(&*strokes[0]),
                inside.unwrap_or_else(|| tone.on(strokes[1].repeat(name.width())).into()),
                tone.on(&*strokes[2])
            ]
        };
        let rows = (0..entering.len().max(leaving.len()).max(1)).map(|at| {
            let [left, right] =
                [&entering, &leaving].map(|side| side.get(at).cloned().unwrap_or_default());
            row![
                " ".repeat(margin - left.width()),
                left,
                framed(side, (at == 0).then(|| name.clone())),
                right
            ]
        });
        let [top, bottom] =
            [top, bottom].map(|strokes| row![" ".repeat(margin), framed(strokes, None)]);
        std::iter::once(top).chain(rows).chain([bottom]).collect()
    }

    fn name(&self, state: usize, marks: &Marks) -> Span {
        let tone = if marks.selected == Some(state) {
            Tone::Selected
        } else if marks.states.contains(&state) {
            Tone::Lit
        } else {
            Tone::Strong
        };
        tone.on(format!("q{state}"))
    }
}
