//! The search for a short winning set: several ways in turn, with allowances that grow.

use std::sync::Arc;

use super::angles::{ANGLES, View, Viewed};
use super::pace::{Effort, Pace};
use super::search::Search;
use super::sets::Sets;
use super::short::Winning;
use super::{elimination, patterns};
use crate::automata::Dfa;
use crate::budget::{Budget, Limit};
use crate::game::{Target, Verdict};
use crate::learning::{Method, Strategy};
use crate::words::game::Game;
use crate::words::learn::{shrink, solve};
use crate::words::vocabulary::{Cases, Phrase, Place};

/// The rounds in which a smaller automaton is sought, and the shares that this gets.
const SHRINKING_ROUNDS: [usize; 2] = [2, 6];
const SHRINKING_SHARES: u64 = 4;
const PATTERN_SHARES: u64 = 4;

struct Seeker<'a> {
    game: &'a Arc<Game>,
    /// Winning sets to widen into patterns, until that is done.
    seeds: Vec<Dfa>,
    sets: Sets,
    searches: [Option<(View, Search)>; ANGLES.len()],
    best: Option<Cases>,
    /// The best cases up to the symmetry.
    folded: Option<Cases>,
    pace: Pace<'a>,
}

/// A short expression for some winning set, given one as an automaton.
pub fn short_set(
    game: &Arc<Game>,
    known: &Dfa,
    effort: Effort,
    budget: &Budget,
) -> Result<Option<Winning>, Limit> {
    let Some(wording) = &game.wording else { return Ok(None) };
    let (sets, pace) = (Sets::new(game), Pace::new(effort, budget));
    let mut seeker = Seeker {
        game,
        seeds: Vec::new(),
        sets,
        searches: Default::default(),
        best: None,
        folded: None,
        pace,
    };
    let ended = seeker.seek(known);
    let predicates = seeker.best.iter().flat_map(|best| &best.0).flat_map(|case| &case.predicates);
    let comparisons =
        predicates.filter_map(|&it| Some(seeker.sets.vocabulary.comparison(it)?.0.clone()));
    let comparisons: Vec<_> = comparisons.collect();
    seeker.pace.conclude(ended, |text, budget| {
        let set = Dfa::minimal(&wording.language(text, budget)?, game.alphabet.len(), budget)?;
        Ok(game.first_violation(&set, budget)?.is_none().then(|| Winning {
            text: Some(text.to_owned()),
            set,
            comparisons: comparisons.clone(),
        }))
    })
}

impl Seeker<'_> {
    fn seek(&mut self, known: &Dfa) -> Result<(), Limit> {
        let is_symbolic = !self.sets.vocabulary.frame.is_columns;
        while let Some(round) = self.pace.next_round() {
            let reach = if self.pace.effort == Effort::Glance { 0 } else { round };
            for at in (0..ANGLES.len()).filter(|&at| ANGLES[at].from_round <= reach) {
                self.seek_cases(at)?;
            }
            if is_symbolic && !self.pace.is_content() {
                self.seek_patterns(known, round)?;
                self.seek_regex(known, round)?;
            }
        }
        self.name_turns()?;
        // Columns of bits explain little, so they are the last resort.
        if self.pace.shortest().is_none() && !is_symbolic && self.pace.effort == Effort::Thorough {
            self.seek_regex(known, 0)?;
        }
        Ok(())
    }

    fn seek_cases(&mut self, at: usize) -> Result<(), Limit> {
        let (Seeker { sets, searches, best, folded, pace, .. }, angle) = (self, ANGLES[at]);
        // A generous set is of use only as a first answer, and so is a symmetry.
        let is_late = angle.is_generous || (angle.is_symmetric && folded.is_none());
        if pace.is_content() || (is_late && best.is_some()) {
            return Ok(());
        }
        pace.turn(angle.shares, |pace, budget| {
            if searches[at].is_none() {
                searches[at] = View::new(angle, sets, budget).map(|mut view| {
                    let search = Search::new(&Viewed { sets, view: &mut view });
                    (view, search)
                });
            }
            let Some((view, search)) = &mut searches[at] else { return Ok(()) };
            let mut problem = Viewed { sets, view };
            problem.resume();
            while !pace.is_content() {
                let start = if angle.is_symmetric { &*folded } else { &*best };
                let cases = search.improve(&mut problem, start.as_ref(), pace.ceiling(), budget)?;
                let unfolded = problem.unfolded(&cases);
                let is_shortest = pace.offer(problem.sets.vocabulary.text(&unfolded), budget);
                if is_shortest || !angle.is_symmetric {
                    *best = Some(unfolded);
                }
                if angle.is_symmetric {
                    *folded = Some(cases);
                }
            }
            Ok(())
        })
    }

    /// `E [[ x = u ]]` is no longer than `. [[ x = u ]]`, and says more.
    fn name_turns(&mut self) -> Result<(), Limit> {
        let Seeker { sets, best: Some(best), pace, .. } = self else { return Ok(()) };
        pace.last_turn(|pace, budget| {
            let is_turn = |&it: &usize| matches!(sets.vocabulary.phrase(it), Phrase::Symbol(_));
            let turns: Vec<_> = (0..sets.vocabulary.len()).step_by(2).filter(is_turn).collect();
            for (at, &turn) in (0..best.0.len()).flat_map(|at| turns.iter().map(move |it| (at, it)))
            {
                let places = best.0[at].predicates.iter().map(|&it| sets.vocabulary.place(it));
                if places.filter(|&place| place != Place::Whole).min() == Some(Place::Body) {
                    best.0[at].predicates.push(turn);
                    if !sets.judge(best, false, budget)? {
                        best.0[at].predicates.pop();
                    }
                }
            }
            pace.offer(sets.vocabulary.text(best), budget);
            Ok(())
        })
    }

    fn seek_patterns(&mut self, known: &Dfa, round: usize) -> Result<(), Limit> {
        let Seeker { game, seeds, sets, pace, .. } = self;
        if round == 0 {
            seeds.push(known.clone());
        }
        // The fewer words a set has, the wider the patterns that it avoids.
        if SHRINKING_ROUNDS.contains(&(round + 1)) {
            pace.turn(SHRINKING_SHARES, |_, budget| {
                let reachable = Strategy::single(Method::Tree, Target::Reachable);
                if let Verdict::Won(proof) = solve(game, reachable, budget).verdict {
                    let set = proof.into_inner().set;
                    seeds.extend((set != *known && !seeds.contains(&set)).then_some(set));
                }
                Ok(())
            })?;
        }
        pace.turn(PATTERN_SHARES, |pace, budget| {
            while let Some(seed) = seeds.last() {
                if let Some(cases) = patterns::forbidding(game, seed, &mut sets.vocabulary, budget)?
                {
                    pace.offer(sets.vocabulary.text(&cases), budget);
                }
                seeds.pop();
            }
            Ok(())
        })
    }

    fn seek_regex(&mut self, known: &Dfa, round: usize) -> Result<(), Limit> {
        let (game, speller, mut set) = (self.game, &self.sets.vocabulary.speller, known.clone());
        if SHRINKING_ROUNDS.contains(&round) && self.pace.effort == Effort::Thorough {
            self.pace.turn(SHRINKING_SHARES, |_, budget| {
                set = shrink(game, known, budget).set;
                Ok(())
            })?;
        } else if round > 0 {
            return Ok(());
        }
        self.pace.turn(1, |pace, budget| {
            let mut offer = |set: &Dfa| {
                let text = elimination::expression(set, speller, budget)?;
                text.into_iter().for_each(|text| _ = pace.offer(text, budget));
                Ok(())
            };
            offer(&set)?;
            offer(&elimination::thinned(game, &set, budget)?)
        })
    }
}

impl Winning {
    /// Looks for a winning set that is shorter to write than the `known` one.
    pub fn find(
        game: &Arc<Game>,
        known: &Dfa,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Winning, Limit> {
        let short = short_set(game, known, effort, budget)?;
        Ok(short.unwrap_or_else(|| Winning {
            set: known.clone(),
            text: None,
            comparisons: Vec::new(),
        }))
    }
}
