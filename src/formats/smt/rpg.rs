//! Reactive program games, as Heim and Dimitrova's rpgsolve reads them.
//!
//! In one step Player 1 picks the inputs, and Player 0 then picks an update. So a location that reads
//! inputs becomes two places. Inputs are variables, which are 0 except halfway through a step.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::tree::{self, Tree};
use super::value::{self, Value};
use crate::budget::{Budget, recurse};
use crate::game::{Aim, DeadEnds, Objective};
use crate::language::{SyntaxError, quoted};
use crate::limits;
use crate::linear::{Comparison, Formula, Number, Shape, Sort, Term, Var};
use crate::numbers::{Edge, Game, Region, Space, Variable};

const KEYWORDS: [&str; 6] = ["type", "input", "output", "loc", "init", "trans"];
const TYPES: [&str; 5] = ["Safety", "Reach", "Buechi", "coBuechi", "Parity"];

/// The items of a file, which may come in any order.
#[derive(Default)]
struct Items<'t, 'a> {
    kind: Option<&'t Tree<'a>>,
    start: Option<&'t Tree<'a>>,
    /// Each with its sort, and whether it is an input.
    variables: Vec<(&'a str, Sort, bool)>,
    /// Each with whether its rank is above 0.
    locations: Vec<(&'t Tree<'a>, bool)>,
    places: FxHashMap<&'a str, usize>,
    transitions: Vec<(&'t Tree<'a>, Transition<'t, 'a>)>,
}

/// A chain of `if … then … else`, and the choices of its last `else`.
struct Transition<'t, 'a> {
    branches: Vec<(&'t Tree<'a>, Transition<'t, 'a>)>,
    /// The updates of each, and the location that it leads to.
    choices: Vec<(&'t [Tree<'a>], &'t Tree<'a>)>,
}

struct Cursor<'t, 'a> {
    rest: &'t [Tree<'a>],
    end: usize,
}

/// A choice of Player 0: when it is there, how it sets some outputs, and where it leads.
struct Choice {
    when: Formula,
    sets: FxHashMap<usize, Formula>,
    to: usize,
}

/// Whether it starts with a comment of this format, or with a keyword and a name.
pub fn is_meant(text: &str) -> bool {
    let is_name = |word: &str| word.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    let mut words =
        text.lines().flat_map(|line| line.split(';').next()).flat_map(str::split_whitespace);
    words.next().is_some_and(|first| KEYWORDS.contains(&first)) && words.next().is_some_and(is_name)
}

pub fn read(text: &str, budget: &Budget) -> Result<Game, SyntaxError> {
    let trees = tree::read(text)?;
    let end = text.trim_end().len();
    let items = Items::read(&mut Cursor { rest: &trees, end })?;
    let missing = |item| SyntaxError::new(end..end, format!("the game has no `{item}`"));
    let kind = items.kind.ok_or_else(|| missing("type"))?;
    let aim = match kind.word("a type")? {
        "Safety" => None,
        "Reach" => Some(Aim::Goal),
        "Buechi" => Some(Aim::Recur),
        other if TYPES.contains(&other) => {
            let error = kind.error(format!("games of type {other} cannot be solved"));
            return Err(error.help("the type must be Safety, Reach or Buechi"));
        }
        other => return Err(SyntaxError::unknown(kind.span.clone(), "type", other, TYPES)),
    };
    let mut game = items.game(items.place(items.start.ok_or_else(|| missing("init"))?)?, budget)?;
    let ranked = |wanted| -> Region {
        let is_wanted =
            |place| items.locations.get(place).is_some_and(|it: &(_, bool)| it.1 == wanted);
        game.places().map(|place| Formula::truth(is_wanted(place))).collect()
    };
    let (marked, unmarked) = (ranked(true), ranked(false));
    let Some(aim) = aim else {
        game.bad = unmarked;
        return Ok(game);
    };
    Ok(game.pursuing(Objective { aim, set: marked, by_chance: false }))
}

impl<'t, 'a> Cursor<'t, 'a> {
    fn next(&mut self, wanted: &str) -> Result<&'t Tree<'a>, SyntaxError> {
        let ended =
            || SyntaxError::new(self.end..self.end, format!("expected {wanted}, found the end"));
        self.rest.split_off_first().ok_or_else(ended)
    }

    fn keyword(&mut self, keyword: &str) -> Result<(), SyntaxError> {
        let tree = self.next(&quoted(keyword))?;
        if tree.as_word() == Some(keyword) {
            Ok(())
        } else {
            Err(tree.unexpected(&quoted(keyword)))
        }
    }

    fn transition(&mut self, depth: usize) -> Result<Transition<'t, 'a>, SyntaxError> {
        const WANTED: &str = "`if`, `sys` or a location";
        let mut branches = Vec::new();
        loop {
            let head = self.next(WANTED)?;
            match head.word(WANTED)? {
                "if" if depth == limits::NESTING => {
                    return Err(
                        head.error(format!("this is nested deeper than the limit of {depth}"))
                    );
                }
                "if" => {
                    let condition = self.next("a condition")?;
                    self.keyword("then")?;
                    branches.push((condition, recurse(|| self.transition(depth + 1))?));
                    self.keyword("else")?;
                }
                "sys" => {
                    return Ok(Transition { branches, choices: choices(self.next("choices")?)? });
                }
                _ => return Ok(Transition { branches, choices: vec![(&[], head)] }),
            }
        }
    }
}

fn choices<'t, 'a>(list: &'t Tree<'a>) -> Result<Vec<(&'t [Tree<'a>], &'t Tree<'a>)>, SyntaxError> {
    let items = list.list("choices in parentheses")?;
    if items.is_empty() {
        return Err(list.error("`sys` needs at least one choice"));
    }
    let choices = items.chunks(2).map(|pair| {
        let updates = pair[0].list("updates in parentheses")?;
        Ok((
            updates,
            pair.get(1).ok_or_else(|| pair[0].error("a location must follow these updates"))?,
        ))
    });
    choices.collect()
}

impl<'t, 'a> Items<'t, 'a> {
    fn read(cursor: &mut Cursor<'t, 'a>) -> Result<Self, SyntaxError> {
        let mut items = Items::default();
        while let Some(head) = cursor.rest.split_off_first() {
            let keyword = head.word("a keyword, such as `loc` or `trans`")?;
            if !KEYWORDS.contains(&keyword) {
                return Err(SyntaxError::unknown(head.span.clone(), "keyword", keyword, KEYWORDS));
            }
            let subject = cursor.next("a name")?;
            let name = subject.word("a name")?;
            let is_repeated = match keyword {
                "type" => items.kind.replace(subject).is_some(),
                "init" => items.start.replace(subject).is_some(),
                "trans" => {
                    items.transitions.push((subject, cursor.transition(0)?));
                    false
                }
                _ => {
                    items.declare(keyword, subject, name, cursor)?;
                    false
                }
            };
            if is_repeated {
                return Err(head.error(format!("`{keyword}` is given twice")));
            }
        }
        Ok(items)
    }

    fn declare(
        &mut self,
        keyword: &str,
        subject: &'t Tree<'a>,
        name: &'a str,
        cursor: &mut Cursor<'t, 'a>,
    ) -> Result<(), SyntaxError> {
        if name.is_empty() || name.contains(['|', '\\']) {
            return Err(subject.error(format!("{} is no name in SMT-LIB", quoted(name))));
        }
        let (is_taken, count, most, kind) = if keyword == "loc" {
            let rank = cursor.next("a rank")?;
            let number =
                rank.word("a rank")?.parse::<u64>().map_err(|_| rank.unexpected("a rank"))?;
            self.locations.push((subject, number > 0));
            let is_taken = self.places.insert(name, self.locations.len() - 1).is_some();
            (is_taken, self.locations.len(), limits::LOCATIONS, "locations")
        } else {
            let is_taken = self.variables.iter().any(|(other, ..)| *other == name);
            self.variables.push((name, value::sort(cursor.next("a sort")?)?, keyword == "input"));
            (is_taken, self.variables.len(), limits::NUMERIC_VARIABLES, "variables")
        };
        if is_taken {
            return Err(subject.error(format!("{} is declared twice", quoted(name))));
        }
        if count > most {
            return Err(subject.error(format!("this is past the limit of {most} {kind}")));
        }
        Ok(())
    }

    fn place(&self, tree: &Tree) -> Result<usize, SyntaxError> {
        let name = tree.word("a location")?;
        let known = self.locations.iter().filter_map(|(tree, _)| tree.as_word());
        let unknown = || SyntaxError::unknown(tree.span.clone(), "location", name, known);
        self.places.get(name).copied().ok_or_else(unknown)
    }

    /// The game without its objective.
    fn game(&self, start: usize, budget: &'a Budget) -> Result<Game, SyntaxError> {
        let variables =
            self.variables.iter().map(|&(name, sort, _)| Variable { name: name.to_owned(), sort });
        let places =
            self.locations.iter().filter_map(|(tree, _)| tree.as_word()).map(str::to_owned);
        let mut space = Space { places: places.collect(), variables: variables.collect() };
        let inputs: Vec<_> = space.vars().filter(|var| self.variables[var.index()].2).collect();
        let (mut edges, mut halfway, mut reading) = (Vec::new(), Vec::new(), Vec::new());
        for (place, choices) in self.choices_by_place(&space, budget)?.iter().enumerate() {
            let parts =
                choices.iter().flat_map(|choice| choice.sets.values().chain([&choice.when]));
            let read: BTreeSet<_> =
                parts.flat_map(Formula::variables).filter(|it| inputs.contains(it)).collect();
            let mut from = place;
            if !read.is_empty() {
                from = space.places.len();
                space.places.push(self.halfway_name(&space, place));
                let picking =
                    space.vars().filter(|var| !read.contains(var)).map(|var| keeps(&space, var));
                edges.extend(Edge::split(&space, place, from, &Formula::all(picking)));
                halfway.push(from);
                reading.push(place);
            }
            for choice in choices {
                let location = self.locations[place].0;
                let paid = budget.spend(64 * space.variables.len() + 8 * choice.when.size());
                paid.map_err(|limit| SyntaxError::too_large(location.span.clone(), limit))?;
                edges.extend(Edge::split(&space, from, choice.to, &choice.relation(&space, &read)));
            }
        }
        let (mut initial, mut player1) = (space.nowhere(), space.nowhere());
        initial[start] = Formula::all(inputs.iter().map(|&input| is_zero(input)));
        reading.iter().for_each(|&place| player1[place] = Formula::truth(true));
        let sets: [Region; 4] = [initial, space.nowhere(), player1.not(), player1];
        let mut game = Game::new(space, sets, edges, DeadEnds::Lose);
        (game.halfway, game.inputs) = (halfway, inputs);
        Ok(game)
    }

    fn halfway_name(&self, space: &Space, place: usize) -> String {
        let mut name = format!("{}_sys", space.places[place]);
        while space.places.contains(&name) {
            name.push('_');
        }
        name
    }

    fn choices_by_place(
        &self,
        space: &Space,
        budget: &'a Budget,
    ) -> Result<Vec<Vec<Choice>>, SyntaxError> {
        let mut scope = Scope::new(2 * space.variables.len(), budget);
        self.variables
            .iter()
            .zip(space.vars())
            .for_each(|((name, ..), var)| scope.bind(name, var.into()));
        let mut by_place: Vec<Option<Vec<Choice>>> = self.locations.iter().map(|_| None).collect();
        for (location, transition) in &self.transitions {
            let mut choices = Vec::new();
            self.unfold(transition, Formula::truth(true), space, &mut scope, &mut choices)?;
            if by_place[self.place(location)?].replace(choices).is_some() {
                return Err(location.error("this location has a `trans` already"));
            }
        }
        let pairs = by_place.into_iter().zip(&self.locations);
        pairs
            .map(|(it, (tree, _))| it.ok_or_else(|| tree.error("this location has no `trans`")))
            .collect()
    }

    /// Adds the choices of a transition, each under the conditions on the way to it.
    fn unfold(
        &self,
        transition: &Transition<'t, 'a>,
        mut when: Formula,
        space: &Space,
        scope: &mut Scope<'a>,
        choices: &mut Vec<Choice>,
    ) -> Result<(), SyntaxError> {
        for (tree, then) in &transition.branches {
            let condition = scope.truth(tree)?;
            scope.pay(tree, 8 * when.size())?;
            recurse(|| self.unfold(then, when.and(&condition), space, scope, choices))?;
            when = when.and(&condition.not());
        }
        for (updates, target) in &transition.choices {
            let mut sets = FxHashMap::default();
            for update in *updates {
                let (name, term) = update.pair("`(OUTPUT TERM)`")?;
                let outputs = || self.variables.iter().enumerate().filter(|(_, it)| !it.2);
                let known = outputs().map(|(_, it)| it.0);
                let unknown = || SyntaxError::unknown(update.span.clone(), "output", name, known);
                let (output, _) = outputs().find(|(_, it)| it.0 == name).ok_or_else(unknown)?;
                let value = scope.value(term)?;
                if sets.insert(output, becomes(space.next(output), &value, term, scope)?).is_some()
                {
                    return Err(update.error(format!("{} is set twice", quoted(name))));
                }
            }
            choices.push(Choice { when: when.clone(), sets, to: self.place(target)? });
        }
        Ok(())
    }
}

impl Choice {
    /// The inputs that were `read` go back to 0.
    fn relation(&self, space: &Space, read: &BTreeSet<Var>) -> Formula {
        let next_values = space.vars().map(|var| match self.sets.get(&var.index()) {
            Some(set) => set.clone(),
            None if read.contains(&var) => is_zero(space.next(var.index())),
            None => keeps(space, var),
        });
        Formula::all(next_values.chain([self.when.clone()]))
    }
}

fn keeps(space: &Space, var: Var) -> Formula {
    Formula::compare(&space.next(var.index()).into(), Comparison::Equal, &var.into())
}

fn is_zero(var: Var) -> Formula {
    Formula::compare(&var.into(), Comparison::Equal, &Number::ZERO.into())
}

/// That `next` has this value.
fn becomes(
    next: Var,
    value: &Value,
    tree: &Tree,
    scope: &mut Scope,
) -> Result<Formula, SyntaxError> {
    let number = match next.sort() {
        Sort::Real => value.number(tree, scope)?,
        Sort::Int => value.integer(tree, scope)?,
        Sort::Bool => match as_number(value.truth(tree)?) {
            Some(term) => term.into(),
            None => return Ok(Formula::is_set(next).iff(value.truth(tree)?)),
        },
    };
    scope.compare(&Term::from(next).into(), Comparison::Equal, &number, tree)
}

/// A copy of a truth value, or of its negation, is an assignment and needs no cases.
fn as_number(truth: &Formula) -> Option<Term> {
    let Shape::Cube(cube) = truth.shape() else { return None };
    let [atom] = cube.atoms() else { return None };
    let flag = atom.as_flag()?;
    Some(if *truth == Formula::is_set(flag) { flag.into() } else { &Term::from(1) - &flag.into() })
}
