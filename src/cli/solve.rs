//! `solve` and `compare`.

use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};

use super::arguments::Solve;
use super::{Context, Finished, Status};
use crate::arena::Proof;
use crate::budget::Progress;
use crate::diagnose::{faults, quick_findings};
use crate::file::{Answers, Choice, Effort, GameFile, ReadError, Source};
use crate::game::Checkable;
use crate::game::Verdict;
use crate::game::{self, Target};
use crate::learning::Outcome;
use crate::learning::{Finder, Method, Strategy};
use crate::view::Shrinking;
use crate::view::{self, Line, Text};
use crate::workbench::{Failure, compare, write_beside};

/// How one result is printed.
enum Form<'a> {
    Json,
    Full,
    /// As one line of several, with the findings that were shown for earlier ones.
    Brief(&'a mut Text),
}

impl Context {
    pub(super) fn solve(&self, arguments: &Solve) -> Finished {
        let combinations = self.variants()?;
        if arguments.output.is_some() && arguments.games.len() * combinations.len() > 1 {
            return Err(
                Failure::new("`--output` holds one winning set, so it takes one game").into()
            );
        }
        let mut worst = Status::Holds;
        for game in &arguments.games {
            let solved = self.solve_variants(game, &combinations, arguments);
            let status = solved.or_else(|error| self.report(error))?;
            if let (Some(path), Status::Fails | Status::Unknown) = (&arguments.output, status) {
                self.printer.err(&[nothing_written(path)]);
            }
            worst = worst.max(status);
            if self.options.monitor.is_interrupted() {
                break;
            }
        }
        Ok(worst)
    }

    fn solve_variants(&self, game: &Path, variants: &[Vec<Choice>], arguments: &Solve) -> Finished {
        let (source, mut shown, mut worst) = (Source::find(game)?, Text::new(), Status::Holds);
        let properties = source.properties().into_iter().map(|name| vec![Choice::Property(name)]);
        let each: Vec<_> = properties.filter(|_| variants == [[]]).collect();
        if each.len() > 1 && arguments.output.is_some() {
            let advice = "`--output` holds one winning set, so choose one with `--property NAME`";
            return Err(Failure::new(advice).into());
        }
        let variants = if each.is_empty() { variants } else { &each };
        for choices in variants {
            let form = match variants {
                _ if arguments.json => Form::Json,
                [_] => Form::Full,
                _ => Form::Brief(&mut shown),
            };
            let solved = self.solve_one(&source.clone().with_choices(choices)?, form, arguments);
            worst = worst.max(solved.or_else(|error| self.report(error))?);
            if self.options.monitor.is_interrupted() {
                break;
            }
        }
        Ok(worst)
    }

    fn solve_one(&self, source: &Source, form: Form, arguments: &Solve) -> Finished {
        let (waiter, budget) = (self.waiter()?, self.options.budget());
        let dead_ends = self.common.dead_ends.unwrap_or_default();
        let file = match waiter.wait_for(|| GameFile::parse(source, dead_ends, &budget)) {
            Err(ReadError::Stopped(_, limit)) if arguments.json => {
                let outcome = Outcome {
                    verdict: Verdict::Unknown(limit),
                    finder: Finder::Learner(arguments.learner.0.unwrap_or(Method::Lstar)),
                    target: arguments.target.unwrap_or_default(),
                    progress: Progress::default(),
                };
                self.printer.json(&report(source, None, &outcome, budget.elapsed()))?;
                return Ok(Status::Unknown);
            }
            read => read?,
        };
        if let Some(why) = file.arena.objection(arguments.learner.0, arguments.target) {
            return Err(Failure::new(format!("{}: {why}", source.name)).into());
        }
        let strategy = Strategy {
            method: arguments.learner.0,
            target: arguments.target,
            cores: arguments.cores.map(usize::from),
        };
        let mut shrinking = None;
        let outcome = waiter.wait_for(|| {
            let mut outcome = file.arena.solve(strategy, &budget);
            if let (Verdict::Won(proof), true) = (&mut outcome.verdict, arguments.shrink)
                && let Some((smaller, lower_bound)) = file.arena.shrunk(proof, &budget)
            {
                let before = std::mem::replace(proof, smaller).set.size().count;
                shrinking = Some(Shrinking { before, after: proof.set.size().count, lower_bound });
            }
            outcome
        });
        let time = budget.elapsed();
        // The search may have used up the limits.
        let findings = || {
            let quick = || quick_findings(&file, &outcome.verdict, &budget.with_grace());
            view::findings_in_brief(&file, &waiter.wait_for(quick))
        };
        let effort = if arguments.explain { Effort::Thorough } else { Effort::Glance };
        // The verdict stands, whatever becomes of its explanation.
        let answers = || {
            waiter
                .wait_for(|| file.dialect().answers(&outcome.verdict, effort, &budget))
                .unwrap_or_default()
        };
        let explanation =
            || view::answers_after_verdict(&answers(), &file, &outcome.verdict, effort);
        let print = || {
            match form {
                Form::Json => {
                    let mut report = report(source, Some(&file), &outcome, time);
                    if let Some(shrinking) = &shrinking {
                        report["smallest"] = json!(shrinking.lower_bound == shrinking.after);
                    }
                    if arguments.explain {
                        let Answers { winning, strategy, lost } = answers();
                        (report["winning"], report["strategy"], report["lost"]) =
                            (json!(winning), json!(strategy), json!(lost));
                    }
                    self.printer.json(&report)?;
                    let faults = waiter.wait_for(|| faults(&file, &budget.with_grace()));
                    self.printer.err(&view::findings_in_brief(&file, &faults));
                }
                Form::Full => {
                    let mut text = view::outcome(&file, &outcome, time);
                    text.extend(shrinking.map(view::shrinking));
                    if let Verdict::Unknown(limit) = outcome.verdict {
                        text.extend(view::next_steps(&file, limit, outcome.progress, strategy));
                    }
                    self.printer.out(&text)?;
                    self.printer.out(&explanation())?;
                    self.printer.err(&findings());
                }
                Form::Brief(shown) => {
                    self.printer.out(&[view::outcome_in_brief(&file, &outcome, time)])?;
                    if arguments.explain {
                        self.printer.out(&explanation())?;
                    }
                    let news: Text =
                        findings().into_iter().filter(|line| !shown.contains(line)).collect();
                    self.printer.err(&news);
                    shown.extend(news);
                }
            }
            Ok(status(&outcome))
        };
        // The file is wanted even if nobody reads the report to its end.
        let printed: Finished = print();
        if let (Verdict::Won(proof), Some(path)) = (&outcome.verdict, &arguments.output) {
            write_beside(&file, path, &proof_as(&file, proof, path))?;
        }
        printed
    }

    pub(super) fn compare(&self, game: &Path, target: Target, json: bool) -> Finished {
        let workbench = self.open(game)?;
        let file = &workbench.state().file;
        let results = self.waiter()?.wait_for(|| compare(&file.arena, target, &self.options));
        match json {
            true => results.iter().try_for_each(|(outcome, time)| {
                self.printer.json(&report(&file.source, Some(file), outcome, *time))
            })?,
            false => self.printer.out(&view::comparison(&results))?,
        }
        Ok(results.iter().map(|(outcome, _)| status(outcome)).min().unwrap_or(Status::Unknown))
    }
}

/// In the format that the file's extension asks for.
fn proof_as(file: &GameFile, proof: &Proof, path: &Path) -> String {
    let is_smt = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("smt2"));
    let smt = file.dialect().formulas().filter(|_| is_smt).map(|formulas| formulas.smt(proof));
    smt.unwrap_or_else(|| file.write_proof("Winning", proof))
}

fn nothing_written(path: &Path) -> Line {
    let old = if path.is_file() { " The file is as it was." } else { "" };
    say![format!("Nothing was written to {}, since no winning set was found.{old}", path.display())]
}

impl Status {
    pub(super) fn of_verdict<P: Checkable>(verdict: &game::Verdict<P>) -> Status {
        match verdict {
            game::Verdict::Won(_) => Status::Holds,
            game::Verdict::Lost(_) => Status::Fails,
            game::Verdict::Unknown(_) => Status::Unknown,
        }
    }
}

fn status(outcome: &Outcome<Proof>) -> Status {
    Status::of_verdict(&outcome.verdict)
}

/// There is no file if a limit was reached in compiling it.
fn report(
    source: &Source,
    file: Option<&GameFile>,
    outcome: &Outcome<Proof>,
    time: Duration,
) -> Value {
    let (verdict, states, witness, limit) = match &outcome.verdict {
        Verdict::Won(proof) => ("won", proof.set.automaton().map(|set| set.len()), None, None),
        Verdict::Lost(defeat) => {
            ("lost", None, file.map(|file| file.notation.names(&file.lost_word(defeat))), None)
        }
        Verdict::Unknown(limit) => ("unknown", None, None, Some(limit.to_string())),
    };
    // A fraction stays text, so that it stays exact.
    let constants = source.choices.iter().filter_map(|choice| {
        let Choice::Constant { name, value } = choice else { return None };
        Some((name.clone(), value.parse().map_or_else(|_| json!(value), Value::Number)))
    });
    let mut report = json!({
        "game": source.name,
        "constants": Value::Object(constants.collect()),
        "property": source.chosen_property(),
        "verdict": verdict,
        "states": states,
        "witness": witness,
        "learner": outcome.finder.name(),
        "target": outcome.target.name(),
        "membership_queries": outcome.progress.membership_queries,
        "equivalence_queries": outcome.progress.equivalence_queries,
        "seconds": time.as_secs_f64(),
        "safe_up_to": outcome.progress.safe_up_to.filter(|_| limit.is_some()),
        "limit": limit,
    });
    match (&outcome.verdict, file.filter(|file| file.arena.aim().is_some())) {
        (Verdict::Won(proof), Some(file)) => {
            report["measure"] =
                json!(proof.measure.as_ref().map(|measure| file.write_measure(measure)));
        }
        (Verdict::Lost(defeat), Some(file)) => {
            report["play"] =
                defeat.positions().map(|word| json!(file.notation.names(word))).collect();
            report["loop"] = json!(defeat.loop_start());
        }
        _ => {}
    }
    report
}
