//! The `export` command.

use std::path::Path;
use std::sync::Arc;

use crate::arena::Proof;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::file::GameFile;
use crate::game::Verdict;
use crate::language::{Part, Value, write_block};
use crate::learning::Strategy;
use crate::session::{Export, Format, Standing, Subject};
use crate::view::{self, Graph, Table};
use crate::workbench::reply::{Cause, Failure, Reply};
use crate::workbench::storage::write_beside;
use crate::workbench::{Done, Workbench};

impl Workbench {
    pub fn export(&mut self, export: &Export, budget: &Budget) -> Done {
        let format = export.format.or_else(|| format_of(export.path.as_deref()?, export.subject));
        let subject = export.subject.unwrap_or(match (format, &self.state().standing) {
            (Some(format), _) if format.is_for_tables() => Subject::Table,
            (Some(Format::Expression | Format::Smt2), _) | (_, Standing::Won(_)) => {
                Subject::Winning
            }
            _ if self.state().rounds.is_empty() => Subject::Game,
            _ => Subject::Hypothesis(None),
        });
        let file = self.file();
        let text = match subject {
            Subject::Part(part) if !file.parts().contains(&part) => {
                return Err(Failure::new(format!("this game has no `{}`", part.name())));
            }
            _ if let Some(formulas) = file.dialect().formulas() => self.formulas_as(
                &file,
                formulas,
                subject,
                format.unwrap_or(Format::Expression),
                budget,
            )?,
            _ if format == Some(Format::Smt2) => {
                return Err(Failure::new("smt2 is for games with `int`, `real` or `bool`"));
            }
            _ if format == Some(Format::Expression)
                || (subject, format) == (Subject::Lost, None) =>
            {
                self.expression_of(subject, budget)?
            }
            Subject::Table => self.table_as(format.unwrap_or(Format::Markdown), budget)?,
            _ => self.automata_as(subject, format.unwrap_or(Format::Blocks), budget)?,
        };
        let Some(path) = &export.path else { return Ok(Reply::page(view::lines_of(&text))) };
        write_beside(&self.state().file, path, &text)?;
        let is_unseen = matches!(subject, Subject::Winning | Subject::Strategy)
            && self.state().proof().is_none();
        let source = if is_unseen { ", from the winning set that `solve` finds" } else { "" };
        Ok(Reply::notice(format!("Wrote {}{source}.", path.display())))
    }

    fn table_as(&self, format: Format, budget: &Budget) -> Result<String, Failure> {
        let table = Table::new(self.state())
            .ok_or_else(|| Failure::new("only `learner lstar` has a table"))?;
        let bytes_of_a_cell = if format == Format::Latex { 80 } else { 16 };
        budget.admit_bytes(table.len() * (256 + table.columns() * bytes_of_a_cell))?;
        match format {
            Format::Csv => Ok(table.to_csv(self.state())),
            Format::Markdown => Ok(table.to_markdown(self.state())),
            Format::Latex => Ok(table.to_latex(self.state())),
            _ => Err(Failure::new("the table is exported as csv, markdown or latex")),
        }
    }

    fn automata_as(
        &mut self,
        subject: Subject,
        format: Format,
        budget: &Budget,
    ) -> Result<String, Failure> {
        let file = self.file();
        let part = |part: Part| (part.name(), file.part(part).clone());
        let automata = match subject {
            Subject::Game if format == Format::Blocks => {
                return Ok(file.dialect().write_game(budget)?);
            }
            Subject::Game | Subject::Table => file.parts().into_iter().map(part).collect(),

            Subject::Part(one) => vec![part(one)],
            Subject::Hypothesis(number) => {
                let set = automaton(self.numbered_hypothesis(number)?.1)?;
                // A picture has the states under the numbers that the table and the screen show.
                if format != Format::Blocks {
                    let graph = Graph::of_dfa(set, &file.notation.alphabet, false);
                    return drawn(&file, &[("Hypothesis", graph)], format, budget);
                }
                vec![("Hypothesis", Value::Language(set.to_nfa()))]
            }
            Subject::Winning if format != Format::Blocks && self.state().proof().is_some() => {
                let set = automaton(self.numbered_hypothesis(None)?.1)?;
                let graph = Graph::of_dfa(set, &file.notation.alphabet, false);
                return drawn(&file, &[("Winning", graph)], format, budget);
            }
            Subject::Lost => {
                let lost = self.lost_set(budget)?.set.into();
                vec![("Lost", Value::Language(automaton(&lost)?.to_nfa()))]
            }
            Subject::Winning => {
                let proof = self.winning_proof(budget)?;
                if format == Format::Blocks {
                    return Ok(file.write_proof("Winning", &proof));
                }
                let set = Value::Language(automaton(&proof)?.to_nfa());
                let mut graphs = vec![("Winning", Graph::of_value(&set, &file.notation.alphabet))];
                let terms =
                    proof.measure.iter().flat_map(|measure| view::measure_graphs(&file, measure));
                let (titles, terms): (Vec<_>, Vec<_>) = terms.unzip();
                graphs.extend(titles.iter().map(String::as_str).zip(terms));
                return drawn(&file, &graphs, format, budget);
            }
            Subject::Strategy => vec![self.strategy(budget)?],
        };
        written(&file, &automata, format, budget)
    }

    /// Player 0's; or Player 1's, from the lost word, where an objective is not met.
    fn strategy(&mut self, budget: &Budget) -> Result<(&'static str, Value), Failure> {
        let file = self.file();
        let dialect = file.dialect();
        let strategies =
            dialect.strategies().ok_or_else(|| Failure::new("this strategy is no automaton"))?;
        if let (Some(_), Verdict::Lost(defeat)) = (file.arena.aim(), self.verdict(budget)) {
            return Ok(("Player1Strategy", strategies.counter_strategy(&defeat.start, budget)?));
        }
        let proof = self.winning_proof(budget)?;
        if file.arena.is_by_chance() {
            return Err(Failure::of_chance());
        }
        let bug = || Failure::new("the strategy failed its own check, which is a bug in winset");
        Ok(("Strategy", strategies.strategy(&proof, budget)?.ok_or_else(bug)?))
    }

    pub fn winning_proof(&mut self, budget: &Budget) -> Result<Proof, Failure> {
        match self.verdict(budget) {
            Verdict::Won(proof) => Ok(proof.into_inner()),
            Verdict::Unknown(limit) => Err(limit.into()),
            Verdict::Lost(defeat) => {
                let message = row![
                    "there is no winning set: Player 1 wins from ",
                    view::word(&self.state().file, &defeat.start)
                ];
                Err(Failure { cause: Cause::Lost, ..Failure::new(message) })
            }
        }
    }

    /// The session's verdict, or else the portfolio's. The session's counts stay as they are.
    pub fn verdict(&mut self, budget: &Budget) -> Verdict<Proof> {
        let file = self.file();
        match (&self.state().standing, &self.found.solved) {
            (Standing::Won(proof), _) => Verdict::Won((**proof).clone()),
            (Standing::Lost(defeat), _) => Verdict::Lost((**defeat).clone()),
            (_, Some((solved, verdict))) if Arc::ptr_eq(solved, &file) => verdict.clone(),
            _ => {
                let verdict = file.arena.solve(Strategy::default(), budget).verdict;
                self.found.solved =
                    (!matches!(verdict, Verdict::Unknown(_))).then(|| (file, verdict.clone()));
                verdict
            }
        }
    }
}

fn automaton(proof: &Proof) -> Result<&Dfa, Failure> {
    proof.set.automaton().ok_or_else(|| Failure::new("this set is no automaton"))
}

fn written(
    file: &GameFile,
    automata: &[(&str, Value)],
    format: Format,
    budget: &Budget,
) -> Result<String, Failure> {
    let alphabet = &file.notation.alphabet;
    if format == Format::Blocks {
        return Ok(automata
            .iter()
            .map(|(name, value)| write_block(name, value, alphabet))
            .collect());
    }
    let graphs = automata.iter().map(|(name, value)| (*name, Graph::of_value(value, alphabet)));
    drawn(file, &graphs.collect::<Vec<_>>(), format, budget)
}

fn drawn(
    file: &GameFile,
    graphs: &[(&str, Graph)],
    format: Format,
    budget: &Budget,
) -> Result<String, Failure> {
    match format {
        Format::Dot => Ok(view::to_dot(&file.source.title(), graphs)),
        Format::Svg => Ok(view::to_svg(&file.source.title(), graphs, budget)?),
        Format::Tikz => Ok(view::to_tikz(graphs, budget)?),
        _ => Err(Failure::new(
            "an automaton is exported as blocks, dot, svg or tikz; csv, markdown and latex are for the table",
        )),
    }
}

fn format_of(path: &Path, subject: Option<Subject>) -> Option<Format> {
    match path.extension()?.to_str()?.to_lowercase().as_str() {
        "dot" | "gv" => Some(Format::Dot),
        "smt2" => Some(Format::Smt2),
        "svg" => Some(Format::Svg),
        "csv" => Some(Format::Csv),
        "tex" if subject == Some(Subject::Table) => Some(Format::Latex),
        "tex" | "tikz" => Some(Format::Tikz),
        "md" => Some(Format::Markdown),
        _ => None,
    }
}
