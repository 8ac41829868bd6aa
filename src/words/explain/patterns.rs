//! A winning set as the patterns that it forbids, such as `~(.* c .* c .*)`.
//!
//! A set that holds a known winning set can break a condition only at a word outside that one. Such
//! a word is widened to a pattern for as long as it still matches no word of the known set, and the
//! pattern is forbidden. In the end, the patterns that the others make needless are dropped.

use crate::automata::{Both, Dfa, Nfa, Symbol, shortest};
use crate::budget::{Budget, Limit};
use crate::sorting::SharedSort;
use crate::words::game::Game;
use crate::words::vocabulary::{Case, Cases, Class, Matcher, Place, Regex, Speller, Vocabulary};

/// More than this is no longer an explanation.
const MOST_PATTERNS: usize = 60;

/// Single symbols, each after a gap that any number of symbols of a class may fill.
#[derive(Clone)]
struct Pattern {
    /// Gaps and symbols in turn, with a gap at each end.
    classes: Vec<Class>,
}

struct Widener<'a> {
    speller: &'a Speller,
    known: &'a Nfa,
    /// The symbols that no word of the known set has.
    unused: Class,
    body: Class,
    budget: &'a Budget,
}

/// `None` if the known set is not of this kind.
pub fn forbidding(
    game: &Game,
    known: &Dfa,
    vocabulary: &mut Vocabulary,
    budget: &Budget,
) -> Result<Option<Cases>, Limit> {
    let (known, speller) = (known.to_nfa(), vocabulary.speller.clone());
    let unused = Class::listing(speller.symbols(), known.labels()).complement();
    let widener = Widener {
        speller: &speller,
        known: &known,
        unused,
        body: vocabulary.frame.body.clone(),
        budget,
    };
    let mut set = Dfa::constant(speller.symbols(), true);
    let (mut forbidden, mut next) = (Vec::new(), vocabulary.named("Bad"));
    loop {
        if let Some(predicate) = next {
            set = without(&set, vocabulary.automaton(predicate, budget)?, budget)?;
            forbidden.push(predicate);
        }
        let Some(violation) = game.first_violation(&set, budget)? else { break };
        next =
            vocabulary.add_pattern(Place::Whole, &widener.around(&violation.position)?.regex(), 0);
        if next.is_none() || forbidden.len() > MOST_PATTERNS {
            return Ok(None);
        }
    }
    let needed = needed(game, forbidden, vocabulary, budget)?;
    let removed = needed.into_iter().map(|it| Case { removes: true, predicates: vec![it] });
    let everything = Case { removes: false, predicates: Vec::new() };
    Ok(Some(Cases([everything].into_iter().chain(removed).collect())))
}

fn without(set: &Dfa, pattern: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    set.combined(pattern, |inside, matches| inside && !matches, budget)
}

/// Tries to do without each pattern, the longest first.
fn needed(
    game: &Game,
    mut forbidden: Vec<usize>,
    vocabulary: &Vocabulary,
    budget: &Budget,
) -> Result<Vec<usize>, Limit> {
    forbidden.shared_sort_by_key(|&predicate| vocabulary.cost(predicate));
    let everything = Dfa::constant(vocabulary.speller.symbols(), true);
    let mut by_shorter = vec![everything.clone()];
    for (at, &predicate) in forbidden.iter().enumerate() {
        by_shorter.push(without(
            &by_shorter[at],
            vocabulary.automaton(predicate, budget)?,
            budget,
        )?);
    }
    let mut by_longer = everything;
    for at in (0..forbidden.len()).rev() {
        let others = by_shorter[at].combined(&by_longer, |a, b| a && b, budget)?;
        if game.first_violation(&others, budget)?.is_none() {
            forbidden.remove(at);
        } else {
            by_longer = without(&by_longer, vocabulary.automaton(forbidden[at], budget)?, budget)?;
        }
    }
    Ok(forbidden)
}

impl Pattern {
    fn regex(&self) -> Regex {
        let parts = self.classes.iter().enumerate();
        Regex::sequence(
            parts.map(|(at, class)| if at % 2 == 0 { class.star() } else { class.once() }),
        )
    }

    fn gaps(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.classes.len()).step_by(2)
    }

    fn symbols(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        (1..self.classes.len()).step_by(2)
    }
}

impl Widener<'_> {
    fn around(&self, word: &[Symbol]) -> Result<Pattern, Limit> {
        let (any, nothing) = (self.speller.any(), self.speller.any().complement());
        let classes = word.iter().flat_map(|&symbol| [nothing.clone(), self.speller.only(symbol)]);
        let mut pattern = Pattern { classes: classes.chain([nothing.clone()]).collect() };
        self.drop_symbols(&mut pattern, &any)?;
        for gap in pattern.gaps() {
            self.replace(&mut pattern, gap..gap + 1, any.clone())?;
        }
        self.drop_symbols(&mut pattern, &nothing)?;
        for gap in pattern.gaps() {
            self.widen(&mut pattern, gap)?;
        }
        self.drop_symbols(&mut pattern, &nothing)?;
        for symbol in pattern.symbols() {
            self.widen(&mut pattern, symbol)?;
        }
        Ok(pattern)
    }

    /// Merges each symbol with the gaps beside it into one gap, which also admits `more`.
    fn drop_symbols(&self, pattern: &mut Pattern, more: &Class) -> Result<(), Limit> {
        for at in pattern.symbols().rev() {
            let merged =
                pattern.classes[at - 1..=at + 1].iter().fold(more.clone(), |all, it| all.with(it));
            self.replace(pattern, at - 1..at + 2, merged)?;
        }
        Ok(())
    }

    fn widen(&self, pattern: &mut Pattern, at: usize) -> Result<(), Limit> {
        let speller = self.speller;
        for (field, (_, values)) in speller.fields.iter().enumerate() {
            for value in values {
                let class = &pattern.classes[at];
                let others = speller.fields.iter().enumerate().filter(|(other, _)| *other != field);
                let block = others.fold(value.clone(), |block, (_, (_, values))| {
                    let unheld = values.iter().filter(|value| value.within(class).is_empty());
                    unheld.fold(block, |block, value| block.without(value))
                });
                self.replace(pattern, at..at + 1, class.with(&block))?;
            }
        }
        let is_process =
            |symbol| speller.fields.iter().flat_map(|it| &it.1).any(|it| it.contains(symbol));
        for symbol in
            self.body.without(&self.unused).members().filter(|&symbol| !is_process(symbol))
        {
            self.replace(pattern, at..at + 1, pattern.classes[at].with(&speller.only(symbol)))?;
        }
        let (class, wider) = (&pattern.classes[at], pattern.classes[at].with(&self.unused));
        let is_unused =
            !class.is_empty() && class.is_within(&self.unused) && speller.fields.is_empty();
        if is_unused || speller.class(&wider).len() <= speller.class(class).len() {
            pattern.classes[at] = wider;
        }
        Ok(())
    }

    /// Puts a class in the place of some, unless the pattern would then match a known word.
    fn replace(
        &self,
        pattern: &mut Pattern,
        old: std::ops::Range<usize>,
        class: Class,
    ) -> Result<(), Limit> {
        if pattern.classes[old.clone()] == [class.clone()] {
            return Ok(());
        }
        self.budget.spend(pattern.classes.len() * (20 + self.speller.symbols()))?;
        let mut wider = pattern.clone();
        wider.classes.splice(old, [class]);
        if let Some(matcher) = Matcher::new(&wider.regex())
            && shortest(Both(self.known, &matcher), self.budget)?.is_none()
        {
            *pattern = wider;
        }
        Ok(())
    }
}
