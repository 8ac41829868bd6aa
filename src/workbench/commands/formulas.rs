//! What the commands do differently in a game over numbers, and the `plot` command.

use std::path::Path;

use crate::arena::numbers::valuation;
use crate::arena::{Measure, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::file::{NumberFile, definition};
use crate::game::{Player, Verdict};
use crate::language::quoted;
use crate::linear::{Comparison, Formula};
use crate::numbers::Region;
use crate::numbers::learn::solve;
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
        file.numbers().and_then(|file| slice_of(&file, &self.plotted).ok()).unwrap_or_default()
    }

    pub fn plot(&mut self, text: Option<String>, path: Option<&Path>, budget: &Budget) -> Done {
        let whole = self.file();
        let file = whole
            .numbers()
            .ok_or_else(|| Failure::new("only a game with `int`, `real` or `bool` has a plot"))?;
        if let Some(text) = text {
            self.plotted = slice_of(&file, &text).map(|_| text)?;
        }
        let subject = if self.state().rounds.is_empty() {
            Subject::Winning
        } else {
            Subject::Hypothesis(None)
        };
        if let Some(path) = path {
            write_beside(&file, path, &self.formulas_as(&file, subject, Format::Svg, budget)?)?;
            return Ok(Reply::notice(format!("Wrote {}.", path.display())));
        }
        let (_, set, round) = self.named_region(&file, subject, budget)?;
        let plot = Plot::new(file, &set, self.state(), round, &self.slice());
        Ok(Reply::page(plot.lines(self.options.width, PLOT_LINES, budget)?))
    }

    pub fn formulas_as(
        &mut self,
        file: &NumberFile,
        subject: Subject,
        format: Format,
        budget: &Budget,
    ) -> Result<String, Failure> {
        Ok(match (format, subject) {
            (Format::Svg, _) => {
                let (name, set, round) = self.named_region(file, subject, budget)?;
                let title = format!("{}: {name}", file.source.title());
                Plot::new(*file, &set, self.state(), round, &self.slice()).to_svg(&title, budget)?
            }
            (Format::Smt2, Subject::Winning) => {
                file.write_smt(&self.winning_proof(budget)?).unwrap_or_default()
            }
            (Format::Smt2, Subject::Hypothesis(number)) => {
                file.write_smt(self.numbered_hypothesis(number)?.1).unwrap_or_default()
            }
            (Format::Smt2, _) => {
                return Err(Failure::new("smt2 is for the winning set or a hypothesis"));
            }
            (Format::Blocks | Format::Expression, _) => self.definitions(file, subject, budget)?,
            _ => {
                return Err(Failure::new(
                    "a set over numbers is exported as expression, smt2 or svg",
                ));
            }
        })
    }

    fn definitions(
        &mut self,
        file: &NumberFile,
        subject: Subject,
        budget: &Budget,
    ) -> Result<String, Failure> {
        Ok(match subject {
            Subject::Game => file.write_game(budget)?,
            Subject::Part(part) => definition(part.name(), &file.part_cases(part)),
            Subject::Hypothesis(number) => {
                file.write_proof("Hypothesis", self.numbered_hypothesis(number)?.1)
            }
            Subject::Winning => file.write_proof("Winning", &self.winning_proof(budget)?),
            Subject::Strategy if file.arena.aim().is_some() => measured_strategy(file, budget)?,
            Subject::Strategy => controller(file, &self.winning_proof(budget)?, budget)?
                .ok_or_else(|| Failure::new("Player 0 never moves, and has no strategy"))?,
            _ => return Err(Failure::new("this is for games over words")),
        })
    }

    /// A set with its name, and the last round whose points go with it.
    fn named_region(
        &mut self,
        file: &NumberFile,
        subject: Subject,
        budget: &Budget,
    ) -> Result<(String, Region, usize), Failure> {
        match subject {
            Subject::Hypothesis(number) => {
                let (number, proof) = self.numbered_hypothesis(number)?;
                Ok((format!("hypothesis {number}"), region(file, proof), number))
            }
            Subject::Winning => Ok((
                "a winning set".to_owned(),
                region(file, &self.winning_proof(budget)?),
                usize::MAX,
            )),
            Subject::Part(part) if let Some(set) = file.region(part) => {
                Ok((part.name().to_owned(), set.clone(), 0))
            }
            _ => Err(Failure::new(
                "a plot shows one set: winning, hypothesis, initial, bad, p0 or p1",
            )),
        }
    }
}

/// `None` if Player 0 never moves, or if staying in the set is not all that it must do.
pub fn controller(
    file: &NumberFile,
    proof: &Proof,
    budget: &Budget,
) -> Result<Option<String>, Limit> {
    let applies = file.arena.takes_part(Player::Zero) && file.arena.aim().is_none();
    let cases = applies.then(|| file.strategy_cases(&region(file, proof), budget)).transpose()?;
    Ok(cases.map(|cases| definition("Strategy", &cases)))
}

/// Under an objective, the winner's strategy is to lower a measure.
fn measured_strategy(file: &NumberFile, budget: &Budget) -> Result<String, Failure> {
    match solve(file.game, None, budget).verdict {
        Verdict::Won(_) if file.arena.is_by_chance() => {
            Err(Failure::new("Player 0 is chance, and has no strategy"))
        }
        Verdict::Won(proof) => {
            let how = "// Player 0 stays in the set and, short of the goal, lowers the measure.";
            Ok(format!("{how}\n{}", file.write_proof("Winning", &proof.into_inner().into())))
        }
        Verdict::Lost(loss) => {
            let traps: Vec<_> = loss.strategy.traps.iter().map(i64::to_string).collect();
            let measure = file.write_measure(&Measure::Numbers(loss.strategy.measure));
            Ok(format!(
                "// Player 1 lowers the measure until play ends. Where its first term is one of {},\n\
                 // the goal is out of reach, and Player 1 only keeps that term from rising.\n\
                 Measure = {measure};\n",
                traps.join(", ")
            ))
        }
        Verdict::Unknown(limit) => Err(limit.into()),
    }
}

fn region(file: &NumberFile, proof: &Proof) -> Region {
    proof.set.region().cloned().unwrap_or_else(|| file.space().nowhere())
}

/// Up to two variables, and then parts of a position.
fn slice_of(file: &NumberFile, text: &str) -> Result<Slice, Failure> {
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
    let fixed = file
        .notation
        .partial(file.space(), rest)
        .map_err(|error| Failure::in_text(rest, &error))?;
    Ok(Slice { axes, fixed })
}

/// The move that has the parts that are typed, and keeps as many other values as it can.
pub fn completed_move(
    file: &NumberFile,
    from: &Position,
    text: &str,
    budget: &Budget,
) -> Result<Position, Failure> {
    let (space, from) = (file.space(), valuation(from).clone());
    let given =
        file.notation.partial(space, text).map_err(|error| Failure::in_text(text, &error))?;
    let plain = given.over(&from);
    let has_value = |at: usize| {
        let equation = Formula::compare(
            &space.now(at).into(),
            Comparison::Equal,
            &plain.values[at].clone().into(),
        );
        Region::everywhere(space.places.len(), equation)
    };
    let (typed, open): (Vec<_>, Vec<_>) =
        (0..plain.values.len()).partition(|&at| given.values[at].is_some());
    let places =
        file.game.places().map(|place| Formula::truth(given.place.is_none_or(|it| it == place)));
    let mut target =
        typed.into_iter().fold(places.collect(), |target: Region, at| target.and(&has_value(at)));
    for keeping in open.into_iter().map(has_value) {
        if file.game.move_into(&from, &target.and(&keeping), budget)?.is_some() {
            target = target.and(&keeping);
        }
    }
    Ok(file.game.move_into(&from, &target, budget)?.unwrap_or(plain).into())
}
