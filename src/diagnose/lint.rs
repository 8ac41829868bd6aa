//! Mistakes in what a game means: the checks, in order, and what each may cost.

use super::concern::Concern;
use super::findings::{Breach, Finding, Problem, Severity};
use super::spelling;
use super::subject::Subject;
use super::suspects::Suspect;
use crate::arena::{Allowances, Need, Proof, Reach, within_allowance};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::game::Verdict;
use crate::language::Part;
use crate::learning::Strategy;
use crate::sorting::SharedSort;

/// Counted work, so that the findings are the same on every machine.
struct Effort {
    /// For the sets of each kind of finding.
    building: u64,
    search: u64,
    proof: u64,
    /// For each of the game's own tests that the search leaves open.
    expectation: u64,
    wants: Wants,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wants {
    All,
    /// No notes.
    Warnings,
    /// Only what is wrong where play gets, and nothing of what it misses.
    Faults,
}

const THOROUGH: Effort = Effort {
    building: 200_000_000,
    search: 12_000_000,
    proof: 12_000_000,
    expectation: 200_000_000,
    wants: Wants::All,
};
const QUICK: Effort = Effort {
    building: 1_500_000,
    search: 2_000_000,
    proof: 1_000_000,
    expectation: 0,
    wants: Wants::All,
};
const GLANCE: Effort = Effort {
    building: 1_500_000,
    search: 150_000,
    proof: 0,
    expectation: 0,
    wants: Wants::Warnings,
};
const BLINK: Effort = Effort { building: 100_000, search: 40_000, wants: Wants::Faults, ..GLANCE };

/// All findings, the most serious first.
pub fn lint(file: &GameFile, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let verdict = file.expected_verdicts().next().map(|_| {
        file.arena.solve(Strategy::default(), &budget.allow(THOROUGH.expectation)).verdict
    });
    findings(file, verdict.as_ref(), &THOROUGH, budget)
}

/// What a moment's work finds, to go with a verdict.
pub fn quick_findings(file: &GameFile, verdict: &Verdict<Proof>, budget: &Budget) -> Vec<Finding> {
    sure(findings(file, Some(verdict), &QUICK, budget))
}

/// The errors and warnings that are plain at a glance, for a game that is being opened.
pub fn serious_findings(file: &GameFile, budget: &Budget) -> Vec<Finding> {
    without_notes(sure(findings(file, None, &GLANCE, budget)))
}

/// Those of them that cost a program which waits for a verdict next to nothing.
pub fn faults(file: &GameFile, budget: &Budget) -> Vec<Finding> {
    without_notes(sure(findings(file, None, &BLINK, budget)))
}

fn without_notes(mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.retain(|finding| finding.severity < Severity::Note);
    findings
}

/// Without what a short search had to leave open.
fn sure(findings: Result<Vec<Finding>, Limit>) -> Vec<Finding> {
    let is_open = |finding: &Finding| match finding.problem {
        Problem::Expectation(_, Breach::Undecided) => true,
        Problem::UnownedInitial
        | Problem::UnownedTarget(_)
        | Problem::OwnersOverlap
        | Problem::DeadEnd => finding.reach == Reach::Unknown,
        _ => false,
    };
    findings.into_iter().flatten().filter(|finding| !is_open(finding)).collect()
}

fn findings(
    file: &GameFile,
    verdict: Option<&Verdict<Proof>>,
    effort: &Effort,
    budget: &Budget,
) -> Result<Vec<Finding>, Limit> {
    let mut findings = Vec::from_iter(verdict.into_iter().flat_map(|known| unmet(file, known)));
    let game = Subject::new(file);
    let plain = within_allowance(of_parts(&game, &budget.allow(effort.building)))?;
    findings.extend(plain.unwrap_or_default());
    findings.extend(of_play(&game, effort, budget)?);
    findings.extend(spelling::findings(file));
    findings.retain(|finding| !file.allowed.covers(finding.problem.code(), finding.line));
    findings.shared_sort_by_key(|finding| finding.severity);
    Ok(findings)
}

fn of_play(game: &Subject, effort: &Effort, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let (mut pending, mut targets) = (Vec::<(_, Concern)>::new(), Vec::<(_, Need)>::new());
    for mut group in game.file.dialect().checks() {
        group.retain(|check| effort.wants != Wants::Faults || check.finds_faults());
        let building = budget.allow(effort.building);
        let suspects: Result<Vec<_>, _> =
            group.into_iter().map(|check| game.suspects(check, &building)).collect();
        for Suspect { finding, set, concern } in
            within_allowance(suspects)?.into_iter().flatten().flatten()
        {
            let is_note = finding.severity == Severity::Note && concern.need() != Need::Expectation;
            let is_wanted = effort.wants == Wants::All || !is_note;
            if let Concern::IfAloneMissed(before) = concern
                && is_wanted
            {
                let outer = pending.len() - before;
                targets[outer].1 = pending[outer].1.need();
            }
            targets.push((set, if is_wanted { concern.need() } else { Need::Nothing }));
            pending.push((finding, concern));
        }
    }
    let Effort { search, proof, expectation, .. } = *effort;
    let surveyed = game.survey(targets, Allowances { search, proof, expectation }, budget)?;
    let judged = pending.into_iter().enumerate();
    Ok(judged
        .filter_map(|(at, (finding, concern))| concern.judge(finding, &surveyed, at))
        .collect())
}

/// The findings that need no search of play.
fn of_parts(game: &Subject, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let (file, arena, initial, mut findings) =
        (game.file, game.arena, &game.parts.initial, Vec::new());
    let mut add = |problem, severity, witness| {
        let finding = Finding::new(problem, severity, file.line_of(Part::Initial));
        findings.push(finding.shown_by(Some(witness)));
    };
    if let Some(witness) = arena.witness_of_both(initial, &game.parts.bad, budget)? {
        add(Problem::InitialBad, Severity::Error, witness);
    }
    if let Some(longest) = arena.longest_initial() {
        add(Problem::FewSizes, Severity::Note, longest);
    }
    if let Some(goal) = game.final_goal()
        && let Some(witness) = arena.witness_of_both(initial, goal, budget)?
    {
        let is_all = arena.witness_outside(initial, goal, budget)?.is_none();
        let severity = if is_all { Severity::Warning } else { Severity::Note };
        add(Problem::InitialGoal(is_all), severity, witness);
    }
    for part in file.parts() {
        if file.dialect().is_empty_part(part, budget)? {
            findings.extend(Finding::of_empty(file, part));
        }
    }
    Ok(findings)
}

/// Each `expect won` or `expect lost` that the verdict does not bear out.
fn unmet(file: &GameFile, verdict: &Verdict<Proof>) -> impl Iterator<Item = Finding> {
    file.expected_verdicts().filter_map(move |(is_won, span)| {
        let finding = Finding::expecting(file, span);
        match (is_won, verdict) {
            (_, Verdict::Unknown(_)) => Some(finding.breached(Breach::Undecided)),
            (false, Verdict::Won(_)) => Some(finding.breached(Breach::Won)),
            (true, Verdict::Lost(defeat)) => Some(Finding {
                reach: Reach::Reached(defeat.positions().cloned().collect()),
                ..finding.breached(Breach::Lost).shown_by(Some(defeat.start.clone()))
            }),
            _ => None,
        }
    })
}
