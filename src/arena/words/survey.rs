//! Whether play reaches some words, whoever chooses the moves: searched size by size, and then
//! proved for all sizes where a learner can.

use std::sync::Arc;

use super::language;
use crate::arena::{Allowances, InPlay, Need, Position, Reach, Subset, Surveyed, within_allowance};
use crate::automata::{Nfa, Slicer, Word};
use crate::budget::{Budget, Limit};
use crate::game::Verdict;
use crate::learning::Strategy;
use crate::words::Game;
use crate::words::learn::solve;
use crate::words::solve::Solver;

/// With fewer sizes, that play misses something says too little to report.
const SIZES_THAT_COUNT: usize = 4;
const SIZES_SEARCHED: usize = 12;
const LONGEST_SEARCHED: usize = 512;

/// Languages, each with what is known of whether play reaches it.
struct Survey<'a> {
    game: Arc<Game>,
    in_play: InPlay<'a>,
    solver: Solver,
    targets: Vec<(Nfa, Reach)>,
    /// How many lengths with play were searched.
    sizes: usize,
}

pub(super) fn survey(
    game: &Arc<Game>,
    targets: Vec<(Subset, Need)>,
    in_play: InPlay,
    work: Allowances,
    budget: &Budget,
) -> Result<Vec<Surveyed>, Limit> {
    let (words, needs): (Vec<_>, Vec<_>) =
        targets.into_iter().map(|(set, need)| (language(&set).clone(), need)).unzip();
    let mut survey = Survey::search(game, in_play, words, &needs, &budget.allow(work.search))?;
    survey.prove(
        |at| matches!(needs[at], Need::Proof | Need::Expectation),
        &budget.allow(work.proof),
    )?;
    survey.prove(|at| needs[at] == Need::Expectation, &budget.allow(work.expectation))?;
    let surveyed = |at| Surveyed { reach: survey.reach(at).clone(), is_missed: survey.misses(at) };
    Ok((0..needs.len()).map(surveyed).collect())
}

impl<'a> Survey<'a> {
    /// Searches from the shortest words up, until the allowance of work is used.
    fn search(
        game: &Arc<Game>,
        in_play: InPlay<'a>,
        targets: Vec<Nfa>,
        needs: &[Need],
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let known = |words: Nfa| {
            let reach = if words.is_empty() { Reach::Never } else { Reach::Unknown };
            (words, reach)
        };
        let (game, targets) = (Arc::clone(game), targets.into_iter().map(known).collect());
        let mut survey =
            Survey { solver: Solver::new(Arc::clone(&game)), game, in_play, targets, sizes: 0 };
        within_allowance(survey.search_lengths(needs, budget)).map(|_| survey)
    }

    fn reach(&self, target: usize) -> &Reach {
        &self.targets[target].1
    }

    /// Whether play misses a target, at all sizes or at enough of them to be worth a report.
    fn misses(&self, target: usize) -> bool {
        match self.reach(target) {
            Reach::Never | Reach::NotUpTo(LONGEST_SEARCHED) => true,
            Reach::NotUpTo(_) => self.sizes >= SIZES_THAT_COUNT,
            _ => false,
        }
    }

    /// Settles the `wanted` targets for all sizes, as far as the allowance goes. One invariant
    /// often excludes them all, so half of the work goes to that.
    fn prove(&mut self, wanted: impl Fn(usize) -> bool, budget: &Budget) -> Result<(), Limit> {
        let mut open: Vec<usize> = (0..self.targets.len()).filter(|&at| wanted(at)).collect();
        let together = budget.allow(budget.work_left() / 2);
        loop {
            open.retain(|&at| self.reach(at).is_open());
            if open.len() < 2 || within_allowance(self.decide(&open, &together))?.is_none() {
                break;
            }
        }
        let share = (budget.work_left() - together.work().min(budget.work_left() / 2))
            / open.len().max(1) as u64;
        open.iter().try_for_each(|&at| {
            within_allowance(self.decide(&[at], &budget.allow(share))).map(drop)
        })
    }

    fn search_lengths(&mut self, needs: &[Need], budget: &Budget) -> Result<(), Limit> {
        let mut slicers: Vec<_> =
            self.targets.iter().map(|(words, _)| Slicer::new(words.clone())).collect();
        let longest = self.game.greatest_length_in_play();
        for length in 0..=LONGEST_SEARCHED {
            let is_wanted = |at| needs[at] != Need::Nothing && self.reach(at).is_open();
            if self.sizes == SIZES_SEARCHED || !(0..needs.len()).any(is_wanted) {
                break;
            }
            let reachable = self.solver.reachable(length, budget)?;
            let has_play = !reachable.is_empty();
            for ((_, reach), slicer) in self.targets.iter_mut().zip(&mut slicers) {
                if has_play && reach.is_open() {
                    let words = slicer.of_length(length, self.solver.sets(), budget)?;
                    let reached = self.solver.sets().intersection(words, reachable, budget)?;
                    if !reached.is_empty()
                        && let Some(word) = self.solver.nearest_reached(reached, length, budget)?
                        && let Some(play) = self.solver.route_to(&word, budget)?
                    {
                        *reach = Reach::Reached(play.into_iter().map(Position::from).collect());
                    }
                }
            }
            self.sizes += usize::from(has_play);
            for (_, reach) in self.targets.iter_mut().filter(|(_, reach)| reach.is_open()) {
                match longest {
                    Some(longest) if longest <= length => *reach = Reach::Never,
                    _ if self.sizes > 0 => *reach = Reach::NotUpTo(length),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Solves the game in which one player makes every move and these targets are bad. That settles
    /// all of them, or at least one.
    fn decide(&mut self, targets: &[usize], budget: &Budget) -> Result<(), Limit> {
        let words: Vec<_> = targets.iter().map(|&at| &self.targets[at].0).collect();
        let avoiding = Arc::new(Game {
            bad: Nfa::union(&words, budget)?.reduced(budget)?,
            player0: Nfa::nothing(),
            player1: language((self.in_play)(budget)?).clone(),
            objective: None,
            wording: None,
            ..Game::clone(&self.game)
        });
        let play: Option<Vec<Word>> = match solve(&avoiding, Strategy::default(), budget).verdict {
            Verdict::Won(_) => None,
            Verdict::Lost(defeat) => Some(defeat.positions().cloned().collect()),
            Verdict::Unknown(limit) => return Err(limit),
        };
        for &at in targets {
            let (words, reach) = &mut self.targets[at];
            match &play {
                None => *reach = Reach::Never,
                Some(play) if words.accepts(&play[play.len() - 1]) => {
                    *reach = Reach::Reached(play.iter().cloned().map(Position::from).collect())
                }
                Some(_) => {}
            }
        }
        Ok(())
    }
}
