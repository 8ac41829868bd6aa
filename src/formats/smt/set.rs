//! Reads a set over numbers, and its measure, from SMT-LIB.

use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::script::{Command, commands};
use super::tree::{self, Tree};
use super::value::{self, Value};
use super::write::{case_name, rank_name, set_name, variable_name};
use crate::budget::Budget;
use crate::language::{SyntaxError, quoted};
use crate::limits;
use crate::linear::Var;
use crate::numbers::{Case, Game, Measure, Proof, Region};

struct Script<'a> {
    game: &'a Game,
    scope: Scope<'a>,
    /// The name and the body of each definition.
    defined: FxHashMap<&'a str, [&'a Tree<'a>; 2]>,
}

/// The script defines `winning`, or `|winning PLACE|` for each place.
pub fn read_proof(text: &str, game: &Game, budget: &Budget) -> Result<Proof, SyntaxError> {
    let (trees, budget) = (tree::read(text)?, limits::budget(budget));
    let mut scope = Scope::new(2 * game.space.variables.len(), &budget);
    for var in game.space.vars() {
        let name = &game.space.variables[var.index()].name;
        if !["true", "false"].contains(&name.as_str()) {
            scope.bind(name, var.into());
        }
        scope.bind(&variable_name(&game.space, var), var.into());
    }
    let mut script = Script { game, scope, defined: FxHashMap::default() };
    commands(&trees).try_for_each(|command| script.run(command))?;
    let end = text.trim_end().len();
    let mut proof = Proof { set: script.set(end, &budget)?, measure: script.measure()? };
    game.complete_proof(&mut proof, &budget)
        .map_err(|limit| SyntaxError::too_large(end..end, limit))?;
    Ok(proof)
}

impl<'a> Script<'a> {
    fn run(&mut self, command: &'a Tree<'a>) -> Result<(), SyntaxError> {
        if let Some(reply @ ("unsat" | "unknown")) = command.as_word() {
            return Err(command.error(format!("the solver answered `{reply}`, and gave no set")));
        }
        match Command::of(command)? {
            Command::Declare { name, sort } => self.declare(name, sort),
            Command::Define { name: tree, parameters, body } => {
                let name = tree.word("a name")?;
                if self.defined.insert(name, [tree, body]).is_some() {
                    return Err(tree.error(format!("{} is defined twice", quoted(name))));
                }
                self.scope.define(name, parameters, body)
            }
            Command::Idle => Ok(()),
            Command::Assert(head, _) | Command::Other(head) => {
                let word = quoted(head.word("a command")?);
                let error = head.error(format!("{word} has no meaning in a set"));
                Err(error.help("declare the variables, and give the set by `define-fun`"))
            }
        }
    }

    fn variable(&self, name: &str) -> Option<Var> {
        let space = &self.game.space;
        space.vars().find(|&var| {
            space.variables[var.index()].name == name || variable_name(space, var) == name
        })
    }

    fn declare(&self, tree: &Tree, sort: &Tree) -> Result<(), SyntaxError> {
        let (name, variables) = (tree.word("a name")?, &self.game.space.variables);
        let known = variables.iter().map(|variable| variable.name.as_str());
        let unknown = || SyntaxError::unknown(tree.span.clone(), "variable", name, known);
        let variable = &variables[self.variable(name).ok_or_else(unknown)?.index()];
        if variable.sort != value::sort(sort)? {
            return Err(sort.error(format!(
                "in the game, {} is {:?}",
                quoted(name),
                variable.sort
            )));
        }
        Ok(())
    }

    /// What a name is defined as, and where. Parameters stand for the game's variables.
    fn definition(&mut self, name: &str) -> Result<Option<(&'a Tree<'a>, Value)>, SyntaxError> {
        let Some((&name, &[tree, body])) = self.defined.get_key_value(name) else {
            return Ok(None);
        };
        let Some(function) = self.scope.function(name) else {
            return Ok(self.scope.constant(name).map(|value| (body, value.clone())));
        };
        let names: Vec<_> = function.parameters.iter().map(|(name, _)| *name).collect();
        let arguments = self.arguments(&names).ok_or_else(|| {
            tree.error(format!("the parameters of {} are not the game's variables", quoted(name)))
                .help(
                    "give them the variables' names, or one for each variable in the game's order",
                )
        })?;
        let arguments = arguments.into_iter().map(Value::from).collect();
        Ok(Some((body, self.scope.call(name, arguments, tree)?)))
    }

    /// By their names; or else, as a solver makes up its own, by their order.
    fn arguments(&self, parameters: &[&str]) -> Option<Vec<Var>> {
        let named: Option<Vec<_>> = parameters.iter().map(|name| self.variable(name)).collect();
        let all: Vec<_> = self.game.space.vars().collect();
        let outputs = all.iter().copied().filter(|var| !self.game.inputs.contains(var)).collect();
        named.into_iter().chain([all, outputs]).find(|vars| vars.len() == parameters.len())
    }

    /// A location's set is what holds whatever the inputs are.
    fn set(&mut self, end: usize, budget: &Budget) -> Result<Region, SyntaxError> {
        let game = self.game;
        let too_large = |limit| SyntaxError::too_large(end..end, limit);
        let mut set = game.space.nowhere();
        for place in game.places().filter(|place| !game.halfway.contains(place)) {
            let name = set_name(&game.space.places[place]);
            let missing =
                || SyntaxError::new(end..end, format!("{} is not defined", quoted(&name)));
            let (term, value) = self.definition(&name)?.ok_or_else(missing)?;
            let outside =
                value.truth(term)?.not().exists(&|var| game.inputs.contains(&var), budget);
            set[place] = outside.map_err(too_large)?.not();
        }
        Ok(set)
    }

    /// The cases are numbered from 1, and so are the terms of each.
    fn measure(&mut self) -> Result<Measure, SyntaxError> {
        let mut cases = Vec::new();
        for number in 1.. {
            let mut names = self.game.space.places.iter().map(|place| case_name(number, place));
            let Some(place) = names.position(|name| self.defined.contains_key(&*name)) else {
                break;
            };
            let name = case_name(number, &self.game.space.places[place]);
            let Some((tree, when)) = self.definition(&name)? else { break };
            let mut rank = Vec::new();
            while let Some((tree, term)) = self.definition(&rank_name(number, rank.len() + 1))? {
                rank.push(term.number(tree, &mut self.scope)?);
            }
            for (condition, rank) in
                Case::alternatives(&rank).ok_or_else(|| value::too_many_cases(tree))?
            {
                if self.scope.has_floors(&condition) {
                    return Err(tree
                        .error("a rank of this case rounds, and so is not linear")
                        .help("leave out `to_int`, since a rank counts as rounded up"));
                }
                self.scope.pay(tree, 64 + self.game.places().len())?;
                cases.push(Case { place, when: when.truth(tree)?.and(&condition), rank });
            }
        }
        Ok(Measure { cases })
    }
}
