//! The loops among a game's places, and the loops within those, as in Bourdoncle's weak topological
//! order (1993).

use crate::budget::recurse;
use crate::numbers::game::Game;
use crate::numbers::region::Region;

/// Loops that lie deeper are not told apart.
const DEEPEST: usize = 5;

pub struct Loops {
    /// Each is a sorted list of places. Inner loops come before outer ones, and later before earlier.
    pub all: Vec<Vec<usize>>,
    /// For each loop, its head. Every cycle passes through one.
    pub heads: Vec<usize>,
    pub is_head: Vec<bool>,
}

/// Tarjan's search for strongly connected components, among some places.
struct Search<'a> {
    successors: &'a [Vec<usize>],
    /// For each place to be searched: `None` before its visit, and `usize::MAX` once it is placed.
    index: Vec<Option<usize>>,
    stack: Vec<usize>,
    /// Each starts with the place at which it was entered.
    components: Vec<Vec<usize>>,
}

impl Loops {
    /// An attractor starts out with all of some places of its `target`, so no loop leads through those.
    pub fn new(game: &Game, target: &Region) -> Loops {
        let successors = game.places().map(|place| {
            let edges = game.edges_from(place).iter().filter(|_| !target[place].is_true());
            let mut ends: Vec<_> = edges.map(|edge| edge.to).collect();
            ends.sort_unstable();
            ends.dedup();
            ends
        });
        let successors: Vec<_> = successors.collect();
        let mut loops =
            Loops { all: Vec::new(), heads: Vec::new(), is_head: vec![false; successors.len()] };
        // A single step that comes back is the innermost loop there is.
        for (place, ends) in successors.iter().enumerate() {
            let is_back = |&end: &usize| {
                end == place || game.halfway.contains(&end) && successors[end].contains(&place)
            };
            if let Some(end) = ends.iter().copied().find(is_back) {
                loops.add(if end == place { vec![place] } else { vec![place, end] });
            }
        }
        let starts = game.places().filter(|&place| !game.initial[place].is_false());
        loops.take_apart(&successors, &starts.chain(game.places()).collect::<Vec<_>>(), 0);
        loops
    }

    /// The first place is the head.
    fn add(&mut self, mut places: Vec<usize>) {
        let head = places[0];
        places.sort_unstable();
        if !self.all.contains(&places) {
            self.all.push(places);
            self.heads.push(head);
            self.is_head[head] = true;
        }
    }

    fn take_apart(&mut self, successors: &[Vec<usize>], places: &[usize], depth: usize) {
        let mut index = vec![Some(usize::MAX); successors.len()];
        places.iter().for_each(|&place| index[place] = None);
        let mut search = Search { successors, index, stack: Vec::new(), components: Vec::new() };
        places.iter().for_each(|&place| _ = search.visit(place));
        for component in search.components.into_iter().filter(|it| it.len() > 1) {
            if depth < DEEPEST {
                self.take_apart(successors, &component[1..], depth + 1);
            } else {
                component.iter().for_each(|&place| self.is_head[place] = true);
            }
            self.add(component);
        }
    }

    /// The outermost loop through a head.
    pub fn around(&self, head: usize) -> &[usize] {
        self.all
            .iter()
            .rfind(|places| places.binary_search(&head).is_ok())
            .map_or(&[], Vec::as_slice)
    }
}

impl Search<'_> {
    /// The lowest position on the stack that the place leads back to.
    fn visit(&mut self, place: usize) -> usize {
        if let Some(index) = self.index[place] {
            return index;
        }
        let own = self.stack.len();
        self.index[place] = Some(own);
        self.stack.push(place);
        let lowest = recurse(|| self.successors[place].iter().map(|&next| self.visit(next)).min());
        if let Some(lowest) = lowest.filter(|&lowest| lowest < own) {
            return lowest;
        }
        let component = self.stack.split_off(own);
        component.iter().for_each(|&place| self.index[place] = Some(usize::MAX));
        self.components.push(component);
        usize::MAX
    }
}
