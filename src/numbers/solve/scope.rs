//! A convex set at each place that no play leaves. Solving within it spares an attractor the odd
//! shapes of positions that are never reached, such as those with a negative counter.
//!
//! This is Flanagan and Leino's Houdini (2001): guess many atoms, and drop those that a move breaks.

use crate::budget::{Budget, Limit};
use crate::linear::{Atom, Cube, Formula, Term, Var};
use crate::numbers::game::Game;
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

pub fn scope(game: &Game, budget: &Budget) -> Result<Region, Limit> {
    let (space, guesses) = (&game.space, guesses(game));
    let in_play = game.player0.or(&game.player1).without(&game.bad);
    // For each place that is reached, the guesses that have held so far.
    let mut held: Vec<Option<Vec<Atom>>> = vec![None; space.places.len()];
    let (mut scope, mut todo) = (space.nowhere(), Vec::new());
    let mut admit = |position: Valuation, scope: &mut Region, todo: &mut Vec<usize>| {
        let (point, atoms) =
            (position.point(), held[position.place].get_or_insert_with(|| guesses.clone()));
        budget.charge(4 * atoms.len());
        atoms.retain(|atom| atom.holds(&point));
        scope[position.place] = Cube::new(atoms.clone()).into();
        if !todo.contains(&position.place) {
            todo.push(position.place);
        }
    };
    while let Some(start) = game.initial.without(&scope).witness(space, budget)? {
        admit(start, &mut scope, &mut todo);
    }
    while let Some(place) = todo.pop() {
        for edge in game.edges_from(place) {
            let source =
                Formula::all([scope[place].clone(), in_play[place].clone(), edge.guard.clone()]);
            while let Some(point) = source.and(&edge.pull(&scope[edge.to]).not()).witness(budget)? {
                admit(edge.end(space, &point), &mut scope, &mut todo);
            }
        }
    }
    scope.shortened(budget)
}

/// The game's atoms, also as they read after a move; the values that variables are set to; and
/// their signs. Each comes with its negation.
fn guesses(game: &Game) -> Vec<Atom> {
    let (space, mut atoms) = (&game.space, Vec::new());
    let sets = [&game.initial, &game.bad, &game.player0, &game.player1];
    sets.iter()
        .flat_map(|set| &set.0)
        .for_each(|it| it.for_each_atom(&mut |atom| atoms.push(atom.clone())));
    let mut zeros: Vec<Term> = space.vars().map(Term::from).collect();
    for edge in game.edges() {
        let copy = |source: Var| {
            space.vars().find(|&var| edge.update(var) == Some(source.into())).map(Term::from)
        };
        edge.guard.for_each_atom(&mut |atom| {
            atoms.extend([atom.clone()].into_iter().chain(atom.substitute(&copy)))
        });
        let constants =
            space.vars().filter_map(|var| Some((var, edge.update(var)?.as_constant()?.clone())));
        zeros.extend(constants.map(|(var, value)| Term::from(var).shifted(&-&value)));
    }
    let bounds = zeros
        .into_iter()
        .flat_map(|zero| [false, true].map(|strict| Atom::at_most_zero(zero.clone(), strict)));
    atoms.extend(bounds.flatten());
    atoms.retain(|atom| {
        atom.variables().all(|var| space.is_now(var) && !game.inputs.contains(&var))
    });
    atoms.extend(atoms.iter().map(Atom::negated).collect::<Vec<_>>());
    atoms.sort_unstable();
    atoms.dedup();
    atoms
}
