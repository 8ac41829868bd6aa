//! Mistakes in what a game means. Each is decided on the automata for all lengths; a bounded search
//! of play then tells whether it matters.

use std::sync::Arc;

use super::spelling;
use crate::automata::{
    Anything, Both, Budget, Limit, Moves, Nfa, Pair, Preimage, Slicer, Symbol, Word, shortest,
};
use crate::game::{DeadEnds, Game, Player, Solver};
use crate::syntax::{GameFile, Oddity, Part};

/// Counted work, so that the findings are the same on every machine.
const THOROUGH_WORK: u64 = 12_000_000;
const QUICK_WORK: u64 = 150_000;
/// Play is searched at so many of the lengths that have initial words.
const SIZES_SEARCHED: usize = 12;
/// With fewer, that play misses something says too little to report.
const SIZES_THAT_COUNT: usize = 4;
const LONGEST_SEARCHED: usize = 512;
const MOST_ALTERNATIVES: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub problem: Problem,
    pub severity: Severity,
    /// A shortest word that shows the problem.
    pub witness: Option<Word>,
    pub line: Option<usize>,
    pub reach: Reach,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    InitialBad,
    Empty(Part),
    /// As it is written.
    EmptyAlternative(String),
    UnownedInitial,
    /// The witness is the word that moves there.
    UnownedTarget(Word),
    OwnersOverlap,
    DeadEnd,
    IdlePlayer(Player),
    BadUnreachable,
    StrayAccepting(Part, Vec<String>),
    UselessStates(Part, Vec<String>),
    Typo {
        written: Symbol,
        meant: Symbol,
    },
}

/// What the search of play says of a finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Play reaches this word, a shortest such.
    Reached(Word),
    /// It reaches none of this length or less.
    NotUpTo(usize),
    /// The search did not get that far, or does not apply.
    Unknown,
}

/// A language that play is searched for.
struct Watch {
    words: Slicer,
    reached: Option<Word>,
}

/// How far play was searched.
#[derive(Default)]
struct Searched {
    up_to: Option<usize>,
    sizes: usize,
}

impl Finding {
    pub(super) fn new(problem: Problem, severity: Severity, line: Option<usize>) -> Self {
        Finding { problem, severity, witness: None, line, reach: Reach::Unknown }
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

impl Problem {
    /// Programs rely on these, so they never change.
    pub fn code(&self) -> &'static str {
        match self {
            Problem::InitialBad => "initial-bad",
            Problem::Empty(_) | Problem::EmptyAlternative(_) => "empty",
            Problem::UnownedInitial | Problem::UnownedTarget(_) => "unowned",
            Problem::OwnersOverlap => "owners-overlap",
            Problem::DeadEnd => "dead-end",
            Problem::IdlePlayer(_) => "idle-player",
            Problem::BadUnreachable => "bad-unreachable",
            Problem::StrayAccepting(..) => "stray-accepting",
            Problem::UselessStates(..) => "useless-state",
            Problem::Typo { .. } => "typo",
        }
    }
}

/// All findings, the most serious first.
pub fn lint(file: &GameFile, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let game = &file.game;
    let (mut findings, mut watches) = suspects(file, budget)?;
    let players: Vec<_> =
        Player::BOTH.into_iter().filter(|&player| !game.words_of(player).is_empty()).collect();
    let has_play = !file.is_one_player() && !game.initial.is_empty();
    let mut expected = Vec::new();
    for &player in players.iter().filter(|_| has_play) {
        let can_move =
            Both(game.words_of(player), Preimage(&game.moves, Anything(game.alphabet.len())));
        watches.push(Watch::new(Nfa::collect(can_move, budget)?.without(&game.bad, budget)?));
        expected.push((Problem::IdlePlayer(player), part_of(player)));
    }
    if has_play && !game.bad.is_empty() {
        watches.push(Watch::new(game.bad.clone()));
        expected.push((Problem::BadUnreachable, Part::Bad));
    }
    let searched = search_play(game, &mut watches, SIZES_SEARCHED, &budget.allow(THOROUGH_WORK))?;
    let missed = expected
        .into_iter()
        .zip(&watches[findings.len()..])
        .filter(|(_, watch)| watch.reached.is_none());
    let missed: Vec<_> = missed
        .filter(|_| searched.sizes >= SIZES_THAT_COUNT || searched.up_to == Some(LONGEST_SEARCHED))
        .map(|((problem, part), _)| Finding {
            reach: searched.up_to.map_or(Reach::Unknown, Reach::NotUpTo),
            ..Finding::new(problem, Severity::Warning, file.line_of(part))
        })
        .collect();
    rank(&mut findings, &watches, &searched);
    findings.extend(missed);
    findings.extend(certain(file, budget)?);
    findings.extend(spelling::findings(file));
    findings.sort_by_key(|finding| finding.severity);
    Ok(findings)
}

/// The errors, and the warnings that play surely reaches, as far as a moment's work finds them.
pub fn serious_findings(file: &GameFile, budget: &Budget) -> Vec<Finding> {
    let search = || {
        let (mut findings, mut watches) = suspects(file, &budget.allow(10 * QUICK_WORK))?;
        let searched =
            search_play(&file.game, &mut watches, SIZES_THAT_COUNT, &budget.allow(QUICK_WORK))?;
        rank(&mut findings, &watches, &searched);
        findings.retain(|finding| matches!(finding.reach, Reach::Reached(_)));
        Ok::<_, Limit>(findings)
    };
    let mut findings = certain(file, &budget.allow(10 * QUICK_WORK)).unwrap_or_default();
    findings.extend(search().unwrap_or_default());
    findings.retain(|finding| finding.severity < Severity::Note);
    findings
}

/// The findings that need no search of play.
fn certain(file: &GameFile, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let mut findings = Vec::new();
    if let Some(word) = shortest(Both(&file.game.initial, &file.game.bad), budget)? {
        findings.push(Finding {
            witness: Some(word),
            ..Finding::new(Problem::InitialBad, Severity::Error, file.line_of(Part::Initial))
        });
    }
    for part in Part::ALL {
        // One player alone is a way to write a game; `unowned` speaks up if it is a slip.
        let is_player = matches!(part, Part::Player0 | Part::Player1);
        if file.part(part).is_empty()
            && !(is_player && file.is_written_empty(part))
            && let Some(line) = file.line_of(part)
        {
            let severity = if is_player { Severity::Note } else { Severity::Warning };
            findings.push(Finding::new(Problem::Empty(part), severity, Some(line)));
        }
    }
    findings.extend(
        file.remarks
            .iter()
            .filter(|remark| remark.oddity == Oddity::Empty)
            .take(MOST_ALTERNATIVES)
            .map(|remark| {
                let (span, written) = (&remark.span, file.excerpt(&remark.span));
                Finding::new(
                    Problem::EmptyAlternative(written),
                    Severity::Warning,
                    Some(file.line_at(span.start)),
                )
            }),
    );
    Ok(findings)
}

/// The findings that matter only if play reaches them, each with the words that it is about.
fn suspects(file: &GameFile, budget: &Budget) -> Result<(Vec<Finding>, Vec<Watch>), Limit> {
    let (mut findings, mut watches) = (Vec::new(), Vec::new());
    if file.is_one_player() {
        return Ok((findings, watches));
    }
    let game = &file.game;
    let owned = game.owned(budget)?;
    // Play may end at a bad word, whoever owns it.
    let accounted = Nfa::union(&[&owned, &game.bad], budget)?;
    let in_play = owned.without(&game.bad, budget)?;
    let entered = Nfa::collect(
        Moves { from: &in_play, by: &game.moves, to: Anything(game.alphabet.len()) },
        budget,
    )?;
    let dead_end_severity =
        if game.dead_ends == DeadEnds::Lose { Severity::Warning } else { Severity::Note };
    let suspects = [
        (Problem::UnownedInitial, Severity::Warning, game.initial.without(&accounted, budget)?),
        (
            Problem::UnownedTarget(Word::new()),
            Severity::Warning,
            entered.range().without(&accounted, budget)?,
        ),
        (
            Problem::OwnersOverlap,
            Severity::Warning,
            Nfa::collect(Both(&game.player0, &game.player1), budget)?,
        ),
        (
            Problem::DeadEnd,
            dead_end_severity,
            game.player0.without(&game.bad, budget)?.without(&game.moves.domain(), budget)?,
        ),
    ];
    for (mut problem, severity, words) in suspects {
        let Some(mut witness) = shortest(&words, budget)? else { continue };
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
        findings.push(Finding { witness: Some(witness), ..Finding::new(problem, severity, line) });
        watches.push(Watch::new(words));
    }
    Ok((findings, watches))
}

fn rank(findings: &mut [Finding], watches: &[Watch], searched: &Searched) {
    for (finding, watch) in findings.iter_mut().zip(watches) {
        let covered = searched.up_to.filter(|&length| {
            searched.sizes > 0 && Some(length) >= finding.witness.as_ref().map(Vec::len)
        });
        match (&watch.reached, covered) {
            (Some(word), _) => finding.reach = Reach::Reached(word.clone()),
            (None, Some(length)) => {
                (finding.reach, finding.severity) = (Reach::NotUpTo(length), Severity::Note)
            }
            (None, None) => {}
        }
    }
}

/// Looks for each watched language in play, from the shortest words up, until the work runs out.
fn search_play(
    game: &Arc<Game>,
    watches: &mut [Watch],
    sizes: usize,
    budget: &Budget,
) -> Result<Searched, Limit> {
    let mut searched = Searched::default();
    if watches.is_empty() {
        return Ok(searched);
    }
    let mut solver = Solver::new(Arc::clone(game));
    let mut search = || {
        for length in 0..=LONGEST_SEARCHED {
            if searched.sizes == sizes || watches.iter().all(|watch| watch.reached.is_some()) {
                break;
            }
            let reachable = solver.reachable(length, budget)?;
            for watch in
                watches.iter_mut().filter(|watch| watch.reached.is_none() && !reachable.is_empty())
            {
                let words = watch.words.of_length(length, solver.sets(), budget)?;
                watch.reached = solver.first_of_both(words, reachable, budget)?;
            }
            searched = Searched {
                up_to: Some(length),
                sizes: searched.sizes + usize::from(!reachable.is_empty()),
            };
        }
        Ok(())
    };
    match search() {
        Ok(()) | Err(Limit::Work) => Ok(searched),
        Err(limit) => Err(limit),
    }
}

impl Watch {
    fn new(words: Nfa) -> Self {
        Watch { words: Slicer::new(words), reached: None }
    }
}

fn part_of(player: Player) -> Part {
    match player {
        Player::Zero => Part::Player0,
        Player::One => Part::Player1,
    }
}
