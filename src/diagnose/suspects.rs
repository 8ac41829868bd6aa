//! Findings that depend on whether play reaches a set. Each set is exact, for all sizes.

use super::concern::Concern;
use super::findings::{Finding, Problem, Severity};
use super::subject::{Sources, Subject};
use super::values::values;
use crate::arena::{Parts, Subset};
use crate::budget::{Budget, Limit};
use crate::file::Check;
use crate::game::{DeadEnds, Player};
use crate::language::{Claim, Part};

/// Each is a search of its own.
const MOST_VALUES: usize = 64;

pub struct Suspect {
    pub finding: Finding,
    pub set: Subset,
    pub concern: Concern,
}

type Suspects = Result<Vec<Suspect>, Limit>;

impl Subject<'_> {
    pub fn suspects(&self, check: Check, budget: &Budget) -> Suspects {
        let (arena, Parts { initial, bad, players: [zero, one], goal }) = (self.arena, &self.parts);
        match check {
            Check::Expectations => self.expectations(budget),
            Check::UnownedInitial => {
                let unowned = arena.without(initial, &[self.accounted(budget)?], budget)?;
                self.if_any(Problem::UnownedInitial, Part::Initial, unowned, budget)
            }
            Check::UnownedTarget => self.unowned_target(budget),
            Check::OwnersOverlap => self.if_any(
                Problem::OwnersOverlap,
                Part::Player1,
                arena.both(zero, one, budget)?,
                budget,
            ),
            Check::DeadEnd => self.if_any(
                Problem::DeadEnd,
                Part::Player0,
                self.without_move(Player::Zero, budget)?,
                budget,
            ),
            Check::Standstill { warns } => self.standstill(warns, budget),
            Check::OutOfRange => self.out_of_range(budget),
            // The others say that play misses something, which is no news if there is no play.
            _ if !self.has_play(budget)? => Ok(Vec::new()),
            Check::UnreachableGoal => match goal.as_ref().zip(arena.aim()) {
                Some((goal, aim)) if !arena.is_empty(goal, budget)? => {
                    let safe = arena.without(goal, &[bad], budget)?;
                    Ok(vec![self.if_missed(Problem::GoalUnreachable, Part::Objective(aim), safe)])
                }
                _ => Ok(Vec::new()),
            },
            Check::IdlePlayers | Check::UnreachableBad if self.file.is_one_player() => {
                Ok(Vec::new())
            }
            Check::IdlePlayers => self.idle_players(budget),
            Check::UnreachableBad if arena.is_empty(bad, budget)? => Ok(Vec::new()),
            Check::UnreachableBad => {
                Ok(vec![self.if_missed(Problem::BadUnreachable, Part::Bad, bad.clone())])
            }
            Check::DeadRules { prefers_play } => self.dead_rules(prefers_play, budget),
            Check::UnreachedValues => self.unreached_values(budget),
        }
    }

    /// For a set that should be empty.
    fn if_any(&self, problem: Problem, part: Part, set: Subset, budget: &Budget) -> Suspects {
        let Some(witness) = self.arena.witness(&set, budget)? else { return Ok(Vec::new()) };
        let is_harmless = problem == Problem::DeadEnd && self.arena.dead_ends() == DeadEnds::Safe;
        let severity = if is_harmless { Severity::Note } else { Severity::Warning };
        let finding = Finding::new(problem, severity, self.file.line_of(part));
        Ok(vec![Suspect {
            finding: finding.shown_by(Some(witness)),
            set,
            concern: Concern::Weighs,
        }])
    }

    /// For a set that play should reach.
    fn if_missed(&self, problem: Problem, part: Part, set: Subset) -> Suspect {
        let finding = Finding::new(problem, Severity::Warning, self.file.line_of(part));
        Suspect { finding, set, concern: Concern::IfMissed }
    }

    fn expectations(&self, budget: &Budget) -> Suspects {
        let mut suspects = Vec::new();
        for expectation in self.file.dialect().expectations(budget)? {
            let concern = Concern::Expected(matches!(expectation.claim, Claim::Reachable(_)));
            if let Claim::Reachable(set) | Claim::Unreachable(set) = expectation.claim {
                let finding = Finding::expecting(self.file, &expectation.span)
                    .shown_by(self.arena.witness(&set, budget)?);
                suspects.push(Suspect { finding, set, concern });
            }
        }
        Ok(suspects)
    }

    fn unowned_target(&self, budget: &Budget) -> Suspects {
        let exit = self.arena.exit(self.in_play(budget)?, self.accounted(budget)?, budget)?;
        let Some(((from, to), set)) = exit else { return Ok(Vec::new()) };
        let line = self.file.dialect().lines_allowing(&from, &to, budget)?.first().copied();
        let finding = Finding::new(Problem::UnownedTarget(to), Severity::Warning, line);
        Ok(vec![Suspect { finding: finding.shown_by(Some(from)), set, concern: Concern::Weighs }])
    }

    fn idle_players(&self, budget: &Budget) -> Suspects {
        let (arena, mut suspects) = (self.arena, Vec::new());
        for (player, part) in Player::BOTH.into_iter().zip([Part::Player0, Part::Player1]) {
            let own = &self.parts.players[player as usize];
            if !arena.is_empty(own, budget)? {
                let can_move = arena.both(own, self.movable(budget)?, budget)?;
                let set = arena.without(&can_move, &[&self.parts.bad], budget)?;
                suspects.push(self.if_missed(Problem::IdlePlayer(player), part, set));
            }
        }
        Ok(suspects)
    }

    /// Safe positions at which Player 1 has no move.
    fn standstill(&self, warns: bool, budget: &Budget) -> Suspects {
        let (mut set, is_alone) =
            (self.without_move(Player::One, budget)?, self.file.is_one_player());
        // A lone process often has nobody to deal with.
        if is_alone && !warns {
            set = self.arena.without_loners(set, budget)?;
        }
        let problem = if is_alone { Problem::Deadlock } else { Problem::StuckEnvironment };
        let severity = if warns { Severity::Warning } else { Severity::Note };
        let finding = Finding::new(problem, severity, self.file.line_of(Part::Transition));
        Ok(vec![Suspect { finding, set, concern: Concern::IfReached }])
    }

    fn dead_rules(&self, prefers_play: bool, budget: &Budget) -> Suspects {
        let (file, arena, mut suspects) = (self.file, self.arena, Vec::new());
        for Sources { way, all, in_play } in self.sources(budget)? {
            let is_in_play = prefers_play && !arena.is_empty(&in_play, budget)?;
            let witness = arena.witness(if is_in_play { &in_play } else { &all }, budget)?;
            let step = witness.as_ref().map(|from| arena.step(&way.moves, from, budget));
            let (would_reach, fits) =
                (step.transpose()?.flatten(), file.dialect().fits(&way, budget)?);
            let (title, is_named) = (file.title_of(&way), way.name.is_some());
            let problem = Problem::DeadRule { title, is_named, would_reach, fits };
            let severity = if fits { Severity::Note } else { Severity::Warning };
            let finding = Finding::new(problem, severity, Some(file.line_at(way.span.start)));
            let before = way.within.map(|outer| suspects.len() - outer);
            suspects.push(Suspect {
                finding: finding.shown_by(witness),
                set: in_play,
                concern: before.map_or(Concern::IfMissed, Concern::IfAloneMissed),
            });
        }
        Ok(suspects)
    }

    /// Positions in play at which a rule's guard holds, and only a field's range forbids the move.
    fn out_of_range(&self, budget: &Budget) -> Suspects {
        let (file, arena, mut suspects) = (self.file, self.arena, Vec::new());
        for way in file.dialect().cut_off(budget)? {
            let (problem, line) =
                (Problem::OutOfRange(file.title_of(&way)), file.line_at(way.span.start));
            suspects.push(Suspect {
                finding: Finding::new(problem, Severity::Warning, Some(line)),
                set: arena.both(
                    self.in_play(budget)?,
                    &arena.domain(&way.moves, budget)?,
                    budget,
                )?,
                concern: Concern::IfReached,
            });
        }
        Ok(suspects)
    }

    /// The values that the game means play to reach: those that some position in play holds.
    fn unreached_values(&self, budget: &Budget) -> Suspects {
        let (in_play, mut suspects) = (self.in_play(budget)?, Vec::new());
        for value in values(self.file).into_iter().take(MOST_VALUES) {
            let set = self.arena.holding(&value.symbols, budget)?;
            if let Some(witness) = self.arena.witness_of_both(&set, in_play, budget)? {
                let line = Some(value.line);
                let finding = Finding::new(Problem::UnreachedValue(value), Severity::Note, line)
                    .shown_by(Some(witness));
                suspects.push(Suspect { finding, set, concern: Concern::IfMissed });
            }
        }
        Ok(suspects)
    }
}
