//! Findings that depend on whether play reaches some words. Those words are exact, for all lengths.

use super::coverage::{first_move, sources, values};
use super::findings::{Breach, Finding, Problem, Severity};
use super::reach::{Reach, Survey, in_play};
use crate::automata::{Anything, Both, Moves, Nfa, Pair, Symbol, Word, shortest};
use crate::budget::{Budget, Limit};
use crate::file::WordFile;
use crate::game::{Aim, DeadEnds, Player};
use crate::language::{Claim, Part};

/// Each is a search of its own.
const MOST_VALUES: usize = 64;

pub struct Suspect {
    pub finding: Finding,
    pub words: Nfa,
    pub concern: Concern,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    /// It stands, but only as a note if play misses the words.
    Weighs,
    IfReached,
    IfMissed,
    /// And play reaches the words of the suspect that stands so many places earlier.
    IfAloneMissed(usize),
    /// The game says whether play reaches them.
    Expected(bool),
}

pub type Suspects = Result<Vec<Suspect>, Limit>;

/// The most serious first, since a quick look may not get to them all.
pub const KINDS: [fn(&WordFile, &Budget) -> Suspects; 8] = [
    expectations,
    ownership,
    goal,
    idleness,
    out_of_range,
    standstill,
    dead_rules,
    unreached_values,
];

impl Concern {
    /// Whether it is worth a proof that no play of any size reaches the words.
    pub fn wants_proof(self) -> bool {
        !matches!(self, Concern::Weighs | Concern::IfReached)
    }

    /// What remains of the finding about the survey's target `at`.
    pub fn judge(self, finding: Finding, survey: &Survey, at: usize) -> Option<Finding> {
        let is_alone = match self {
            Concern::IfAloneMissed(before) => survey.reach(at - before).word().is_some(),
            _ => true,
        };
        let reach = survey.reach(at).clone();
        self.weigh(Finding { reach, ..finding }, is_alone && survey.misses(at))
    }

    /// What remains of a finding, given its reach and whether that counts as a miss.
    pub fn weigh(self, mut finding: Finding, misses: bool) -> Option<Finding> {
        let reached = finding.reach.word().cloned();
        match self {
            Concern::Weighs => {
                match finding.reach {
                    Reach::NotUpTo(length)
                        if Some(length) < finding.witness.as_ref().map(Vec::len) =>
                    {
                        finding.reach = Reach::Unknown
                    }
                    Reach::NotUpTo(_) | Reach::Never => finding.severity = Severity::Note,
                    _ => {}
                }
                Some(finding)
            }
            Concern::IfReached => reached.is_some().then(|| finding.shown_by(reached)),
            Concern::IfMissed | Concern::IfAloneMissed(_) => misses.then_some(finding),
            Concern::Expected(is_reachable) => {
                let breach = match (&finding.reach, is_reachable) {
                    (Reach::Reached(_), true) | (Reach::Never, false) => return None,
                    (Reach::Reached(_), false) => Breach::Reached,
                    (Reach::Never, true) => Breach::Unreachable,
                    _ => Breach::Undecided,
                };
                finding.witness = reached.or(finding.witness);
                Some(finding.breached(breach))
            }
        }
    }
}

impl Finding {
    pub(super) fn breached(mut self, breach: Breach) -> Finding {
        self.severity = if breach == Breach::Undecided { Severity::Note } else { Severity::Error };
        if let Problem::Expectation(_, how) = &mut self.problem {
            *how = breach;
        }
        self
    }
}

fn expectations(file: &WordFile, budget: &Budget) -> Suspects {
    let mut suspects = Vec::new();
    for expectation in &file.expectations {
        let (Claim::Reachable(words) | Claim::Unreachable(words)) = &expectation.claim else {
            continue;
        };
        suspects.push(Suspect {
            finding: Finding::expecting(file, &expectation.span).shown_by(shortest(words, budget)?),
            words: words.clone(),
            concern: Concern::Expected(matches!(expectation.claim, Claim::Reachable(_))),
        });
    }
    Ok(suspects)
}

fn ownership(file: &WordFile, budget: &Budget) -> Suspects {
    if file.is_one_player() {
        return Ok(Vec::new());
    }
    let game = file.game;
    // Play may end at a bad word or at the goal, whoever owns it.
    let goal = game.objective.as_ref().filter(|objective| objective.aim == Aim::Goal);
    let goal = goal.map_or_else(Nfa::nothing, |goal| goal.set.clone());
    let accounted = Nfa::union(&[&game.owned(budget)?, &game.bad, &goal], budget)?;
    let (in_play, to) = (in_play(game, budget)?, Anything(game.alphabet.len()));
    let entered = Nfa::collect(Moves { from: &in_play, by: &game.moves, to }, budget)?.range();
    let kinds = [
        (Problem::UnownedInitial, game.initial.without(&accounted, budget)?),
        (Problem::UnownedTarget(Word::new()), entered.without(&accounted, budget)?),
        (Problem::OwnersOverlap, Nfa::collect(Both(&game.player0, &game.player1), budget)?),
        (Problem::DeadEnd, without_move(file, Player::Zero, budget)?),
    ];
    let mut suspects = Vec::new();
    for (mut problem, words) in kinds {
        let Some(mut witness) = shortest(&words, budget)? else { continue };
        let is_harmless = problem == Problem::DeadEnd && game.dead_ends == DeadEnds::Safe;
        let line = match &mut problem {
            Problem::UnownedTarget(target) => {
                let first_move =
                    shortest(Moves { from: &in_play, by: &game.moves, to: &words }, budget)?;
                (witness, *target) = Pair::unzip(&first_move.unwrap_or_default());
                file.lines_allowing(&witness, target, budget)?.first().copied()
            }
            Problem::UnownedInitial => file.line_of(Part::Initial),
            Problem::OwnersOverlap => file.line_of(Part::Player1),
            _ => file.line_of(Part::Player0),
        };
        let severity = if is_harmless { Severity::Note } else { Severity::Warning };
        let finding = Finding::new(problem, severity, line).shown_by(Some(witness));
        suspects.push(Suspect { finding, words, concern: Concern::Weighs });
    }
    Ok(suspects)
}

/// A goal that no play reaches, however the players help.
fn goal(file: &WordFile, budget: &Budget) -> Suspects {
    let game = file.game;
    let goal =
        game.objective.as_ref().filter(|goal| !goal.set.is_empty() && !game.initial.is_empty());
    let Some(goal) = goal else { return Ok(Vec::new()) };
    let line = file.line_of(Part::Objective(goal.aim));
    let finding = Finding::new(Problem::GoalUnreachable, Severity::Warning, line);
    Ok(vec![Suspect {
        finding,
        words: goal.set.without(&game.bad, budget)?,
        concern: Concern::IfMissed,
    }])
}

/// A player who never moves, and a bad set that careless play cannot reach.
fn idleness(file: &WordFile, budget: &Budget) -> Suspects {
    let (game, mut suspects) = (file.game, Vec::new());
    if file.is_one_player() || game.initial.is_empty() {
        return Ok(suspects);
    }
    let mut add = |problem, part, words| {
        let finding = Finding::new(problem, Severity::Warning, file.line_of(part));
        suspects.push(Suspect { finding, words, concern: Concern::IfMissed });
    };
    for (player, part) in Player::BOTH.into_iter().zip([Part::Player0, Part::Player1]) {
        if !game.words_of(player).is_empty() {
            let can_move = Nfa::collect(Both(game.words_of(player), &game.moves.domain()), budget)?;
            add(Problem::IdlePlayer(player), part, can_move.without(&game.bad, budget)?);
        }
    }
    if !game.bad.is_empty() && game.objective.is_none() {
        add(Problem::BadUnreachable, Part::Bad, game.bad.clone());
    }
    Ok(suspects)
}

/// Safe words at which Player 1 has no move.
fn standstill(file: &WordFile, budget: &Budget) -> Suspects {
    let mut words = without_move(file, Player::One, budget)?;
    let is_lost = file.game.objective.is_some() && file.game.dead_ends == DeadEnds::Lose;
    let problem = if file.is_one_player() {
        // A lone process often has nobody to deal with.
        let lone = Nfa::one_of(file.notation.alphabet.symbols()).repeated(0, Some(1), budget)?;
        words = if is_lost { words } else { words.without(&lone, budget)? };
        Problem::Deadlock
    } else {
        Problem::StuckEnvironment
    };
    let severity = if is_lost { Severity::Warning } else { Severity::Note };
    let finding = Finding::new(problem, severity, file.line_of(Part::Transition));
    Ok(vec![Suspect { finding, words, concern: Concern::IfReached }])
}

fn dead_rules(file: &WordFile, budget: &Budget) -> Suspects {
    if file.game.initial.is_empty() || file.game.moves.is_empty() {
        return Ok(Vec::new());
    }
    let (alternatives, sources) = sources(file, budget)?;

    let initial_forms = form_of(file, &file.game.initial);
    let mut suspects = Vec::new();
    for (alternative, words) in alternatives.iter().zip(sources) {
        let domain = alternative.moves.domain();
        let witness = shortest(if words.is_empty() { &domain } else { &words }, budget)?;
        let would_reach = witness.as_ref().map(|from| first_move(file, alternative, from, budget));
        let would_reach = would_reach.transpose()?.flatten();
        let (title, is_named) = (file.title_of(alternative), alternative.name.is_some());
        let forms = Both(&initial_forms, &form_of(file, &domain));
        // An empty alternative of a union has a warning of its own.
        let is_told = alternative.name.is_none() && alternative.moves.is_empty();
        let fits = alternative.within.is_some() || is_told || shortest(forms, budget)?.is_some();
        let severity = if fits { Severity::Note } else { Severity::Warning };
        let problem = Problem::DeadRule { title, is_named, would_reach, fits };
        let line = Some(file.line_at(alternative.span.start));
        let before = alternative.within.map(|outer| suspects.len() - outer);
        suspects.push(Suspect {
            finding: Finding::new(problem, severity, line).shown_by(witness),
            words,
            concern: before.map_or(Concern::IfMissed, Concern::IfAloneMissed),
        });
    }
    Ok(suspects)
}

/// The words with only this left of each symbol: whether it is a process or a column of bits, or
/// else stands beside those.
fn form_of(file: &WordFile, words: &Nfa) -> Nfa {
    let processes = file.notation.processes.as_ref();
    words.map(|symbol| {
        let is_process = processes.is_some_and(|all| all.state_of(symbol).is_some());
        Symbol::new(usize::from(is_process || file.notation.is_column(symbol)))
    })
}

/// Words in play at which a rule's guard holds, and only a field's range forbids the move.
fn out_of_range(file: &WordFile, budget: &Budget) -> Suspects {
    let mut suspects = Vec::new();
    for alternative in file.cut_off(budget)?.iter().filter(|it| !it.moves.is_empty()) {
        let line = Some(file.line_at(alternative.span.start));
        let (in_play, from) = (in_play(file.game, budget)?, alternative.moves.domain());
        suspects.push(Suspect {
            finding: Finding::new(
                Problem::OutOfRange(file.title_of(alternative)),
                Severity::Warning,
                line,
            ),
            words: Nfa::collect(Both(&in_play, &from), budget)?,
            concern: Concern::IfReached,
        });
    }
    Ok(suspects)
}

/// The values that the game means play to reach: those that some safe word holds.
fn unreached_values(file: &WordFile, budget: &Budget) -> Suspects {
    if file.game.initial.is_empty() {
        return Ok(Vec::new());
    }
    let (in_play, mut suspects) = (in_play(file.game, budget)?, Vec::new());
    for value in values(file).into_iter().take(MOST_VALUES) {
        let words = value.words(file, budget)?;
        if let Some(witness) = shortest(Both(&words, &in_play), budget)? {
            let line = Some(value.line);
            let finding = Finding::new(Problem::UnreachedValue(value), Severity::Note, line);
            suspects.push(Suspect {
                finding: finding.shown_by(Some(witness)),
                words,
                concern: Concern::IfMissed,
            });
        }
    }
    Ok(suspects)
}

fn without_move(file: &WordFile, player: Player, budget: &Budget) -> Result<Nfa, Limit> {
    let game = file.game;
    game.words_of(player).without(&game.bad, budget)?.without(&game.moves.domain(), budget)
}
