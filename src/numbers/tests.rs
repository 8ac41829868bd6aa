//! Random games that stay within a box, and what their positions mean one by one.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::strategy::Strategy;

use super::edge::Edge;
use super::game::Game;
use super::region::Region;
use super::space::{Space, Valuation, Variable};
use crate::game::Violation;
use crate::game::{Aim, Condition, DeadEnds, Objective};
use crate::linear::tests::{Statement, any_statement};
use crate::linear::{Comparison, Formula, Number, Sort, Term, Var};
use crate::testing::{budget, seeded};

/// The two integers stay between minus this and this. The third variable is a truth value.
const REACH: i64 = 4;
const PLACES: usize = 2;

#[derive(Clone, Copy, Debug)]
enum Change {
    By(i64),
    To(i64),
    /// By anything up to so much.
    UpTo(i64),
    /// To the other integer.
    Copy,
}

#[derive(Clone, Debug)]
struct Move {
    places: [usize; 2],
    guard: Option<Statement>,
    changes: [Change; 2],
    flips: bool,
}

#[derive(Clone, Debug)]
pub struct RandomGame {
    start: [i64; 2],
    bad: [Statement; PLACES],
    /// Where there is none, the players take a place each.
    owners: Option<[Statement; 2]>,
    moves: Vec<Move>,
    dead_ends: DeadEnds,
}

/// A game, and the moves of each position in the box, found without the engine.
pub struct Explicit {
    pub game: Game,
    pub moves: BTreeMap<Valuation, BTreeSet<Valuation>>,
}

pub fn any_region() -> impl Strategy<Value = [Statement; PLACES]> {
    [(); PLACES].map(|()| any_statement(2))
}

pub fn any_game() -> impl Strategy<Value = RandomGame> {
    let change = || {
        prop_oneof![
            3 => Just(Change::By(0)),
            5 => (-2..=2_i64).prop_map(Change::By),
            1 => (-2..=2_i64).prop_map(Change::To),
            1 => (1..=2_i64).prop_map(Change::UpTo),
            1 => Just(Change::Copy),
        ]
    };
    let guard = prop::option::weighted(0.3, any_statement(2));
    let one_move = ([0..PLACES, 0..PLACES], guard, [change(), change()], prop::bool::weighted(0.2))
        .prop_map(|(places, guard, changes, flips)| Move { places, guard, changes, flips });
    let rare = || [any_statement(1), any_statement(1)].prop_map(|both| Statement::All(both.into()));
    let owners = prop::option::weighted(0.3, any_region());
    let dead_ends = prop::sample::select(&DeadEnds::ALL[..]);
    (
        [-2..=2_i64, -2..=2_i64],
        [rare(), rare()],
        owners,
        prop::collection::vec(one_move, 2..8),
        dead_ends,
    )
        .prop_map(|(start, bad, owners, moves, dead_ends)| RandomGame {
            start,
            bad,
            owners,
            moves,
            dead_ends,
        })
}

/// A game with a `Goal` or a `Recur`, and now and then with chance.
pub fn any_pursuit() -> impl Strategy<Value = (RandomGame, Objective<[Statement; PLACES]>)> {
    let aim = prop::sample::select(&[Aim::Goal, Aim::Recur][..]);
    let objective = (aim, any_region(), prop::bool::weighted(0.2));
    (any_game(), objective.prop_map(|(aim, set, by_chance)| Objective { aim, set, by_chance }))
}

fn space() -> Space {
    let variables = [("x", Sort::Int), ("y", Sort::Int), ("on", Sort::Bool)];
    let variables = variables.map(|(name, sort)| Variable { name: name.to_owned(), sort });
    Space { places: vec!["S".to_owned(), "E".to_owned()], variables: variables.into() }
}

fn position(place: usize, values: [i64; 3]) -> Valuation {
    Valuation { place, values: values.map(Number::from).into() }
}

fn between(term: &Term, least: i64, most: i64) -> Formula {
    let side = |how, end: i64| Formula::compare(term, how, &end.into());
    side(Comparison::AtLeast, least).and(&side(Comparison::AtMost, most))
}

fn in_box(vars: [Var; 2]) -> Formula {
    Formula::all(vars.map(|var| between(&var.into(), -REACH, REACH)))
}

/// The positions of the box at which a statement holds.
pub fn region(statements: &[Statement; PLACES]) -> Region {
    let vars = [0, 1, 2].map(|at| space().now(at));
    statements.iter().map(|it| it.formula(vars).and(&in_box([vars[0], vars[1]]))).collect()
}

impl Move {
    fn guard(&self, space: &Space) -> Formula {
        let vars = [0, 1, 2].map(|at| space.now(at));
        self.guard.as_ref().map_or(Formula::truth(true), |guard| guard.formula(vars))
    }

    fn relation(&self, space: &Space) -> Formula {
        let [now, next] =
            [Space::now, Space::next].map(|it| [0, 1, 2].map(|at| Term::from(it(space, at))));
        let changes = (0..2).map(|at| match self.changes[at] {
            Change::By(step) => between(&(&next[at] - &now[at]), step, step),
            Change::To(value) => between(&next[at], value, value),
            Change::UpTo(most) => between(&(&next[at] - &now[at]), 0, most),
            Change::Copy => between(&(&next[at] - &now[1 - at]), 0, 0),
        });
        let flag = if self.flips {
            Formula::is_set(space.now(2)).not()
        } else {
            Formula::is_set(space.now(2))
        };
        let rest = [Formula::is_set(space.next(2)).iff(&flag), self.guard(space)];
        Formula::all(changes.chain(rest).chain([in_box([space.next(0), space.next(1)])]))
    }

    fn ends(&self, values: [i64; 3]) -> Vec<Valuation> {
        let [xs, ys] = [0, 1].map(|at| {
            let (least, most) = match self.changes[at] {
                Change::By(step) => (values[at] + step, values[at] + step),
                Change::To(value) => (value, value),
                Change::UpTo(most) => (values[at], values[at] + most),
                Change::Copy => (values[1 - at], values[1 - at]),
            };
            least.max(-REACH)..=most.min(REACH)
        });
        let flag = values[2] ^ i64::from(self.flips);
        xs.flat_map(|x| ys.clone().map(move |y| position(self.places[1], [x, y, flag]))).collect()
    }
}

impl RandomGame {
    pub fn explicit(&self) -> Explicit {
        let space = space();
        let mut moves = BTreeMap::<_, BTreeSet<_>>::new();
        let guards: Vec<_> = self.moves.iter().map(|it| it.guard(&space)).collect();
        let pairs = (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| (x, y)));
        for values in pairs.flat_map(|(x, y)| [[x, y, 0], [x, y, 1]]) {
            for from in (0..PLACES).map(|place| position(place, values)) {
                let open = self.moves.iter().zip(&guards);
                let open = open
                    .filter(|(it, guard)| it.places[0] == from.place && guard.holds(&from.point()));
                let ends = open.flat_map(|(it, _)| it.ends(values)).collect();
                moves.insert(from, ends);
            }
        }
        let edges = self
            .moves
            .iter()
            .flat_map(|it| Edge::split(&space, it.places[0], it.places[1], &it.relation(&space)));
        let edges = edges.collect();
        let [player0, player1] = [0, 1].map(|player| match &self.owners {
            Some(owners) => region(&[owners[player].clone(), owners[player].clone()]),
            None => (0..PLACES).map(|place| Formula::truth(place == player)).collect(),
        });
        let initial = space.only(&position(0, [self.start[0], self.start[1], 0]));
        let sets = [initial, region(&self.bad), player0, player1];
        Explicit { game: Game::new(space, sets, edges, self.dead_ends), moves }
    }
}

impl Explicit {
    /// Only half of the bad positions stay, or few games would be won.
    pub fn pursuing(mut self, objective: &Objective<[Statement; PLACES]>) -> Explicit {
        let Objective { aim, ref set, by_chance } = *objective;
        self.game.bad[0] = Formula::truth(false);
        Explicit {
            game: self.game.pursuing(Objective { aim, set: region(set), by_chance }),
            ..self
        }
    }

    /// The conditions that a set breaks at one position.
    pub fn breaks(&self, at: &Valuation, inside: &dyn Fn(&Valuation) -> bool) -> Vec<Condition> {
        let (game, ends) = (&self.game, &self.moves[at]);
        if !inside(at) {
            return game.initial.contains(at).then_some(Condition::Initial).into_iter().collect();
        }
        let is_obliged = game.dead_ends == DeadEnds::Lose || !ends.is_empty();
        let is_unsteered =
            game.player1.contains(at) || game.is_by_chance() && game.player0.contains(at);
        let is_over = game.aim() == Some(Aim::Goal) && self.has_arrived(at);
        let is_let_down = game.aim().is_some()
            && game.dead_ends == DeadEnds::Lose
            && !is_over
            && !self.goes_on(at);
        let broken = [
            (Condition::Bad, game.bad.contains(at)),
            (
                Condition::Existential,
                game.player0.contains(at) && is_obliged && !ends.iter().any(inside),
            ),
            (Condition::Universal, is_unsteered && !ends.iter().all(inside)),
            (Condition::Continuation, is_let_down && !game.player0.contains(at)),
        ];
        broken
            .into_iter()
            .filter_map(|(condition, is_broken)| is_broken.then_some(condition))
            .collect()
    }

    /// Whether play goes on from a position.
    pub fn goes_on(&self, at: &Valuation) -> bool {
        !self.game.owners(at).is_empty() && !self.moves[at].is_empty()
    }

    pub fn has_arrived(&self, at: &Valuation) -> bool {
        let is_goal = self.game.objective.as_ref().is_none_or(|it| it.set.contains(at));
        is_goal || self.game.dead_ends == DeadEnds::Safe && !self.goes_on(at)
    }

    /// Whether Player 0 can make the next position, or by chance may make it, one that is `good`.
    pub fn can_force(&self, at: &Valuation, good: &dyn Fn(&Valuation) -> bool) -> bool {
        let ends = &self.moves[at];
        self.goes_on(at)
            && if self.game.player1.contains(at) {
                ends.iter().all(good)
            } else {
                ends.iter().any(good)
            }
    }

    /// The positions that Player 0 wins.
    pub fn winning(&self) -> BTreeSet<Valuation> {
        let mut set: BTreeSet<_> = self.moves.keys().cloned().collect();
        loop {
            let is_sound = |at: &&Valuation| self.breaks(at, &|it| set.contains(it)).is_empty();
            let (mut kept, mut left): (BTreeSet<_>, BTreeSet<_>) =
                set.iter().filter(is_sound).cloned().partition(|at| self.has_arrived(at));
            while let nearer = Vec::from_iter(
                left.extract_if(.., |at| self.can_force(at, &|it| kept.contains(it))),
            ) && !nearer.is_empty()
            {
                kept.extend(nearer);
            }
            if kept.len() == set.len() {
                return set;
            }
            set = kept;
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_checker_finds_exactly_the_broken_conditions(
        (random, objective) in any_pursuit(),
        is_pursued in any::<bool>(),
        set in any_region(),
    ) {
        let explicit = if is_pursued { random.explicit().pursuing(&objective) } else { random.explicit() };
        let set = region(&set);
        let breaks = |at: &Valuation| explicit.breaks(at, &|it| set.contains(it));
        let violations = explicit.game.violations(&set, &budget()).unwrap();
        for condition in Condition::ALL.into_iter().chain([Condition::Continuation]) {
            let found = violations.iter().find(|it| it.condition == condition);
            prop_assert_eq!(found.is_some(), explicit.moves.keys().any(|at| breaks(at).contains(&condition)));
        }
        for Violation { condition, position, successor } in violations {
            prop_assert!(breaks(&position).contains(&condition));
            prop_assert!(successor.is_none_or(|it| explicit.moves[&position].contains(&it) && !set.contains(&it)));
        }
    }

    #[test]
    fn moves_and_images_are_those_of_the_relation(random in any_game(), set in any_region()) {
        let (Explicit { game, moves }, set) = (random.explicit(), region(&set));
        let (pre, post) = (game.pre(&set, &budget()).unwrap(), game.post(&set, &budget()).unwrap());
        let sources = moves.iter().filter(|(from, _)| set.contains(from));
        let reached: BTreeSet<_> = sources.flat_map(|(_, ends)| ends).collect();
        for (from, ends) in moves.iter().step_by(7) {
            let found = game.successors(from, 100, &budget()).unwrap();
            prop_assert_eq!(found.len(), ends.len());
            prop_assert!(found.iter().all(|end| ends.contains(end) && game.is_move(from, end)));
            prop_assert_eq!(game.is_move(from, from), ends.contains(from));
            prop_assert_eq!(pre.contains(from), ends.iter().any(|end| set.contains(end)));
            prop_assert_eq!(post.contains(from), reached.contains(from));
        }
    }
}
