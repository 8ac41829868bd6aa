//! Bounded answers about a game whose words grow and shrink.
//!
//! Filled up with blanks, the words of at most `n` symbols form a finite game, the *window* of
//! width `n`, in which a move to any longer word leads to one word, *beyond*. It is solved in two
//! ways. What is lost although beyond is safe is truly lost, and what is won although beyond is bad
//! is truly won. In between, the answer is a guess: that Player 0 wins.

use std::sync::Arc;

use super::finite::Finite;
use super::iterates::Iterates;
use crate::automata::{Both, Nfa, Pair, Symbol, Word, WordSet, shortest};
use crate::budget::{Budget, Limit};
use crate::game::{self, Defeat, Player, Target};
use crate::words::game::Game;

/// At the nearest horizon: how many moves the iterates follow, and the work that they may take.
const FIRST_DEPTH: usize = 4;
const FIRST_WORK: u64 = 1 << 21;
/// How often a word's room is doubled in search of a route to it.
const ROUTE_DOUBLINGS: u32 = 3;

pub struct Windows {
    game: Arc<Game>,
    /// With beyond safe.
    pub hopeful: Finite,
    /// With beyond bad.
    wary: Finite,
    /// Each step of it doubles the room that a word has to grow in.
    pub horizon: u32,
    iterates: Iterates,
    /// The iterates have had their turn at the horizons before this one.
    deepened: u32,
    /// A play that Player 1 is winning keeps its window, and so makes progress.
    pursued_width: usize,
}

impl Windows {
    /// No window is solved this far out, so the horizon need never overflow.
    pub const FURTHEST: u32 = 28;

    pub fn new(game: Arc<Game>) -> Self {
        let framed = frame(&game);
        let bad = framed.bad.beside(&Nfa::any_of([beyond(&game)]));
        Windows {
            wary: Finite::new(Arc::new(Game { bad, ..framed.clone() })),
            hopeful: Finite::new(Arc::new(framed)),
            game,
            horizon: 0,
            iterates: Iterates::default(),
            deepened: 0,
            pursued_width: 0,
        }
    }

    pub fn game(&self) -> &Arc<Game> {
        &self.game
    }

    /// The window in which words of this length are judged.
    pub fn width(&self, length: usize) -> usize {
        width(length, self.horizon)
    }

    pub fn is_position(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        let game = &self.game;
        budget.spend(3 * word.len())?;
        if game.initial.accepts(word) || !game.owners(word).is_empty() {
            return Ok(true);
        }
        let sources = game.predecessors(word, budget)?;
        let from = |player| shortest(Both(&sources, game.words_of(player)), budget);
        Ok(from(Player::One)?.is_some() || from(Player::Zero)?.is_some())
    }

    pub fn wins(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        budget.spend(2 * word.len())?;
        if self.game.bad.accepts(word) || self.iterates(budget)?.show_lost(word) {
            return Ok(false);
        }
        // Play stops here, and may come from a word that no window holds.
        if target == Target::Maximal && self.game.owners(word).is_empty() {
            return self.is_position(word, budget);
        }
        self.hopeful.wins(&fill(word, self.width(word.len())), target, budget)
    }

    /// Whether a wider window might change what [`Self::wins`] says.
    pub fn is_guess(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let filled = fill(word, self.width(word.len()));
        if self.wins(word, target, budget)? {
            let goes_on = !self.game.owners(word).is_empty();
            return Ok(goes_on && !self.wary.wins(&filled, target, budget)?);
        }
        if target == Target::Maximal || !self.wins(word, Target::Maximal, budget)? {
            return Ok(false);
        }
        Ok(!self.holds_all_routes(filled.len(), budget)?)
    }

    /// A move that surely wins, if the window has one, and else one that is not known to lose.
    pub fn winning_move(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let filled = fill(word, self.width(word.len()));
        if let Some(next) = self.wary.winning_move(&filled, target, budget)? {
            return Ok(Some(strip(&next)));
        }
        let winning = self.hopeful.winning(filled.len(), target, budget)?;
        let successors = self.hopeful.successors(&filled, budget)?;
        let moves = self.hopeful.sets().intersection(successors, winning, budget)?;
        let beyond = beyond(&self.game);
        for next in self.hopeful.sets().words(moves).filter(|next| next[0] != beyond) {
            budget.spend(next.len())?;
            if !self.iterates.show_lost(&strip(&next)) {
                return Ok(Some(strip(&next)));
            }
        }
        Ok(None)
    }

    /// A lost initial word: the first of this length, unless the iterates know of another.
    pub fn lost_initial_word(
        &mut self,
        length: usize,
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        if let Some(word) = &self.iterates(budget)?.lost_initial {
            return Ok(Some(word.clone()));
        }
        let lost = self.hopeful.solution(self.width(length), target, budget)?.lost_initial;
        let lost = self.cut(lost, length, budget)?;
        Ok(self.hopeful.sets().first(lost))
    }

    /// The words of one length that play reaches without leaving their window.
    pub fn reachable(&mut self, length: usize, budget: &Budget) -> Result<WordSet, Limit> {
        let reached = self.hopeful.reachable(self.width(length), budget)?;
        self.cut(reached, length, budget)
    }

    pub fn defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Word>>, Limit> {
        if self.game.bad.accepts(word) || self.iterates(budget)?.show_lost(word) {
            let next =
                |word: &[Symbol]| self.iterates.move_towards_defeat(&self.game, word, budget);
            return Defeat::follow(&self.game, word, next, budget).map(Some);
        }
        let defeat = self.hopeful.defeat(&fill(word, self.width(word.len())), target, budget)?;
        Ok(defeat.map(|mut defeat| {
            defeat.moves.iter_mut().for_each(|(_, next)| *next = strip(next));
            // Longer words than the window holds may give Player 1 a shortcut.
            Defeat { start: word.to_vec(), length: game::Length::AtMost, ..defeat }
        }))
    }

    pub fn move_towards_defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<(Player, Word)>, Limit> {
        if self.iterates(budget)?.show_lost(word) {
            return self.iterates.move_towards_defeat(&self.game, word, budget);
        }
        let width = self.width(word.len()).max(self.pursued_width);
        let next = self.hopeful.move_towards_defeat(&fill(word, width), target, budget)?;
        self.pursued_width = if next.is_some() { width } else { 0 };
        Ok(next.map(|(player, next)| (player, strip(&next))))
    }

    /// A play from an initial word. Where it finds none, and cannot rule one out, it gives up.
    pub fn route_to(
        &mut self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Vec<Word>>, Limit> {
        for horizon in self.horizon..=self.horizon + ROUTE_DOUBLINGS {
            let width = width(word.len(), horizon);
            if let Some(route) = self.hopeful.route_to(&fill(word, width), budget)? {
                return Ok(Some(route.iter().map(|word| strip(word)).collect()));
            }
            if self.holds_all_routes(width, budget)? {
                return Ok(None);
            }
        }
        Err(Limit::Work)
    }

    /// Whether no play can come into a window from outside.
    fn holds_all_routes(&mut self, width: usize, budget: &Budget) -> Result<bool, Limit> {
        budget.spend(self.game.moves.edge_count() / 8)?;
        if !self.game.moves.labels().any(|pair| pair.write.is_blank()) {
            return Ok(true);
        }
        let (reached, beyond) = (self.hopeful.reachable(width, budget)?, beyond(&self.game));
        Ok(self.game.initial.greatest_length().is_some_and(|length| length <= width)
            && !self.hopeful.sets().contains(reached, &vec![beyond; width]))
    }

    /// As deep as the horizon asks. Without endless choice, windows show every defeat.
    pub fn iterates(&mut self, budget: &Budget) -> Result<&Iterates, Limit> {
        if self.deepened <= self.horizon && self.game.has_endless_choice(budget)? {
            let own = budget.allow(FIRST_WORK << self.horizon);
            let result = self.iterates.deepen(&self.game, FIRST_DEPTH << self.horizon, &own);
            budget.charge(own.work() as usize);
            if let Err(limit) = result
                && !matches!(limit, Limit::Work | Limit::States(_))
            {
                return Err(limit);
            }
        }
        self.deepened = self.deepened.max(self.horizon + 1);
        Ok(&self.iterates)
    }

    /// The words of a window's set that have this length, as the game spells them.
    fn cut(&mut self, set: WordSet, length: usize, budget: &Budget) -> Result<WordSet, Limit> {
        self.hopeful.sets().heads(set, length, &unframed, budget)
    }
}

/// Longer words get more room, as play from them tends to go on for longer.
fn width(length: usize, horizon: u32) -> usize {
    length + ((2 + length / 8) << horizon)
}

/// The game whose words of each length are the window of that width. Its blank is its first symbol,
/// so that a word comes before those that continue it.
fn frame(game: &Game) -> Game {
    let filler = framed(Symbol::BLANK);
    let language = |words: &Nfa| words.map(framed).filled_with(filler);
    let within = game.moves.map(|pair| Pair { read: framed(pair.read), write: framed(pair.write) });
    // These runs have filled the window, and have more to write.
    let leaving = Nfa::of_rows(game.moves.states().map(|state| {
        let edges = game.moves.edges(state).iter().filter(|(pair, _)| !pair.write.is_blank());
        let edges =
            edges.map(|&(pair, to)| (Pair { read: framed(pair.read), write: beyond(game) }, to));
        (!game.moves.appending(state).is_empty(), edges.collect())
    }));
    Game {
        initial: language(&game.initial),
        bad: language(&game.bad),
        player0: language(&game.player0),
        player1: language(&game.player1),
        moves: within.filled_with(Pair::copy(filler)).beside(&leaving),
        ..game.clone()
    }
}

fn framed(symbol: Symbol) -> Symbol {
    Symbol::new(if symbol.is_blank() { 0 } else { symbol.index() + 1 })
}

fn unframed(symbol: Symbol) -> Option<Symbol> {
    symbol.index().checked_sub(1).map(Symbol::new)
}

fn beyond(game: &Game) -> Symbol {
    Symbol::new(game.alphabet.len() + 1)
}

fn fill(word: &[Symbol], width: usize) -> Word {
    let symbols = word.iter().copied().chain(std::iter::repeat(Symbol::BLANK));
    symbols.take(width).map(framed).collect()
}

fn strip(word: &[Symbol]) -> Word {
    word.iter().copied().map_while(unframed).collect()
}
