//! The export of sets that are written out, and the `plot` command.

use std::path::Path;

use crate::arena::Set;
use crate::budget::Budget;
use crate::file::{Formulas, GameFile, definition};
use crate::language::quoted;
use crate::session::{Format, Subject};
use crate::view::{Plot, Slice};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::storage::write_beside;
use crate::workbench::{Done, Workbench};

/// Of a plot in a terminal that scrolls.
const PLOT_LINES: usize = 22;

impl Workbench {
    /// The axes and the fixed values of the last `plot`.
    pub fn slice(&self) -> Slice {
        let file = &self.state().file;
        Plot::suits(file)
            .then(|| slice_of(file, &self.recent.plotted).ok())
            .flatten()
            .unwrap_or_default()
    }

    pub fn plot(&mut self, text: Option<String>, path: Option<&Path>, budget: &Budget) -> Done {
        let file = Some(self.file()).filter(|file| Plot::suits(file)).ok_or_else(no_plot)?;
        if let Some(text) = text {
            self.recent.plotted = slice_of(&file, &text).map(|_| text)?;
        }
        let subject = if self.state().rounds.is_empty() {
            Subject::Winning
        } else {
            Subject::Hypothesis(None)
        };
        if let Some(path) = path {
            write_beside(&file, path, &self.plot_as_svg(&file, subject, budget)?)?;
            return Ok(Reply::notice(format!("Wrote {}.", path.display())));
        }
        let (_, set, round) = self.named_set(&file, subject, budget)?;
        let plot =
            Plot::new(&file, &set, self.state(), round, &self.slice()).ok_or_else(no_plot)?;
        Ok(Reply::page(plot.lines(self.options.width, PLOT_LINES, budget)?))
    }

    pub fn formulas_as(
        &mut self,
        file: &GameFile,
        formulas: &dyn Formulas,
        subject: Subject,
        format: Format,
        budget: &Budget,
    ) -> Result<String, Failure> {
        Ok(match (format, subject) {
            (Format::Svg, _) => self.plot_as_svg(file, subject, budget)?,
            (Format::Smt2, Subject::Winning) => formulas.smt(&self.winning_proof(budget)?),
            (Format::Smt2, Subject::Hypothesis(number)) => {
                formulas.smt(self.numbered_hypothesis(number)?.1)
            }
            (Format::Smt2, _) => {
                return Err(Failure::new("smt2 is for the winning set or a hypothesis"));
            }
            (Format::Blocks | Format::Expression, _) => {
                self.definitions(file, formulas, subject, budget)?
            }
            _ => {
                return Err(Failure::new(
                    "a set over numbers is exported as expression, smt2 or svg",
                ));
            }
        })
    }

    fn definitions(
        &mut self,
        file: &GameFile,
        formulas: &dyn Formulas,
        subject: Subject,
        budget: &Budget,
    ) -> Result<String, Failure> {
        Ok(match subject {
            Subject::Game => file.dialect().write_game(budget)?,
            Subject::Part(part) => definition(part.name(), &formulas.part_lines(part)),
            Subject::Hypothesis(number) => {
                file.write_proof("Hypothesis", self.numbered_hypothesis(number)?.1)
            }
            Subject::Winning => file.write_proof("Winning", &self.winning_proof(budget)?),
            Subject::Strategy if file.arena.aim().is_some() => {
                formulas.measured_strategy(budget)?.ok_or_else(Failure::of_chance)?
            }
            Subject::Strategy => formulas
                .controller(&self.winning_proof(budget)?, budget)?
                .ok_or_else(|| Failure::new("Player 0 never moves, and has no strategy"))?,
            _ => return Err(Failure::new("this is for games over words")),
        })
    }

    fn plot_as_svg(
        &mut self,
        file: &GameFile,
        subject: Subject,
        budget: &Budget,
    ) -> Result<String, Failure> {
        let (name, set, round) = self.named_set(file, subject, budget)?;
        let plot = Plot::new(file, &set, self.state(), round, &self.slice()).ok_or_else(no_plot)?;
        Ok(plot.to_svg(&format!("{}: {name}", file.source.title()), budget)?)
    }

    /// A set with its name, and the last round whose points go with it.
    fn named_set(
        &mut self,
        file: &GameFile,
        subject: Subject,
        budget: &Budget,
    ) -> Result<(String, Set, usize), Failure> {
        match subject {
            Subject::Hypothesis(number) => {
                let (number, proof) = self.numbered_hypothesis(number)?;
                Ok((format!("hypothesis {number}"), proof.set.clone(), number))
            }
            Subject::Winning => {
                Ok(("a winning set".to_owned(), self.winning_proof(budget)?.set, usize::MAX))
            }
            Subject::Part(part)
                if let Some(set) = file.dialect().formulas().and_then(|it| it.part_set(part)) =>
            {
                Ok((part.name().to_owned(), set, 0))
            }
            _ => Err(Failure::new(
                "a plot shows one set: winning, hypothesis, initial, bad, p0 or p1",
            )),
        }
    }
}

/// Up to two variables, and then parts of a position.
fn slice_of(file: &GameFile, text: &str) -> Result<Slice, Failure> {
    let (mut axes, mut rest) = (Vec::new(), text.trim_start());
    while let Some(name) = rest.split_whitespace().next()
        && let Some(variable) = file.notation.variable(name.trim_matches(['"', ',']))
    {
        if axes.len() == 2 || axes.contains(&variable) {
            return Err(Failure::new(format!(
                "a plot has two different axes, so {} is one too many",
                quoted(name)
            )));
        }
        axes.push(variable);
        rest = rest[name.len()..].trim_start();
    }
    Slice::through(file, axes, rest).map_err(|error| Failure::in_text(rest, &error))
}

fn no_plot() -> Failure {
    Failure::new("only a game with `int`, `real` or `bool` has a plot")
}
