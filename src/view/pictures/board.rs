//! A word, drawn as its game declares.

use crate::arena::Position;
use crate::automata::{Symbol, Word};
use crate::file::GameFile;
use crate::language::{Board, Layout, Look, Nats, Processes, Quantity};
use crate::linear::Number;
use crate::numbers::Valuation;
use crate::view::text::{Line, Span, Text, Tone};

/// The part of a large grid that is drawn, in cells.
const WINDOW: [i128; 2] = [16, 8];
const MOST_CHIPS: i128 = 24;
const MOST_CELLS: usize = 24;

struct Scene<'a> {
    file: &'a GameFile,
    board: &'a Board,
    /// Of a position over numbers, only its symbol.
    word: &'a [Symbol],
    nats: Option<Nats>,
    valuation: Option<&'a Valuation>,
}

/// Empty if the game has no board, or the word means nothing on it.
pub fn board(file: &GameFile, at: &Position) -> Text {
    let picture = bare_board(file, at);
    let notes = file.board.iter().flat_map(|board| &board.notes).filter(|_| !picture.is_empty());
    let notes = notes.filter(|(symbol, _)| symbols(file, at).contains(symbol));
    [notes.map(|(_, note)| row!["  ", note.as_str()]).collect(), picture].concat()
}

/// Without the notes, such as whose turn it is.
pub fn bare_board(file: &GameFile, at: &Position) -> Text {
    let Some(board) = file.board.as_ref().filter(|_| file.arena.has_meaning(at)) else {
        return Text::new();
    };
    let word = &symbols(file, at);
    let scene =
        Scene { file, board, word, nats: file.notation.nats(word), valuation: at.as_valuation() };
    let picture = match &board.layout {
        Layout::Grid(size) => scene.point(*size).and_then(|size| scene.grid(Some(size))),
        Layout::Plane => scene.grid(None),
        Layout::Piles(piles) => scene.piles(piles),
        Layout::Row | Layout::Ring
            if let Some(processes) = &file.notation.processes
                && processes.fields.len() > 1
                && board.cells.is_empty() =>
        {
            scene.fields(processes, matches!(board.layout, Layout::Ring))
        }
        Layout::Row => scene.processes(false),
        Layout::Ring => scene.processes(true),
    };
    picture.into_iter().flatten().map(|line| line.after("  ")).collect()
}

/// Those of a word, or the one of a valuation.
fn symbols(file: &GameFile, at: &Position) -> Word {
    match at {
        Position::Word(word) => word.clone(),
        Position::Valuation(it) => Vec::from_iter(file.notation.alphabet.symbols().nth(it.place)),
    }
}

impl Scene<'_> {
    /// Rounded down.
    fn value(&self, quantity: Quantity) -> Option<i128> {
        if let Some(exact) = self.exact(quantity) {
            return exact.floor().to_i64().map(i128::from);
        }
        let natural = match quantity {
            Quantity::Variable(variable) => self.nats.as_ref()?.values[variable],
            Quantity::Count(symbol) => {
                self.word.iter().filter(|&&other| other == symbol).count() as u128
            }
            Quantity::Number(number) => number,
            Quantity::Size => {
                1_u128.checked_shl(u32::try_from(self.nats.as_ref()?.places.len()).ok()?)?
            }
        };
        natural.try_into().ok()
    }

    /// The value of a variable in a position over numbers.
    fn exact(&self, quantity: Quantity) -> Option<&Number> {
        let Quantity::Variable(variable) = quantity else { return None };
        Some(&self.valuation?.values[variable])
    }

    fn point(&self, [across, up]: [Quantity; 2]) -> Option<[i128; 2]> {
        Some([self.value(across)?, self.value(up)?])
    }

    fn look(&self, symbol: Symbol) -> Option<&Look> {
        self.board.cells.iter().find(|(known, _)| *known == symbol).map(|(_, look)| look)
    }

    /// Without a size, it has no edges.
    fn grid(&self, size: Option<[i128; 2]>) -> Option<Text> {
        let pieces: Vec<_> = self
            .board
            .pieces
            .iter()
            .map(|(place, look)| Some((self.point(*place)?, look)))
            .collect::<Option<_>>()?;
        let centre = pieces.first().map_or([0, 0], |(place, _)| *place);
        let [columns, rows] = [0, 1].map(|axis| {
            let shown = size.map_or(WINDOW[axis], |size| size[axis].clamp(0, WINDOW[axis]));
            let centred = centre[axis].min(i128::MAX - shown) - shown / 2;
            let first = size.map_or(centred, |size| centred.min(size[axis] - shown).max(0));
            first..first + shown
        });
        let cell_width =
            pieces.iter().map(|(_, look)| row![look.glyph.as_str()].width()).fold(1, usize::max)
                + 1;
        let mut any_shaded = false;
        let mut cell = |place: [i128; 2]| {
            let mut here = pieces.iter().filter(|(at, _)| *at == place);
            match (here.next(), here.next()) {
                (Some(_), Some(_)) => Tone::Warn.on("*"),
                (Some((_, look)), None) => Tone::Strong.on(look.glyph.as_str()),
                _ if self.moved_to(place).is_some_and(|word| self.file.arena.is_bad(&word)) => {
                    any_shaded = true;
                    Tone::No.on("░")
                }
                _ => Tone::Dim.on("·"),
            }
        };
        let mut draw_row = |y: i128| {
            columns.clone().fold(row![], |line, x| line.and(row![cell([x, y])].padded(cell_width)))
        };
        let mut lines: Text = rows.clone().rev().map(&mut draw_row).collect();
        let mut legend = legend(&pieces, any_shaded);
        if size.is_none_or(|size| size[0] > WINDOW[0] || size[1] > WINDOW[1]) {
            let whole = size
                .map_or("the plane".to_owned(), |[width, height]| format!("{width} × {height}"));
            legend.push(row![
                Tone::Dim.on(format!("part of {whole}, from {}, {}", columns.start, rows.start))
            ]);
        }
        let width = lines.first().map_or(0, Line::width) + 1;
        lines.resize(lines.len().max(legend.len()), Line::default());
        legend.resize(lines.len(), Line::default());
        Some(
            lines
                .into_iter()
                .zip(legend)
                .map(|(line, note)| line.padded(width).and(note).trimmed())
                .collect(),
        )
    }

    /// The word with the first piece in another cell.
    fn moved_to(&self, place: [i128; 2]) -> Option<Position> {
        let [Quantity::Variable(across), Quantity::Variable(up)] = self.board.pieces.first()?.0
        else {
            return None;
        };
        if let Some(mut position) = self.valuation.cloned() {
            position.values[across] = i64::try_from(place[0]).ok()?.into();
            position.values[up] = i64::try_from(place[1]).ok()?.into();
            return Some(position.into());
        }
        let Nats { places, mut values } = self.nats.clone()?;
        (values[across], values[up]) = (place[0].try_into().ok()?, place[1].try_into().ok()?);
        let mut word = self.word.to_vec();
        word.splice(places.clone(), self.file.notation.encode(&values, places.len()));
        Some(word.into())
    }

    fn piles(&self, piles: &[Quantity]) -> Option<Text> {
        let name = |pile: &Quantity| match *pile {
            Quantity::Variable(variable) => self.file.notation.variables()[variable].clone(),
            Quantity::Count(symbol) if piles.len() > 1 => self
                .look(symbol)
                .map_or(self.file.notation.spell(&[symbol]), |look| look.meaning.clone()),
            _ => String::new(),
        };
        let name_width = piles
            .iter()
            .map(|pile| row![name(pile)].width())
            .max()
            .filter(|&width| width > 0)
            .map_or(0, |width| width + 2);
        let draw = |pile: &Quantity| {
            let height = self.value(*pile)?;
            let chip = if let Quantity::Count(symbol) = *pile {
                self.look(symbol).map_or("●", |look| &look.glyph)
            } else {
                "●"
            };
            let begun =
                self.exact(*pile).is_some_and(|exact| exact.is_positive() && !exact.is_integer());
            let rest = if height > MOST_CHIPS {
                "… "
            } else if begun {
                "○ "
            } else {
                ""
            };
            let chips = format!("{chip} ").repeat(height.clamp(0, MOST_CHIPS) as usize) + rest;
            let amount = self.exact(*pile).map_or(height.to_string(), Number::to_string);
            let is_empty = self.exact(*pile).map_or(height == 0, Number::is_zero);
            let label = if is_empty { "(empty)".to_owned() } else { format!("({amount})") };
            Some(row![
                row![Tone::Dim.on(name(pile))].padded(name_width),
                Tone::Strong.on(chips),
                Tone::Dim.on(label)
            ])
        };
        piles.iter().map(draw).collect()
    }

    /// A line for each field, with a column for each process.
    fn fields(&self, processes: &Processes, is_ring: bool) -> Option<Text> {
        let states: Vec<_> =
            self.word.iter().filter_map(|&symbol| processes.state_of(symbol)).collect();
        let widest = |lines: &[Line]| lines.iter().map(Line::width).max().unwrap_or_default();
        let mut lines: Text =
            processes.fields.iter().map(|field| row![Tone::Dim.on(field.name.as_str())]).collect();
        for &state in states.iter().take(MOST_CELLS) {
            let width = widest(&lines) + 2;
            for (field, line) in lines.iter_mut().enumerate() {
                let value = processes.value(state, field);
                let look = self.board.values.iter().find(|(known, _)| *known == (field, value));
                let cell = match (look, processes.fields[field].spell(value).as_str()) {
                    (Some((_, look)), _) => Tone::Strong.on(look.glyph.as_str()),
                    (None, "false") => Tone::Dim.on("·"),
                    (None, "true") => Tone::Strong.on("●"),
                    (None, name) => Tone::Strong.on(name),
                };
                *line = std::mem::take(line).padded(width).and(cell);
            }
        }
        let aside = match states.len() {
            0 => return None,
            count if count > MOST_CELLS => format!("  … {count} in all"),
            _ if is_ring => "  (a ring)".to_owned(),
            _ => return Some(lines),
        };
        lines[0] = lines[0].clone().padded(widest(&lines)).and(Tone::Dim.on(aside));
        Some(lines)
    }

    fn processes(&self, is_ring: bool) -> Option<Text> {
        let is_note = |symbol: &Symbol| self.board.notes.iter().any(|(noted, _)| noted == symbol);
        let cells: Vec<Symbol> =
            self.word.iter().copied().filter(|symbol| !is_note(symbol)).collect();
        let glyph = |symbol: Symbol| {
            Tone::Strong.on(self
                .look(symbol)
                .map_or(self.file.notation.alphabet.name(symbol), |look| &look.glyph))
        };
        let link = || Tone::Dim.on(if is_ring { "─" } else { " " });
        let mut line = cells[1.min(cells.len())..]
            .iter()
            .take(MOST_CELLS)
            .fold(row![glyph(*cells.first()?)], |line, &symbol| {
                line.and(link()).and(glyph(symbol))
            });
        if cells.len() > MOST_CELLS + 1 {
            line = line.and(Tone::Dim.on(format!(" … {} in all ", cells.len())));
        }
        let mut lines = match is_ring {
            true => {
                let back = Tone::Dim.on(format!("╰─{}─╯", "─".repeat(line.width())));
                vec![row![Tone::Dim.on("╭─"), line, Tone::Dim.on("─╮")], row![back]]
            }
            false => vec![line],
        };
        let present = self.board.cells.iter().filter(|(symbol, _)| cells.contains(symbol));
        let legend: Vec<_> =
            present.map(|(_, look)| format!("{} {}", look.glyph, look.meaning)).collect();
        lines.extend((!legend.is_empty()).then(|| say![Tone::Dim.on(legend.join("   "))]));
        Some(lines)
    }
}

fn legend(pieces: &[([i128; 2], &Look)], any_shaded: bool) -> Text {
    let entry = |glyph: Span, meaning: String| row![glyph, " ", Tone::Dim.on(meaning)];
    let named = pieces.iter().map(|([x, y], look)| {
        entry(Tone::Strong.on(look.glyph.as_str()), format!("{} at {x}, {y}", look.meaning))
    });
    let meets_earlier = |at: usize| pieces[..at].iter().any(|other| other.0 == pieces[at].0);
    let meeting = (0..pieces.len())
        .any(meets_earlier)
        .then(|| entry(Tone::Warn.on("*"), "they meet".to_owned()));
    let shading = pieces
        .first()
        .filter(|_| any_shaded)
        .map(|(_, look)| entry(Tone::No.on("░"), format!("bad for {}", look.glyph)));
    named.chain(meeting).chain(shading).collect()
}
