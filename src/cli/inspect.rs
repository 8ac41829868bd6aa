//! The subcommands that look at one game.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::arguments::Position;
use super::{Context, Finished, Status};
use crate::arena::{Proof, Reach};
use crate::budget::Limit;
use crate::diagnose::{self, MoveCheck, Severity};
use crate::file::Source;
use crate::game::{Condition, Player, Target};
use crate::session::{Command, Export, Format, Standing, Subject, Until};
use crate::view::{self, Tone};
use crate::workbench::{Kind, Workbench};

impl Context {
    pub(super) fn verify(&self, game: &Path, set: &Path) -> Finished {
        let file = Arc::clone(&self.open(game)?.state().file);
        let source = Source::read(set)?;
        let (waiter, budget) = (self.waiter()?, self.options.budget());
        let dialect = file.dialect();
        if let Some(strategies) = dialect.strategies().filter(|it| it.is_strategy(&source)) {
            let verdict = match waiter.wait_for(|| strategies.read_strategy(&source, &budget)) {
                Ok(moves) => Ok(waiter.wait_for(|| strategies.check_strategy(&moves, &budget))?),
                Err(error) => Err(error),
            };
            // A set may have any name. A language is the moves that stay in place only if they win,
            // and not merely because Player 0 never moves.
            let is_strategy = match waiter.wait_for(|| file.read_proof(&source, &budget)) {
                Ok(proof) => {
                    verdict.as_ref().is_ok_and(|it| Status::of_verdict(it) == Status::Holds)
                        && (proof.set.automaton().is_some_and(|set| set.to_nfa().is_empty())
                            || file.arena.takes_part(Player::Zero))
                }
                Err(_) => true,
            };
            if is_strategy {
                let verdict = verdict?;
                self.printer.out(&view::controller(&file, &source.name, &verdict))?;
                return Ok(Status::of_verdict(&verdict));
            }
        }
        let proof = waiter.wait_for(|| file.read_proof(&source, &budget))?;
        self.printer.err(source.note_on_emptiness(&proof).map(view::note).as_slice());
        let violations = waiter.wait_for(|| file.arena.violations(&proof, &budget))?;
        let verdict = if violations.is_empty() {
            Tone::Yes.on("a winning set")
        } else {
            Tone::No.on("not a winning set")
        };
        let head = say![
            source.name,
            " is ",
            verdict,
            format!(" of {} ({}).", file.source.name, view::size(proof.set.size()))
        ];
        let lacks_measure = proof.measure.is_none()
            && violations.iter().any(|broken| broken.condition == Condition::Progress);
        let advice = lacks_measure.then(|| {
            say!["The file gives no measure. Add one after the set, as in `Measure = count(a);`."]
        });
        self.printer.out(
            &[vec![head], view::conditions(&file, &violations), Vec::from_iter(advice)].concat(),
        )?;
        Ok(Status::of(violations.is_empty()))
    }

    pub(super) fn lint(&self, game: &Path, json: bool) -> Finished {
        let file = Arc::clone(&self.open(game)?.state().file);
        let findings = self.waiter()?.wait_for(|| diagnose::lint(&file, &self.options.budget()))?;
        let objects = findings.iter().map(|finding| {
            json!({
                "code": finding.problem.code(),
                "severity": finding.severity.name(),
                "message": view::message(&file, finding).to_string(),
                "witness": finding.witness.as_ref().map(|word| file.notation.names(word)),
                "line": finding.line,
            })
        });
        if json {
            self.printer.json(&objects.collect())
        } else {
            self.printer.out(&view::findings(&file, &findings))
        }?;
        Ok(Status::of(findings.iter().all(|finding| finding.severity == Severity::Note)))
    }

    pub(super) fn coverage(&self, game: &Path, json: bool) -> Finished {
        if !json {
            return self.command(game, Command::Coverage);
        }
        let file = Arc::clone(&self.open(game)?.state().file);
        let survey = || diagnose::coverage(&file, &self.options.budget());
        let coverage = self.waiter()?.wait_for(survey)?;
        let entry = |name: &str, line: usize, reach: &Reach, (key, value): (&str, _)| {
            let (reached, length, play) = match reach {
                Reach::Reached(play) => {
                    (Some(true), None, Some(play.iter().map(|word| file.notation.names(word))))
                }
                Reach::Never => (Some(false), None, None),
                Reach::NotUpTo(length) => (None, Some(length), None),
                Reach::Unknown => (None, None, None),
            };
            let play = play.map(Vec::from_iter);
            let mut entry = json!({"name": name, "line": line, "reached": reached, "searched_up_to": length, "play": play});
            entry[key] = value;
            entry
        };
        let rules = coverage.rules.iter().map(|rule| {
            entry(&rule.title, *rule.lines.start(), &rule.reach, ("inner", json!(rule.is_inner)))
        });
        let values = coverage.values.iter().map(|it| {
            entry(&it.value.name, it.value.line, &it.reach, ("field", json!(it.value.field)))
        });
        self.printer
            .json(&json!({"rules": Vec::from_iter(rules), "values": Vec::from_iter(values)}))?;
        Ok(Status::Holds)
    }

    pub(super) fn why(&self, at: &Position, to: Option<String>, json: bool) -> Finished {
        let workbench = self.open(&at.game)?;
        let (file, text) = (&workbench.state().file, at.word());
        if let Some((from, to)) =
            to.as_deref().map(|to| (text.as_str(), to)).or(text.split_once("->").filter(|_| !json))
        {
            let (from, to) = (workbench.word(from)?, workbench.word(to)?);
            let check = self
                .waiter()?
                .wait_for(|| diagnose::check_move(file, &from, &to, &self.options.budget()))?;
            self.printer.out(&view::move_check(file, &from, &to, &check))?;
            return Ok(Status::of(matches!(check, MoveCheck::Allowed(_))));
        }
        let (word, mut expert) = (workbench.position(&text)?, file.arena.expert(Target::Maximal));
        let explanation = self.waiter()?.wait_for(|| {
            diagnose::explain(
                file,
                &mut *expert,
                &word,
                workbench.state().proof().map(|proof| Arc::new(Proof::clone(proof))).as_ref(),
                &self.options.budget(),
            )
        })?;
        let standing = &explanation.standing;
        if json {
            let play: Vec<_> = match &standing.defeat {
                Some(defeat) => defeat.positions().collect(),
                None => standing.winner.map(|_| &word).into_iter().collect(),
            };
            let mut report = json!({
                "winner": standing.winner.map(|player| player as u8),
                "play": play.iter().map(|word| file.notation.names(word)).collect::<Vec<_>>(),
            });
            if standing.is_guess {
                report["guess"] = json!(true);
            }
            if file.arena.aim().is_some() {
                report["distance"] = json!(standing.distance);
                report["loop"] =
                    json!(standing.defeat.as_ref().and_then(|defeat| defeat.loop_start()));
            }
            self.printer.json(&report)?;
        } else {
            self.printer.out(&view::explanation(file, &explanation))?;
        }
        Ok(if standing.is_guess {
            Status::Unknown
        } else {
            Status::of(standing.winner == Some(Player::Zero))
        })
    }

    pub(super) fn export(
        &self,
        game: &Path,
        format: Option<Format>,
        subject: Option<Subject>,
        path: Option<PathBuf>,
    ) -> Finished {
        let mut workbench = self.open(game)?;
        let subject = subject.unwrap_or(match format {
            Some(format) if format.is_for_tables() => Subject::Table,
            Some(Format::Expression | Format::Smt2) => Subject::Winning,
            _ => Subject::Game,
        });
        let export = Command::Export(Export { subject: Some(subject), format, path });
        // A game that is not a session has no table or hypothesis until it is learned.
        if !matches!(subject, Subject::Table | Subject::Hypothesis(_)) || workbench.is_saved() {
            return self.show(&mut workbench, export);
        }
        self.waiter()?.wait_for(|| workbench.run(Command::Drive(Until::End)))?;
        let limit = match workbench.state().standing {
            Standing::Unknown(limit) => limit,
            Standing::Open => Limit::Interrupted,
            _ => return self.show(&mut workbench, export),
        };
        if subject != Subject::Table && workbench.state().hypothesis().is_none() {
            return Err(limit.into());
        }
        self.show(&mut workbench, export)?;
        let warning = format!(": what was exported is unfinished: {limit}.");
        self.printer.err(&[say![Tone::Warn.on("warning"), warning]]);
        Ok(Status::Unknown)
    }

    /// Runs one command of the workbench.
    pub(super) fn command(&self, game: &Path, command: Command) -> Finished {
        self.show(&mut self.open(game)?, command)
    }

    fn show(&self, workbench: &mut Workbench, command: Command) -> Finished {
        let reply = self.waiter()?.wait_for(|| workbench.run(command))?;
        match reply.kind {
            Kind::Page => self.printer.out(&reply.lines)?,
            _ => self.printer.err(&reply.lines),
        }
        Ok(Status::Holds)
    }
}
