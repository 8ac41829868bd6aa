//! Reads a set over numbers, and its measure, from SMT-LIB.

use rustc_hash::FxHashMap;

use super::terms::{self, Scope, Value};
use super::tree::{self, Tree};
use super::write::{case_name, rank_name, set_name};
use crate::automata::Budget;
use crate::numeric::{Case, Game, Measure, Proof, Region};
use crate::syntax::{SyntaxError, limits, quoted};

const COMMANDS: [&str; 4] = ["declare-const", "declare-fun", "define-const", "define-fun"];

struct Script<'t, 'a> {
    game: &'a Game,
    scope: Scope<'a>,
    defined: FxHashMap<&'a str, (&'t Tree<'a>, Value)>,
}

/// The script defines `winning`, or `|winning PLACE|` for each place.
pub fn read_proof(text: &str, game: &Game, budget: &Budget) -> Result<Proof, SyntaxError> {
    let (commands, budget) = (tree::read(text)?, limits::budget(budget));
    let mut scope = Scope::new(2 * game.space.variables.len(), &budget);
    for (variable, var) in game.space.variables.iter().zip(game.space.vars()) {
        scope.bind(&variable.name, var.into());
    }
    let mut script = Script { game, scope, defined: FxHashMap::default() };
    commands.iter().try_for_each(|command| script.run(command))?;
    let end = text.trim_end().len();
    let mut proof = Proof { set: script.set(end, &budget)?, measure: script.measure()? };
    game.complete_proof(&mut proof, &budget)
        .map_err(|limit| SyntaxError::too_large(end..end, limit))?;
    Ok(proof)
}

impl<'t, 'a> Script<'t, 'a> {
    fn run(&mut self, command: &'t Tree<'a>) -> Result<(), SyntaxError> {
        let Some((head, mut rest)) = command.list("a command")?.split_first() else {
            return Err(command.error("expected a command, found `()`"));
        };
        let word = head.word("a command")?;
        if word.starts_with("set-")
            || word.starts_with("get-")
            || ["check-sat", "exit"].contains(&word)
        {
            return Ok(());
        }
        if !COMMANDS.contains(&word) {
            let error = head.error(format!("{} has no meaning in a set", quoted(word)));
            return Err(error.help("declare the variables, and give the set by `define-fun`"));
        }
        let malformed = || command.error(format!("this is no well-formed `{word}`"));
        let name = rest.split_off_first().ok_or_else(malformed)?;
        if word.ends_with("-fun") {
            let parameters = rest.split_off_first().ok_or_else(malformed)?;
            if !parameters.list("`()`")?.is_empty() {
                return Err(parameters
                    .error("expected `()`")
                    .help("a set is a constant over the variables"));
            }
        }
        match (word.starts_with("declare"), rest) {
            (true, [sort]) => self.declare(name, sort),
            (false, [_, term]) => self.define(name, term),
            _ => Err(malformed()),
        }
    }

    fn declare(&self, tree: &Tree, sort: &Tree) -> Result<(), SyntaxError> {
        let (name, variables) = (tree.word("a name")?, &self.game.space.variables);
        let known = variables.iter().map(|variable| variable.name.as_str());
        let unknown = || SyntaxError::unknown(tree.span.clone(), "variable", name, known);
        let variable =
            variables.iter().find(|variable| variable.name == name).ok_or_else(unknown)?;
        if variable.sort != terms::sort(sort)? {
            return Err(sort.error(format!(
                "in the game, {} is {:?}",
                quoted(name),
                variable.sort
            )));
        }
        Ok(())
    }

    fn define(&mut self, tree: &'t Tree<'a>, term: &'t Tree<'a>) -> Result<(), SyntaxError> {
        let (name, value) = (tree.word("a name")?, self.scope.value(term)?);
        self.scope.bind(name, value.clone());
        match self.defined.insert(name, (term, value)) {
            Some(_) => Err(tree.error(format!("{} is defined twice", quoted(name)))),
            None => Ok(()),
        }
    }

    /// A location's set is what holds whatever the inputs are.
    fn set(&self, end: usize, budget: &Budget) -> Result<Region, SyntaxError> {
        let game = self.game;
        let too_large = |limit| SyntaxError::too_large(end..end, limit);
        let mut set = game.space.nowhere();
        for place in game.places().filter(|place| !game.halfway.contains(place)) {
            let name = set_name(&game.space.places[place]);
            let missing =
                || SyntaxError::new(end..end, format!("{} is not defined", quoted(&name)));
            let (term, value) = self.defined.get(name.as_str()).ok_or_else(missing)?;
            let outside =
                value.truth(term)?.not().exists(&|var| game.inputs.contains(&var), budget);
            set[place] = outside.map_err(too_large)?.not();
        }
        Ok(set)
    }

    /// The cases are numbered from 1, and so are the terms of each.
    fn measure(&self) -> Result<Measure, SyntaxError> {
        let mut cases = Vec::new();
        for number in 1.. {
            let mut places = self.game.space.places.iter().enumerate();
            let case = |(place, name): (_, &String)| {
                Some((place, self.defined.get(case_name(number, name).as_str())?))
            };
            let Some((place, (tree, when))) = places.find_map(case) else { break };
            let terms = (1..).map_while(|at| self.defined.get(rank_name(number, at).as_str()));
            let rank = terms
                .map(|(tree, term)| term.number(tree).cloned())
                .collect::<Result<Vec<_>, _>>()?;
            for (condition, rank) in
                Case::alternatives(&rank).ok_or_else(|| terms::too_large(tree))?
            {
                self.scope.pay(tree, 64 + self.game.places().len())?;
                cases.push(Case { place, when: when.truth(tree)?.and(&condition), rank });
            }
        }
        Ok(Measure { cases })
    }
}
