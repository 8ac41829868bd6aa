//! The decision-tree learner over a game's words, with predicates from the game's own text.

use std::sync::Arc;

use super::queries::Pause;
use super::sample::Sample;
use crate::automata::Dfa;
use crate::budget::{Budget, Limit};
use crate::learning::{Constraint, Labels, NoTree, Node, Phrasing, Predicates, Tree};
use crate::words::game::Game;
use crate::words::vocabulary::{Case, Cases, Matcher, Place, Vocabulary};

/// Only so many of the cheapest topics are tried in pairs.
const MOST_PAIRED: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct Formula {
    vocabulary: Option<Arc<Vocabulary>>,
    /// For each word of the sample, which predicates hold.
    rows: Vec<Arc<[bool]>>,
    /// The last tier in use. Past the vocabulary's own, words are told apart symbol by symbol.
    tier: usize,
    /// How many choices among the predicates of these tiers have no tree.
    failed: usize,
    /// That of the sample that they failed on.
    revision: usize,
    latest: Option<Arc<Proposal>>,
}

#[derive(Debug)]
struct Proposal {
    phrasing: Arc<Phrasing>,
    set: Dfa,
    constraints: usize,
}

struct Table<'a> {
    vocabulary: &'a Vocabulary,
    rows: &'a [Arc<[bool]>],
    /// The predicates in use, by cost; none is the opposite of another.
    predicates: &'a [usize],
}

impl Predicates for Table<'_> {
    fn count(&self) -> usize {
        self.predicates.len()
    }

    fn holds(&self, number: usize, point: u32) -> bool {
        self.rows[point as usize][self.predicates[number]]
    }

    fn cost(&self, number: usize) -> usize {
        self.vocabulary.cost(self.predicates[number])
    }
}

impl Table<'_> {
    /// A tree over the first choice of predicates that has one, counting on from `failed`.
    fn first_tree(
        &self,
        constraints: &[Constraint],
        failed: &mut usize,
        budget: &Budget,
    ) -> Result<Tree, NoTree> {
        for predicates in self.choices().skip(*failed) {
            match Tree::grow(
                self.rows.len(),
                constraints,
                &Table { predicates: &predicates, ..*self },
                budget,
            ) {
                Err(NoTree::TooFewPredicates) => *failed += 1,
                grown => return Ok(grown?.map(&|&number| predicates[number])),
            }
        }
        Err(NoTree::TooFewPredicates)
    }

    /// The game's names with the predicates on no topic, on one, on two, and then on all. Among
    /// many predicates some always fit a small sample by chance, and lead the learner astray.
    fn choices(&self) -> impl Iterator<Item = Vec<usize>> {
        let (names, topics) = self.vocabulary.by_topic(self.predicates);
        let (singles, paired) = (0..topics.len(), 0..topics.len().min(MOST_PAIRED));
        let pairs = paired.flat_map(|second| (0..second).map(move |first| vec![first, second]));
        let chosen =
            [Vec::new()].into_iter().chain(singles.clone().map(|it| vec![it])).chain(pairs);
        chosen.chain([singles.collect()]).map(move |chosen| {
            names.iter().chain(chosen.iter().flat_map(|&topic| &topics[topic])).copied().collect()
        })
    }
}

impl Formula {
    pub fn latest(&self) -> Option<Arc<Phrasing>> {
        self.latest.as_ref().map(|latest| Arc::clone(&latest.phrasing))
    }

    pub fn propose(&mut self, game: &Game, sample: &Sample, budget: &Budget) -> Result<Dfa, Pause> {
        let constraints = sample.constraints().len();
        let is_current =
            |latest: &&Proposal| latest.constraints == constraints && sample.fits(&latest.set);
        if let Some(latest) = self.latest.as_deref().filter(is_current) {
            return Ok(latest.set.clone());
        }
        if std::mem::replace(&mut self.revision, sample.revision()) != sample.revision() {
            self.failed = 0;
        }
        let mut only_whole = false;
        let (tree, vocabulary, cases, set) = loop {
            let (tree, vocabulary) = self.grow(game, sample, only_whole, budget)?;
            let cases = cases_of(&tree, &self.rows, budget)?;
            let set = vocabulary.set(&cases, budget)?;
            if sample.fits(&set) || std::mem::replace(&mut only_whole, true) {
                break (tree, vocabulary, cases, set);
            }
        };
        let phrasing =
            Arc::new(Phrasing { text: vocabulary.text(&cases), tree: nodes(&tree, &vocabulary) });
        self.latest = Some(Arc::new(Proposal { phrasing, set: set.clone(), constraints }));
        Ok(set)
    }

    /// A tree over the first tiers of predicates that have one. A word without a body is in neither
    /// a predicate on bodies nor its opposite, so if such a word is needed, `only_whole` avoids those.
    fn grow(
        &mut self,
        game: &Game,
        sample: &Sample,
        only_whole: bool,
        budget: &Budget,
    ) -> Result<(Tree, Arc<Vocabulary>), Pause> {
        let shared = self.vocabulary.get_or_insert_with(|| {
            let mut vocabulary = Vocabulary::new(game);
            vocabulary.up_to(0, budget);
            Arc::new(vocabulary)
        });
        let constraints = with_what_is_given(game, sample);
        loop {
            for point in self.rows.len()..sample.len() {
                budget.spend(shared.len())?;
                self.rows.push(shared.row(sample.word(point as u32), shared.len()).into());
            }
            let is_usable = |&it: &usize| !only_whole || shared.place(it) == Place::Whole;
            let mut predicates: Vec<_> = (0..shared.len()).step_by(2).filter(is_usable).collect();
            predicates.sort_by_cached_key(|&it| shared.cost(it));
            let table = Table { vocabulary: shared, rows: &self.rows, predicates: &predicates };
            match table.first_tree(&constraints, &mut self.failed, budget) {
                Ok(tree) => return Ok((tree, Arc::clone(shared))),
                Err(NoTree::Contradiction) => return Err(Pause::Stuck),
                Err(NoTree::Limit(limit)) => return Err(limit.into()),
                Err(NoTree::TooFewPredicates) => {}
            }
            let (vocabulary, before) =
                (Arc::make_mut(shared), self.rows.first().map(|row| row.len()));
            (self.tier, self.failed) = (self.tier + 1, 0);
            self.rows.clear();
            if self.tier < Vocabulary::TIERS {
                vocabulary.up_to(self.tier, budget);
                continue;
            }
            (0..sample.len() as u32).for_each(|point| vocabulary.single_out(sample.word(point)));
            if before == Some(vocabulary.len()) {
                return Err(Limit::WordLength(Matcher::MOST_CLASSES).into());
            }
        }
    }
}

/// The sample's constraints, and which of its words are initial or bad, if that fits them. It
/// saves a counterexample for each; only a person's answers, or a lost game, can contradict it.
fn with_what_is_given(game: &Game, sample: &Sample) -> Vec<Constraint> {
    let given = (0..sample.len() as u32).filter_map(|point| match sample.word(point) {
        word if game.bad.accepts(word) => Some(Constraint::Negative(point)),
        word => game.initial.accepts(word).then_some(Constraint::Positive(point)),
    });
    let mut all: Vec<_> = sample.constraints().iter().cloned().chain(given).collect();
    if Labels::new(sample.len(), &all).is_none() {
        all.truncate(sample.constraints().len());
    }
    all
}

fn nodes(tree: &Tree, vocabulary: &Vocabulary) -> Vec<Node> {
    let (mut nodes, mut todo) = (Vec::new(), vec![tree]);
    while let Some(tree) = todo.pop() {
        nodes.push(match tree {
            Tree::Leaf(inside) => Node::Leaf(*inside),
            Tree::Test(predicate, sides) => {
                todo.extend(sides.iter().rev());
                let case = Case { removes: false, predicates: vec![*predicate] };
                Node::Test(vocabulary.text(&Cases(vec![case])))
            }
        });
    }
    nodes
}

/// A case for each leaf that is inside, without the tests that no word of the sample needs there.
fn cases_of(tree: &Tree, rows: &[Arc<[bool]>], budget: &Budget) -> Result<Cases, Limit> {
    let (mut cases, mut todo) = (Cases::default(), vec![(tree, Vec::new())]);
    while let Some((tree, predicates)) = todo.pop() {
        match tree {
            Tree::Leaf(inside) => {
                cases.0.extend(inside.then_some(Case { removes: false, predicates }))
            }
            Tree::Test(predicate, sides) => todo.extend(
                [1, 0].map(|side| (&sides[side], [&predicates[..], &[predicate + side]].concat())),
            ),
        }
    }
    let (inside, outside): (Vec<_>, Vec<_>) =
        rows.iter().partition(|row| cases.holds(|at| row[at]));
    for Case { predicates, .. } in &mut cases.0 {
        budget.spend(outside.len() * predicates.len())?;
        for at in (0..predicates.len()).rev() {
            let dropped = predicates.remove(at);
            if outside.iter().any(|row| predicates.iter().all(|&it| row[it])) {
                predicates.insert(at, dropped);
            }
        }
    }
    for at in (0..cases.0.len()).rev() {
        budget.spend(inside.len() * cases.0.len())?;
        let dropped = cases.0.remove(at);
        if !inside.iter().all(|row| cases.holds(|it| row[it])) {
            cases.0.insert(at, dropped);
        }
    }
    Ok(cases)
}
