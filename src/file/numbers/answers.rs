//! Answers over numbers, where every set is a formula already.

use super::{NumberFile, definition};
use crate::arena::numbers::{formula, neighbours, valuation, whole};
use crate::arena::{Direction, Measure, Position, Proof, Set};
use crate::budget::{Budget, Limit};
use crate::file::Formulas;
use crate::file::answers::{Answering, Answers, Effort};
use crate::formats::smt;
use crate::game::{Player, Verdict};
use crate::language::Part;
use crate::numbers::learn::solve;

/// The longest answer that `solve` prints unasked, and the work that its strategy gets.
const AT_A_GLANCE: usize = 1500;
const GLANCE_WORK: u64 = 5_000_000;

impl Answering for NumberFile<'_> {
    fn answers(
        &self,
        verdict: &Verdict<Proof>,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Answers, Limit> {
        let Verdict::Won(proof) = verdict else { return Ok(Answers::default()) };
        let is_thorough = effort == Effort::Thorough;
        let is_shown = |text: &String| is_thorough || text.len() <= AT_A_GLANCE;
        let work = if is_thorough { budget.work_left() } else { GLANCE_WORK };
        let strategy = budget.within(work, |budget| self.controller(proof, budget))?;
        Ok(Answers {
            winning: Some(self.write_proof("Winning", proof)).filter(is_shown),
            strategy: strategy.flatten().filter(is_shown),
            lost: None,
        })
    }
}

impl Formulas for NumberFile<'_> {
    fn in_line(&self, set: &Set) -> String {
        set.region().map(|set| self.space().show_region(set)).unwrap_or_default()
    }

    fn set_lines(&self, set: &Set) -> Vec<String> {
        set.region().map(|set| self.cases(set)).unwrap_or_default()
    }

    fn part_lines(&self, part: Part) -> Vec<String> {
        self.part_cases(part)
    }

    fn part_set(&self, part: Part) -> Option<Set> {
        self.region(part).cloned().map(Set::Formula)
    }

    fn move_lines(&self, at: &Position, direction: Direction) -> Vec<String> {
        self.cases(&neighbours(self.game, valuation(at), direction))
    }

    fn has_free_choice(&self, at: &Position) -> bool {
        self.game.edges_from(valuation(at).place).iter().any(|edge| edge.has_choice())
    }

    fn smt(&self, proof: &Proof) -> String {
        smt::write_proof(self.game, &whole(proof))
    }

    fn controller(&self, proof: &Proof, budget: &Budget) -> Result<Option<String>, Limit> {
        let applies = self.arena.takes_part(Player::Zero) && self.arena.aim().is_none();
        let cases = applies.then(|| self.strategy_cases(formula(proof), budget)).transpose()?;
        Ok(cases.map(|cases| definition("Strategy", &cases)))
    }

    fn measured_strategy(&self, budget: &Budget) -> Result<Option<String>, Limit> {
        match solve(self.game, None, budget).verdict {
            Verdict::Won(_) if self.arena.is_by_chance() => Ok(None),
            Verdict::Won(proof) => {
                let how =
                    "// Player 0 stays in the set and, short of the goal, lowers the measure.";
                Ok(Some(format!(
                    "{how}\n{}",
                    self.write_proof("Winning", &proof.into_inner().into())
                )))
            }
            Verdict::Lost(loss) => {
                let traps: Vec<_> = loss.strategy.traps.iter().map(i64::to_string).collect();
                let measure = self.write_measure(&Measure::Numbers(loss.strategy.measure));
                Ok(Some(format!(
                    "// Player 1 lowers the measure until play ends. Where its first term is one of {},\n\
                 // the goal is out of reach, and Player 1 only keeps that term from rising.\n\
                 Measure = {measure};\n",
                    traps.join(", ")
                )))
            }
            Verdict::Unknown(limit) => Err(limit),
        }
    }
}
