//! The commands that only look. They ask no query and change no count.

use std::sync::Arc;
use std::time::Duration;

use super::explaining::by_reference;
use crate::arena::{Arena, Position, Proof};
use crate::budget::{Budget, Limits};
use crate::diagnose;
use crate::game::Target;
use crate::learning::{Method, Outcome, Strategy};
use crate::session::{Command, Pending, Standing};
use crate::view::{self, Highlights, Table, Text, Tone};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, Options, Workbench};

/// The time that each learner gets in a comparison, unless the user sets one.
pub const COMPARISON_TIME: Duration = Duration::from_secs(5);
const ITEMS_IN_PAGE: usize = 60;

/// Every learner on one game, one after the other, each with limits of its own.
pub fn compare(
    arena: &Arena,
    target: Target,
    options: &Options,
) -> Vec<(Outcome<Proof>, Duration)> {
    let limits = Limits { time: options.comparison_time, ..options.limits };
    let run = |&method: &Method| {
        let (strategy, budget) = (Strategy::single(method, target), options.budget().under(limits));
        (arena.solve(strategy, &budget), budget.elapsed())
    };
    arena.methods().iter().map(run).collect()
}

impl Workbench {
    pub fn status(&mut self) -> Reply {
        let status = view::status(self.state(), &self.save_state());
        Reply::page([status, self.change_notice(), self.prompt()].concat())
    }

    pub fn table(&mut self, page: usize) -> Reply {
        let state = self.state();
        let (text, has_more) = match Table::new(state) {
            Some(table) => table.page(
                state,
                page,
                self.options.width,
                &Highlights { wrong: &self.recent.wrong, ..Highlights::default() },
            ),
            None => {
                let items = view::learner_items(state);
                let has_more = items.len() > page.saturating_mul(ITEMS_IN_PAGE);
                let shown = items
                    .into_iter()
                    .skip((page - 1).saturating_mul(ITEMS_IN_PAGE))
                    .take(ITEMS_IN_PAGE)
                    .flat_map(|item| item.lines);
                (
                    std::iter::once(row![Tone::Strong.on(view::learner_title(state.roles.method))])
                        .chain(shown)
                        .collect(),
                    has_more,
                )
            }
        };
        let text = view::passed_over(state).into_iter().chain(text).collect();
        self.paged(text, has_more.then(|| Command::Table { page: page + 1 }))
    }

    pub fn hypothesis(&self, number: Option<usize>) -> Done {
        let (number, proof) = self.numbered_hypothesis(number)?;
        let (state, width) = (self.state(), self.options.width);
        let measure = state.measure_at_hand().filter(|_| number == state.rounds.len());
        let measure = measure.map(|measure| view::measure(&state.file, measure, width));
        Ok(Reply::page(
            [view::hypothesis(&state.file, number, proof, width), measure.unwrap_or_default()]
                .concat(),
        ))
    }

    /// By default, the latest.
    pub fn numbered_hypothesis(&self, number: Option<usize>) -> Result<(usize, &Proof), Failure> {
        let rounds = &self.state().rounds;
        let number = number.unwrap_or(rounds.len());
        match number.checked_sub(1).and_then(|at| rounds.get(at)) {
            Some(round) => Ok((number, &round.hypothesis.proof)),
            None if rounds.is_empty() => {
                Err(Failure::new("there is no hypothesis yet; `round` goes on to the first"))
            }
            None => Err(Failure::new(format!(
                "there is no hypothesis {number}; the latest is {}",
                rounds.len()
            ))),
        }
    }

    pub fn counterexamples(&self) -> Reply {
        let lines: Text = view::counterexamples(self.state()).flat_map(|item| item.lines).collect();
        if lines.is_empty() {
            return Reply::notice("There is no counterexample yet.");
        }
        let legend = "Each follows the number of its hypothesis; + belongs in the set, - does not.";
        Reply::page([lines, vec![say![Tone::Dim.on(legend)]]].concat())
    }

    pub fn log(&self, length: usize) -> Reply {
        let facts = self.session.facts();
        Reply::page(view::narrate(facts, facts.len().saturating_sub(length)))
    }

    pub fn diff(&self, numbers: &[usize], budget: &Budget) -> Done {
        let (newer, new) = self.numbered_hypothesis(numbers.get(1).copied())?;
        if newer == 1 && numbers.is_empty() {
            return Err(Failure::new("there is only one hypothesis so far"));
        }
        let (older, old) =
            self.numbered_hypothesis(Some(numbers.first().copied().unwrap_or(newer - 1)))?;
        let difference = diagnose::difference(&self.state().file, &old.set, &new.set, budget)?;
        Ok(Reply::page(view::hypothesis_difference(
            &self.state().file,
            [(older, old.set.size()), (newer, new.set.size())],
            &difference,
        )))
    }

    pub fn why(&mut self, text: Option<&str>, budget: &Budget) -> Done {
        let word = match text {
            Some(text) => self.position(text)?,
            None => self
                .word_at_hand()
                .ok_or_else(|| Failure::new("expected a word, as in `why WORD`"))?,
        };
        let file = self.file();
        let proof = self.state().proof().map(|proof| Arc::new(Proof::clone(proof)));
        let explanation =
            diagnose::explain(&file, self.session.expert(), &word, proof.as_ref(), budget)?;
        let next =
            Command::Moves { word: file.notation.spell_position(&word), backwards: false, page: 2 };
        Ok(self.paged(
            view::explanation(&file, &explanation),
            explanation.moves.has_more().then_some(next),
        ))
    }

    /// A whole position, where [`Self::word`] may be only a part of one.
    pub fn position(&self, text: &str) -> Result<Position, Failure> {
        Ok(self.state().file.with_turn(self.word(text)?))
    }

    fn word_at_hand(&self) -> Option<Position> {
        let state = self.state();
        match (&self.play, &state.pending, &state.standing) {
            (Some(play), ..) => Some(play.position()),
            (_, Some(Pending::Membership(word, _)), _) => Some(word),
            (.., Standing::Lost(defeat)) => Some(&defeat.start),
            _ => state.refutations.examples().last().map(|example| &example.position),
        }
        .cloned()
    }

    pub fn why_move(&self, from: &str, to: &str, budget: &Budget) -> Done {
        let (file, from, to) = (self.file(), self.word(from)?, self.word(to)?);
        Ok(Reply::page(view::move_check(
            &file,
            &from,
            &to,
            &diagnose::check_move(&file, &from, &to, budget)?,
        )))
    }

    pub fn moves(&mut self, text: String, backwards: bool, page: usize, budget: &Budget) -> Done {
        let (file, word) = (self.file(), self.position(&text)?);
        let moves = diagnose::moves(&file, self.session.expert(), &word, backwards, page, budget)?;
        let next =
            moves.has_more().then(|| Command::Moves { word: text, backwards, page: page + 1 });
        Ok(self.paged(view::move_list(&file, &word, &moves, backwards), next))
    }

    pub fn words(&mut self, expression: String, page: usize, budget: &Budget) -> Done {
        let file = self.file();
        let extra = self.extra_sets(&expression, budget)?;
        let (extra, refused) =
            (by_reference(&extra), |error| Failure::in_text(&expression, &error));
        let set = file.dialect().subset_of(&expression, &extra, budget);
        let words = diagnose::page_of(&file.arena, &set.map_err(refused)?, page, budget)?;
        Ok(self.paged(
            view::word_list(&file, &words),
            words.has_more().then(|| Command::Words { expression, page: page + 1 }),
        ))
    }

    pub fn more(&mut self, budget: &Budget) -> Done {
        let next = self
            .recent
            .next_page
            .clone()
            .ok_or_else(|| Failure::new("the last list has no more pages"))?;
        self.dispatch(next, budget)
    }

    pub fn paged(&mut self, mut text: Text, next: Option<Command>) -> Reply {
        if let Some(
            Command::Table { page } | Command::Moves { page, .. } | Command::Words { page, .. },
        ) = &next
        {
            text.push(say![Tone::Dim.on(format!(
                "The list goes on with `--page {page}`, or `more` in the workbench."
            ))]);
        }
        self.recent.next_page = next;
        Reply {
            suggestion: self.recent.next_page.as_ref().map(|_| "more".to_owned()),
            ..Reply::page(text)
        }
    }

    pub fn lint(&self, budget: &Budget) -> Done {
        let file = self.file();
        Ok(Reply::page(view::findings(&file, &diagnose::lint(&file, budget)?)))
    }

    pub fn coverage(&self, budget: &Budget) -> Done {
        let file = self.file();
        Ok(Reply::page(view::coverage(&file, &diagnose::coverage(&file, budget)?)))
    }

    pub fn compare(&self) -> Reply {
        Reply::page(view::comparison(&compare(
            &self.state().file.arena,
            self.state().target,
            &self.options,
        )))
    }
}
