//! A set over two of its variables, with the sample's points. The symbol and the other variables are
//! held fixed, so it is a slice, and each cell shows the exact point at its centre.

mod axis;

pub use axis::Axis;

use crate::arena::Set;
use crate::arena::numbers::valuation;
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, NumberFile};
use crate::language::{Parsed, Partial};
use crate::linear::{Formula, Point};
use crate::numbers::{Region, Valuation};
use crate::session::State;
use crate::sorting::SharedSort;
use crate::view::phrases::word;
use crate::view::text::{Line, Span, Text, Tone};

const MOST_CELLS: [usize; 2] = [33, 21];

/// What a person chose to see.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Slice {
    /// Across, then up. The first variables stand in for those that are missing.
    pub axes: Vec<usize>,
    pub fixed: Partial,
}

pub struct Plot<'a> {
    pub file: NumberFile<'a>,
    /// Over the axes alone.
    set: Formula,
    bad: Formula,
    /// The variable across, and the one up unless the game has no other.
    pub axes: Vec<usize>,
    through: Valuation,
    /// A later one is drawn over an earlier one.
    points: Vec<(Valuation, Mark)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The sample ties it to other points, and does not settle it.
    Linked,
    Negative,
    Positive,
    Latest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Inside,
    Bad,
    BadInside,
    Outside,
}

impl Slice {
    /// With the parts of a position that a text gives.
    pub fn through(file: &GameFile, axes: Vec<usize>, text: &str) -> Parsed<Slice> {
        let fixed = file.numbers().map(|file| file.notation.partial(file.space(), text));
        Ok(Slice { axes, fixed: fixed.transpose()?.unwrap_or_default() })
    }
}

impl<'a> Plot<'a> {
    /// Whether a game's sets have one.
    pub fn suits(file: &GameFile) -> bool {
        file.numbers().is_some()
    }

    /// `round` numbers the hypothesis, from 1; what was learned after it is left out.
    pub fn new(
        file: &'a GameFile,
        set: &Set,
        state: &State,
        round: usize,
        slice: &Slice,
    ) -> Option<Self> {
        let (file, set) = (file.numbers()?, set.region()?);
        let (space, mut points) = (file.space(), sample(state, round));
        let origin = space.position(0, &Point::default());
        let through = slice.fixed.over(points.last().map_or(&origin, |(latest, _)| latest));
        points.retain(|(point, _)| point.place == through.place);
        let others = (0..space.variables.len()).filter(|at| !slice.axes.contains(at));
        let axes: Vec<_> = slice.axes.iter().copied().chain(others).take(2).collect();
        let sliced = |set: &Region| {
            set[through.place].substitute(&|var| {
                (!axes.contains(&var.index())).then(|| through.values[var.index()].clone().into())
            })
        };
        Some(Plot { set: sliced(set), bad: sliced(&file.game.bad), file, axes, through, points })
    }

    /// Within so many columns and lines, if a few cells fit at all.
    pub fn lines(&self, width: usize, height: usize, budget: &Budget) -> Result<Text, Limit> {
        let up = self.axis(1, height.saturating_sub(4).clamp(3, MOST_CELLS[1]));
        let labels: Vec<_> = up
            .values
            .iter()
            .map(|value| if self.axes.len() > 1 { value.to_string() } else { String::new() })
            .collect();
        let gutter = labels.iter().map(String::len).max().unwrap_or(0);
        let across = self.axis(0, (width.saturating_sub(gutter + 3) / 2).clamp(3, MOST_CELLS[0]));
        let mut glyphs = self.cells([&across, &up], |cell| row![cell.glyph()], budget)?;
        for (position, mark) in self.in_drawing_order() {
            if let Some([x, y]) = self.locate(position, &across, &up) {
                let tone = if self.is_in_slice(position) { mark.tone() } else { Tone::Dim };
                glyphs[y][x] = row![tone.on(mark.glyph()), " "];
            }
        }
        let rows = glyphs.into_iter().zip(labels).rev().map(|(cells, label)| {
            cells
                .into_iter()
                .fold(
                    row![Tone::Dim.on(format!("{}{label} │", " ".repeat(gutter - label.len())))],
                    Line::and,
                )
                .trimmed()
        });
        let rule = row![Tone::Dim.on(format!(
            "{} └{}",
            " ".repeat(gutter),
            "─".repeat(2 * across.values.len())
        ))];
        let scale = row![" ".repeat(gutter + 2), Tone::Dim.on(across.scale())];
        Ok([self.caption()].into_iter().chain(rows).chain([rule, scale, self.legend()]).collect())
    }

    pub fn caption(&self) -> Line {
        let (space, shown) = (self.file.space(), word(&self.file, &self.through.clone().into()));
        let names: Vec<_> = self.axes.iter().map(|&at| space.name(space.now(at))).collect();
        let is_fixed = |part: &&str| {
            !part.split_once('=').is_some_and(|(name, _)| names.iter().any(|axis| axis == name))
        };
        let fixed = shown.text().split(' ').filter(is_fixed).collect::<Vec<_>>().join(" ");
        let directions =
            names.iter().zip(["across", "up"]).map(|(name, way)| format!("{name} {way}"));
        let lead = if fixed.is_empty() { "" } else { ", at " };
        say![directions.collect::<Vec<_>>().join(", "), lead, Tone::Word.on(fixed)]
    }

    fn legend(&self) -> Line {
        let areas = [Cell::Inside, Cell::Bad, Cell::BadInside].map(|cell| {
            (
                cell.tone().on(cell.glyph().text().chars().take(1).collect::<String>()),
                cell.meaning(),
            )
        });
        let marks = self.marks().map(|mark| (mark.tone().on(mark.glyph()), mark.meaning()));
        let entries = areas
            .into_iter()
            .chain(marks)
            .map(|(glyph, meaning)| row![glyph, Tone::Dim.on(format!(" {meaning}  "))]);
        let has_others = self.points.iter().any(|(point, _)| !self.is_in_slice(point));
        entries
            .fold(row![], Line::and)
            .and(Tone::Dim.on(if has_others { "(dim: off the slice)" } else { "" }))
            .trimmed()
            .prose()
    }

    /// Those that occur.
    pub fn marks(&self) -> impl Iterator<Item = Mark> {
        let all = [Mark::Positive, Mark::Negative, Mark::Linked, Mark::Latest];
        all.into_iter().filter(|mark| self.points.iter().any(|(_, own)| own == mark))
    }

    pub fn in_drawing_order(&self) -> Vec<&(Valuation, Mark)> {
        let mut points: Vec<_> = self.points.iter().collect();
        points.shared_sort_by_key(|(point, mark)| {
            (*mark == Mark::Latest, self.is_in_slice(point), *mark as u8)
        });
        points
    }

    /// It takes in the sample, and each place where a bound of the sets crosses it.
    pub fn axis(&self, which: usize, cells: usize) -> Axis {
        let Some(&variable) = self.axes.get(which) else { return Axis::single() };
        let var = self.file.space().now(variable);
        let mut wanted: Vec<_> =
            self.points.iter().map(|(point, _)| point.values[variable].clone()).collect();
        for formula in [&self.set, &self.bad] {
            formula.for_each_atom(&mut |atom| {
                let crossing =
                    atom.excess().and_then(|term| Some(-&(term.constant() / term.factor(var)?)));
                wanted.extend(crossing)
            });
        }
        Axis::covering(&wanted, var.sort(), cells)
    }

    /// By row from the bottom, then by column.
    pub fn cells<T>(
        &self,
        [across, up]: [&Axis; 2],
        show: impl Fn(Cell) -> T,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Limit> {
        let mut work = 0;
        [&self.set, &self.bad]
            .iter()
            .for_each(|set| set.for_each_atom(&mut |atom| work += atom.weight()));
        let cell = |values: [&_; 2]| {
            let mut point = Point::default();
            for (&variable, value) in self.axes.iter().zip(values) {
                point.set(self.file.space().now(variable), Clone::clone(value));
            }
            match (self.set.holds(&point), self.bad.holds(&point)) {
                (true, false) => Cell::Inside,
                (true, true) => Cell::BadInside,
                (false, true) => Cell::Bad,
                (false, false) => Cell::Outside,
            }
        };
        up.values
            .iter()
            .map(|y| {
                across
                    .values
                    .iter()
                    .map(|x| budget.spend(work).map(|()| show(cell([x, y]))))
                    .collect()
            })
            .collect()
    }

    fn locate(&self, position: &Valuation, across: &Axis, up: &Axis) -> Option<[usize; 2]> {
        let along = |which: usize, axis: &Axis| match self.axes.get(which) {
            Some(&variable) => axis.cell_of(&position.values[variable]),
            None => Some(0),
        };
        Some([along(0, across)?, along(1, up)?])
    }

    pub fn is_in_slice(&self, position: &Valuation) -> bool {
        let mut values = position.values.iter().zip(&self.through.values).enumerate();
        values.all(|(at, (own, fixed))| own == fixed || self.axes.contains(&at))
    }
}

/// The points that were known by the end of a round. Its counterexample, or the latest, comes last.
fn sample(state: &State, round: usize) -> Vec<(Valuation, Mark)> {
    let heard = state.refutations.stories().partition_point(|example| example.round <= round);
    let (examples, later) = state.refutations.examples().split_at(heard);
    let ends = examples.iter().filter_map(|example| example.violation.as_ref());
    let linked = ends.flat_map(|broken| broken.successor.iter().chain([&broken.position]));
    let linked = linked
        .filter(|word| state.answers.get(word).is_none())
        .map(|word| (word.clone(), Mark::Linked));
    let answers = state
        .answers
        .such_that(|_, _| true)
        .filter(|(word, ..)| later.iter().all(|example| example.position != *word));
    let answers = answers
        .map(|(word, member, _)| (word, if member { Mark::Positive } else { Mark::Negative }));
    let latest = examples.last().map(|example| (example.position.clone(), Mark::Latest));
    linked
        .chain(answers)
        .chain(latest)
        .map(|(word, mark)| (valuation(&word).clone(), mark))
        .collect()
}

impl Cell {
    fn glyph(self) -> Span {
        self.tone().on(["▒▒", "░░", "✗✗", "· "][self as usize])
    }

    fn tone(self) -> Tone {
        [Tone::Yes, Tone::No, Tone::Warn, Tone::Dim][self as usize]
    }

    pub fn meaning(self) -> &'static str {
        ["inside", "bad", "both", "outside"][self as usize]
    }
}

impl Mark {
    fn glyph(self) -> &'static str {
        ["o", "-", "+", "*"][self as usize]
    }

    fn tone(self) -> Tone {
        [Tone::Strong, Tone::No, Tone::Yes, Tone::Warn][self as usize]
    }

    pub fn meaning(self) -> &'static str {
        ["in an implication", "negative", "positive", "latest counterexample"][self as usize]
    }
}
