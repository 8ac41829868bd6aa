//! How long to look for a shorter text. It goes by counted work, so every machine finds the same.

use crate::budget::{Budget, Limit};

/// The work of one share in the first round. It doubles from round to round.
const FIRST_SHARE: u64 = 1 << 18;
/// The search goes on for this much work for each character of a short text, up to a limit.
const WORK_PER_CHARACTER: u64 = 400_000;
const MOST_WORK_ON_A_SHORT_TEXT: u64 = 40_000_000;
const MOST_WORK: u64 = 500_000_000;
const MOST_WORK_AT_A_GLANCE: u64 = 3_000_000;
/// A text of at most this length is worth showing unasked.
const SHORT: usize = 380;
/// As short as `~Bad`: nothing would be plainer.
const PLAINEST: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// So little that nobody has to wait for it.
    Glance,
    Thorough,
}

pub struct Pace<'a> {
    pub effort: Effort,
    budget: &'a Budget,
    rounds: usize,
    spent: u64,
    /// What had been spent when the latest text came.
    improved_at: u64,
    /// Each is no longer than the one before.
    texts: Vec<String>,
}

impl<'a> Pace<'a> {
    pub fn new(effort: Effort, budget: &'a Budget) -> Self {
        Pace { effort, budget, rounds: 0, spent: 0, improved_at: 0, texts: Vec::new() }
    }

    pub fn next_round(&mut self) -> Option<usize> {
        let is_over = self.is_content();
        self.rounds += usize::from(!is_over);
        (!is_over).then(|| self.rounds - 1)
    }

    /// Runs one way to search until it ends or has used up its shares.
    pub fn turn(
        &mut self,
        shares: u64,
        search: impl FnOnce(&mut Self, &Budget) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let left = self.patience().saturating_sub(self.spent).max(FIRST_SHARE);
        self.run(left.min(shares * (FIRST_SHARE << (self.rounds - 1))), search)
    }

    /// A turn after the rounds, with a part of what they took.
    pub fn last_turn(
        &mut self,
        search: impl FnOnce(&mut Self, &Budget) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        self.run(FIRST_SHARE + self.spent / 4, search)
    }

    fn run(
        &mut self,
        allowance: u64,
        search: impl FnOnce(&mut Self, &Budget) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let budget = self.budget.allow(allowance);
        let ended = search(self, &budget);
        self.spent += budget.work().max(FIRST_SHARE / 16);
        ended.or_else(|limit| if is_callers(limit) { Err(limit) } else { Ok(()) })
    }

    /// Whether the text is the best so far.
    pub fn offer(&mut self, text: String, turn: &Budget) -> bool {
        let is_best =
            self.texts.last().is_none_or(|best| *best != text && weight(&text) <= weight(best));
        if is_best {
            self.improved_at = self.spent + turn.work();
            self.texts.push(text);
        }
        is_best
    }

    /// Ends the search, since nothing plainer can come.
    pub fn settle(&mut self) {
        self.spent = MOST_WORK;
    }

    pub fn shortest(&self) -> Option<usize> {
        self.texts.last().map(|text| laid_out(text))
    }

    /// Cases that cost more than this will hardly make a shorter text.
    pub fn ceiling(&self) -> usize {
        self.shortest().map_or(4 * SHORT, |shortest| shortest + shortest / 2 + 10)
    }

    pub fn is_content(&self) -> bool {
        self.spent >= self.patience()
    }

    fn patience(&self) -> u64 {
        let wanted = match self.shortest() {
            Some(..=PLAINEST) => return 0,
            Some(..=SHORT) if self.effort == Effort::Glance => {
                return MOST_WORK_AT_A_GLANCE.min(2 * self.improved_at + FIRST_SHARE);
            }
            _ if self.effort == Effort::Glance => return MOST_WORK_AT_A_GLANCE,
            Some(length @ ..=SHORT) => {
                MOST_WORK_ON_A_SHORT_TEXT.min(length as u64 * WORK_PER_CHARACTER)
            }
            _ => MOST_WORK,
        };
        wanted.max(self.improved_at + self.improved_at / 4).min(MOST_WORK)
    }

    /// The shortest text that passes a check, which gets its time even if the search ran out.
    pub fn conclude<T>(
        self,
        ended: Result<(), Limit>,
        check: impl Fn(&str, &Budget) -> Result<Option<T>, Limit>,
    ) -> Result<Option<T>, Limit> {
        if ended == Err(Limit::Interrupted) {
            return Err(Limit::Interrupted);
        }
        let is_wanted = |text: &&String| self.effort == Effort::Thorough || laid_out(text) <= SHORT;
        for text in self.texts.iter().rev().filter(is_wanted) {
            match check(text, &self.budget.with_grace().allow(MOST_WORK)) {
                Ok(None) => debug_assert!(false, "`{text}` does not say what was found"),
                Err(limit) if limit != Limit::Interrupted => {}
                passed => return passed,
            }
        }
        Ok(None)
    }
}

/// About a text's length once its lines are indented.
fn laid_out(text: &str) -> usize {
    text.len() + 12 * text.matches('\n').count()
}

/// A text's length, where a negation counts as the several letters that it takes to think of.
fn weight(text: &str) -> usize {
    text.len() + 3 * text.matches('~').count()
}

/// Whether a limit ends the whole search, and not just one way to search.
pub fn is_callers(limit: Limit) -> bool {
    matches!(limit, Limit::Time(_) | Limit::Memory(_) | Limit::Interrupted)
}
