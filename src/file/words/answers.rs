//! Whole answers, as definitions that `verify` reads. Where no short one is found, an automaton.

use super::WordFile;
use crate::arena::words::automaton;
use crate::arena::{Proof, Set};
use crate::automata::Dfa;
use crate::budget::{Budget, Limit};
use crate::file::answers::{Answering, Answers, Effort, LostSet, ShortSet};
use crate::game::{Player, Verdict};
use crate::language::{Value, write_block};
use crate::words::Game;
use crate::words::explain::{Losses, Winning, losses, short_strategy};

/// The longest answer that `solve` prints unasked.
const AT_A_GLANCE: usize = 500;

impl Answering for WordFile<'_> {
    /// A glance gives no strategy.
    fn answers(
        &self,
        verdict: &Verdict<Proof>,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Answers, Limit> {
        let (mut answers, is_thorough) = (Answers::default(), effort == Effort::Thorough);
        match verdict {
            Verdict::Won(proof) if let Some(short) = self.short_set(proof, effort, budget)? => {
                if is_thorough && self.arena.takes_part(Player::Zero) && !self.arena.is_by_chance()
                {
                    answers.strategy = Some(short.strategy(budget)?);
                }
                let is_short = !short.is_block && short.text.len() <= AT_A_GLANCE;
                answers.winning = (is_thorough || is_short).then_some(short.text);
            }
            Verdict::Lost(_) if self.tells_losses() => {
                answers.lost = self.losses(effort, budget)?.map(|lost| lost.text);
            }
            _ => {}
        }
        Ok(answers)
    }

    fn short_set(
        &self,
        proof: &Proof,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Option<ShortSet>, Limit> {
        let game = proof.safety_game(self.game, budget)?;
        let winning = Winning::find(&game, automaton(proof), effort, budget)?;
        let text = self.with_measure(winning.definition(&game), proof);
        let (set, is_block) = (Set::Automaton(winning.set.clone()), winning.text.is_none());
        let aim = self.arena.aim();
        // Under an objective, a legal move may fail to make progress, so all good ones are listed.
        let strategy = move |budget: &Budget| match aim {
            None => winning.strategy(&game, budget),
            Some(_) => winning.every_move(&game, budget),
        };
        Ok(Some(ShortSet { set, text, is_block, strategy: Box::new(strategy) }))
    }

    fn tells_losses(&self) -> bool {
        self.game.objective.is_none()
    }

    fn losses(&self, effort: Effort, budget: &Budget) -> Result<Option<LostSet>, Limit> {
        let found = losses(self.game, effort, budget)?
            .filter(|it| effort == Effort::Thorough || it.text.is_some());
        Ok(found
            .map(|it| LostSet { text: with_extent(self.game, &it), set: Set::Automaton(it.set) }))
    }
}

/// The lost initial words, with how far that is proved, as a file would hold them.
fn with_extent(game: &Game, losses: &Losses) -> String {
    let proof = match losses.checked_up_to {
        None => "Exactly these initial words are lost, at every size".to_owned(),
        Some(length) => format!(
            "Only these initial words are lost; all of them are, up to length {length} at least"
        ),
    };
    format!(
        "// {proof}.
{}",
        losses.definition(game)
    )
}

impl Winning {
    pub fn definition(&self, game: &Game) -> String {
        of_set("Winning", self.text.as_deref(), &self.set, game)
    }

    /// The definition of a strategy that stays in the set.
    pub fn strategy(&self, game: &Game, budget: &Budget) -> Result<String, Limit> {
        if let Some(text) = short_strategy(game, self, budget)? {
            return Ok(named("Strategy", &text));
        }
        self.every_move(game, budget)
    }

    /// The strategy of all moves that stay in the set, as a block.
    pub fn every_move(&self, game: &Game, budget: &Budget) -> Result<String, Limit> {
        let moves = game.staying_in(&self.set, &budget.with_grace())?;
        Ok(write_block("Strategy", &Value::Relation(moves), &game.alphabet))
    }
}

impl Losses {
    pub fn definition(&self, game: &Game) -> String {
        of_set("Lost", self.text.as_deref(), &self.set, game)
    }
}

fn of_set(name: &str, text: Option<&str>, set: &Dfa, game: &Game) -> String {
    let block = || write_block(name, &Value::Language(set.to_nfa()), &game.alphabet);
    text.map_or_else(block, |text| named(name, text))
}

/// Each further line of the expression starts with its operator, which goes under the `=`.
pub fn named(name: &str, text: &str) -> String {
    let indent = " ".repeat(name.len() + 1);
    let text = text.replace("\nor ", "\n    or ").replace('\n', &format!("\n{indent}"));
    format!("{name} = {text};\n")
}
