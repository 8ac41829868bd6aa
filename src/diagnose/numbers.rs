//! Lint and coverage for a game over numbers. The findings are those over words; whether play
//! reaches a set is decided by the solvers, each time within an allowance.

use super::closest::NearMiss;
use super::coverage::{Coverage, RuleUse, Value, ValueUse, values};
use super::findings::{Finding, Problem, Severity};
use super::reach::{Reach, within_allowance};
use super::suspects::Concern;
use crate::arena::{position_of, route, word_of};
use crate::automata::{Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::file::{NumberFile, Way};
use crate::game::{Aim, DeadEnds, Player};
use crate::language::{Claim, Part};
use crate::linear::{Comparison, Formula};
use crate::numbers::{Edge, Game, Position, Region};

/// A finding that depends on whether play reaches a set.
struct Suspect(Finding, Region, Concern);

type Suspects = Result<Vec<Suspect>, Limit>;

/// The findings that need no search of play.
pub(super) fn of_parts(file: &NumberFile, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let mut findings = Vec::new();
    if let Some(word) = example(file, &file.game.initial.and(&file.game.bad), budget)? {
        let finding =
            Finding::new(Problem::InitialBad, Severity::Error, file.line_of(Part::Initial));
        findings.push(finding.shown_by(Some(word)));
    }
    if let Some(goal) =
        file.region(Part::Objective(Aim::Goal)).filter(|_| file.game.aim() == Some(Aim::Goal))
        && let Some(word) = example(file, &file.game.initial.and(goal), budget)?
    {
        let is_all = example(file, &file.game.initial.without(goal), budget)?.is_none();
        let severity = if is_all { Severity::Warning } else { Severity::Note };
        let finding =
            Finding::new(Problem::InitialGoal(is_all), severity, file.line_of(Part::Initial));
        findings.push(finding.shown_by(Some(word)));
    }
    for part in file.parts() {
        let set = file.region(part).cloned().map_or_else(|| file.game.movable(budget), Ok)?;
        if example(file, &set, budget)?.is_none() {
            findings.extend(Finding::of_empty(file, part));
        }
    }
    Ok(findings)
}

/// `building` bounds each kind of suspect, `search` all of their searches together, and
/// `expectation` each search that one of the game's own tests asks for.
pub(super) fn of_play(
    file: &NumberFile,
    [building, search, expectation]: [u64; 3],
    budget: &Budget,
) -> Result<Vec<Finding>, Limit> {
    let mut suspects = Vec::new();
    for kind in [expectations, ownership, goal, idleness, dead_rules] {
        suspects
            .extend(within_allowance(kind(file, &budget.allow(building)))?.into_iter().flatten());
    }
    let share = search / suspects.len().max(1) as u64;
    let judged = suspects.into_iter().map(|Suspect(finding, set, concern)| {
        let extra = if matches!(concern, Concern::Expected(_)) { expectation } else { 0 };
        let reach = reach(file.game, &set, &budget.allow(share + extra))?;
        let misses = reach == Reach::Never;
        Ok(concern.weigh(Finding { reach, ..finding }, misses))
    });
    judged.filter_map(Result::transpose).collect()
}

pub(super) fn coverage(file: &NumberFile, work: u64, budget: &Budget) -> Result<Coverage, Limit> {
    let (ways, values) = (file.ways(budget)?, values(file));
    let share = work / (ways.len() + values.len()).max(1) as u64;
    let rules = ways.iter().map(|way| {
        let mut reach = reach(file.game, &sources(file, way, budget)?, &budget.allow(share))?;
        if let Reach::Reached(play) = &mut reach {
            let last = position_of(&play[play.len() - 1]);
            play.extend(
                step(file, &way.edges, &last, &file.space().everywhere(), budget)?
                    .as_ref()
                    .map(word_of),
            );
        }
        let lines = file.line_at(way.span.start)..=file.line_at(way.span.end);
        Ok(RuleUse {
            title: title(file, way),
            is_named: way.name.is_some(),
            is_inner: false,
            lines,
            reach,
        })
    });
    let values = values.into_iter().map(|value| {
        Ok(ValueUse {
            reach: reach(file.game, &at_symbol(file, &value), &budget.allow(share))?,
            value,
        })
    });
    Ok(Coverage {
        rules: rules.collect::<Result<_, Limit>>()?,
        values: values.collect::<Result<_, Limit>>()?,
    })
}

/// The rule whose body gets the most of a wanted move right.
pub(super) fn closest_rule(
    file: &NumberFile,
    from: &[Symbol],
    to: &[Symbol],
    budget: &Budget,
) -> Result<Option<NearMiss>, Limit> {
    let (from, to, mut misses) = (position_of(from), position_of(to), Vec::new());
    for way in file.ways(budget)? {
        let Some(rule) = way.name else { continue };
        let Some((of_body, _)) =
            nearest(file, &file.unguarded(&rule, budget)?, &from, &to, budget)?
        else {
            continue;
        };
        let (of_rule, end) = nearest(file, &way.edges, &from, &to, budget)?.unzip();
        let (line, nearest) =
            (file.line_of_rule(&rule), end.map(|end| (word_of(&from), word_of(&end))));
        let miss = NearMiss { rule, line, only_guard_fails: of_body == 0, nearest };
        misses.push(((of_body, of_rule.unwrap_or(usize::MAX)), miss));
    }
    Ok(misses.into_iter().min_by_key(|(distances, _)| *distances).map(|(_, miss)| miss))
}

/// A move that agrees with `to` in one variable after another, and in how much it differs.
fn nearest(
    file: &NumberFile,
    edges: &[Edge],
    from: &Position,
    to: &Position,
    budget: &Budget,
) -> Result<Option<(usize, Position)>, Limit> {
    let (space, mut ends) = (file.space(), Vec::new());
    for edge in edges.iter().filter(|edge| edge.from == from.place) {
        let mut agreed = Formula::truth(true);
        let Some(mut end) = edge.step(space, from, &agreed, budget)? else { continue };
        let mut distance = usize::from(edge.to != to.place);
        for (var, value) in space.vars().zip(&to.values) {
            let wanted = agreed.and(&Formula::compare(
                &var.into(),
                Comparison::Equal,
                &value.clone().into(),
            ));
            match edge.step(space, from, &wanted, budget)? {
                Some(closer) => (end, agreed) = (closer, wanted),
                None => distance += 1,
            }
        }
        ends.push((distance, end));
    }
    Ok(ends.into_iter().min_by_key(|(distance, _)| *distance))
}

fn expectations(file: &NumberFile, budget: &Budget) -> Suspects {
    let mut suspects = Vec::new();
    for expectation in file.expectations(budget)? {
        let concern = Concern::Expected(matches!(expectation.claim, Claim::Reachable(_)));
        if let Claim::Reachable(set) | Claim::Unreachable(set) = expectation.claim {
            let finding =
                Finding::expecting(file, &expectation.span).shown_by(example(file, &set, budget)?);
            suspects.push(Suspect(finding, set, concern));
        }
    }
    Ok(suspects)
}

fn ownership(file: &NumberFile, budget: &Budget) -> Suspects {
    let (game, mut suspects) = (file.game, Vec::new());
    let stuck = game.bad.or(&game.movable(budget)?).not();
    let standstill =
        if file.is_one_player() { Problem::Deadlock } else { Problem::StuckEnvironment };
    let finding = Finding::new(standstill, Severity::Note, file.line_of(Part::Transition));
    suspects.push(Suspect(finding, game.player1.and(&stuck), Concern::IfReached));
    // Play may end at a bad position or at the goal, whoever owns it.
    let goal = game.objective.iter().filter(|objective| objective.aim == Aim::Goal);
    let ends = goal.fold(game.bad.clone(), |ends, goal| ends.or(&goal.set));
    let unowned = game.player0.or(&game.player1).or(&ends).not();
    let dead_end =
        if game.dead_ends == DeadEnds::Safe { Severity::Note } else { Severity::Warning };
    for (problem, severity, part, set) in [
        (Problem::UnownedInitial, Severity::Warning, Part::Initial, game.initial.and(&unowned)),
        (Problem::OwnersOverlap, Severity::Warning, Part::Player1, game.player0.and(&game.player1)),
        (Problem::DeadEnd, dead_end, Part::Player0, game.player0.and(&stuck)),
    ] {
        if let Some(word) = example(file, &set, budget)? {
            let finding = Finding::new(problem, severity, file.line_of(part));
            suspects.push(Suspect(finding.shown_by(Some(word)), set, Concern::Weighs));
        }
    }
    let leaving = in_play(game).and(&game.pre(&unowned, budget)?);
    if let Some(from) = leaving.witness(file.space(), budget)?
        && let Some(to) = game.move_into(&from, &unowned, budget)?
    {
        let (from, to) = (word_of(&from), word_of(&to));
        let line = file.lines_allowing(&from, &to, budget)?.first().copied();
        let finding =
            Finding::new(Problem::UnownedTarget(to), Severity::Warning, line).shown_by(Some(from));
        suspects.push(Suspect(finding, unowned.without(&game.initial), Concern::Weighs));
    }
    Ok(suspects)
}

/// A goal that no play reaches, however the players help.
fn goal(file: &NumberFile, budget: &Budget) -> Suspects {
    let game = file.game;
    let Some(goal) = &game.objective else { return Ok(Vec::new()) };
    if example(file, &game.initial, budget)?.and(example(file, &goal.set, budget)?).is_none() {
        return Ok(Vec::new());
    }
    let finding = Finding::new(
        Problem::GoalUnreachable,
        Severity::Warning,
        file.line_of(Part::Objective(goal.aim)),
    );
    Ok(vec![Suspect(finding, goal.set.without(&game.bad), Concern::IfMissed)])
}

/// A player who never moves, and a bad set that careless play cannot reach.
fn idleness(file: &NumberFile, budget: &Budget) -> Suspects {
    let game = file.game;
    if file.is_one_player() || example(file, &game.initial, budget)?.is_none() {
        return Ok(Vec::new());
    }
    let able = game.movable(budget)?.without(&game.bad);
    let mut suspects = Vec::new();
    for (problem, part, whole, set) in [
        (Problem::IdlePlayer(Player::Zero), Part::Player0, &game.player0, game.player0.and(&able)),
        (Problem::IdlePlayer(Player::One), Part::Player1, &game.player1, game.player1.and(&able)),
        (Problem::BadUnreachable, Part::Bad, &game.bad, game.bad.clone()),
    ] {
        if example(file, whole, budget)?.is_some() {
            let finding = Finding::new(problem, Severity::Warning, file.line_of(part));
            suspects.push(Suspect(finding, set, Concern::IfMissed));
        }
    }
    Ok(suspects)
}

fn dead_rules(file: &NumberFile, budget: &Budget) -> Suspects {
    if example(file, &file.game.initial, budget)?.is_none() {
        return Ok(Vec::new());
    }
    let suspects = file.ways(budget)?.into_iter().map(|way| {
        let from = domain(file, &way.edges, budget)?.witness(file.space(), budget)?;
        let anywhere = file.space().everywhere();
        let to = from
            .as_ref()
            .map(|from| step(file, &way.edges, from, &anywhere, budget))
            .transpose()?;
        let problem = Problem::DeadRule {
            title: title(file, &way),
            is_named: way.name.is_some(),
            would_reach: to.flatten().as_ref().map(word_of),
            fits: true,
        };
        let finding = Finding::new(problem, Severity::Note, Some(file.line_at(way.span.start)));
        Ok(Suspect(
            finding.shown_by(from.as_ref().map(word_of)),
            sources(file, &way, budget)?,
            Concern::IfMissed,
        ))
    });
    suspects.collect()
}

fn reach(game: &Game, set: &Region, budget: &Budget) -> Result<Reach, Limit> {
    let found = within_allowance(route(game, set, budget))?;
    Ok(found.map_or(Reach::Unknown, |play| play.map_or(Reach::Never, Reach::Reached)))
}

fn example(file: &NumberFile, set: &Region, budget: &Budget) -> Result<Option<Word>, Limit> {
    Ok(set.witness(file.space(), budget)?.as_ref().map(word_of))
}

/// The positions that play goes on from: owned, and not bad.
fn in_play(game: &Game) -> Region {
    game.player0.or(&game.player1).without(&game.bad)
}

/// Where play could use a way.
fn sources(file: &NumberFile, way: &Way, budget: &Budget) -> Result<Region, Limit> {
    Ok(in_play(file.game).and(&domain(file, &way.edges, budget)?))
}

fn domain(file: &NumberFile, edges: &[Edge], budget: &Budget) -> Result<Region, Limit> {
    let (mut domain, anything) = (file.space().nowhere(), Formula::truth(true));
    for edge in edges {
        domain[edge.from] = domain[edge.from].or(&edge.before(&anything, &anything, budget)?);
    }
    Ok(domain)
}

fn step(
    file: &NumberFile,
    edges: &[Edge],
    from: &Position,
    target: &Region,
    budget: &Budget,
) -> Result<Option<Position>, Limit> {
    let mut own = edges.iter().filter(|edge| edge.from == from.place);
    own.find_map(|edge| edge.step(file.space(), from, &target[edge.to], budget).transpose())
        .transpose()
}

fn at_symbol(file: &NumberFile, value: &Value) -> Region {
    let holds = |place| Formula::truth(value.symbols.iter().any(|symbol| symbol.index() == place));
    file.game.places().map(holds).collect()
}

fn title(file: &NumberFile, way: &Way) -> String {
    way.name.clone().unwrap_or_else(|| file.excerpt(&way.span))
}
