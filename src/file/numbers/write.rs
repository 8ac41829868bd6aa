//! Sets, controllers and games over numbers in the game language, with a case on each line.

use super::NumberFile;
use crate::budget::{Budget, Limit};
use crate::file::proofs::reopening_note;
use crate::game::DeadEnds;
use crate::language::Part;
use crate::linear::{Formula, Sort};
use crate::numbers::{Edge, Region, Valuation};

/// A formula that is no longer stays on one line.
const SHORT: usize = 60;

impl NumberFile<'_> {
    /// The lines of an expression for a set. Symbols with the same formula share it.
    pub fn cases(&self, set: &Region) -> Vec<String> {
        let mut groups: Vec<(Vec<usize>, &Formula)> = Vec::new();
        let is_plain = |place: usize| !self.symbol(place).starts_with('"');
        for (place, formula) in set.0.iter().enumerate().filter(|(_, formula)| !formula.is_false())
        {
            let shares = |group: &&mut (Vec<usize>, &Formula)| {
                group.1 == formula && is_plain(group.0[0]) && is_plain(place)
            };
            match groups.iter_mut().find(shares) {
                Some((places, _)) => places.push(place),
                None => groups.push((vec![place], formula)),
            }
        }
        let alternatives = groups.into_iter().map(|(places, formula)| {
            let symbols: Vec<_> = places.iter().map(|&place| self.symbol(place)).collect();
            let head = if let [only] = &symbols[..] {
                only.clone()
            } else {
                format!("[{}]", symbols.join(" "))
            };
            self.bracketed(&head, formula)
        });
        union(alternatives)
    }

    /// The same without the places that are halfway through a step, which a reader fills in.
    pub fn proof_cases(&self, set: &Region) -> Vec<String> {
        let mut set = set.clone();
        self.game.halfway.iter().for_each(|&place| set[place] = Formula::truth(false));
        self.cases(&set)
    }

    /// A relation whose every move from `winning` stays there, and that has one wherever needed.
    pub fn strategy_cases(&self, winning: &Region, budget: &Budget) -> Result<Vec<String>, Limit> {
        let own = winning.and(&self.game.player0);
        let (mut taken, mut moves) = (self.space().nowhere(), Vec::new());
        for rule in self.game.controller(winning, budget)? {
            let when = rule.when.and(&taken[rule.from].not()).shortened(&own[rule.from], budget)?;
            taken[rule.from] = taken[rule.from].or(&rule.when);
            moves.push(self.bracketed(&self.arrow(rule.from, rule.to), &when.and(&rule.action)));
        }
        Ok(union(moves.into_iter()))
    }

    pub fn part_cases(&self, part: Part) -> Vec<String> {
        match self.region(part) {
            Some(set) => self.cases(set),
            None => union(self.game.edges().iter().map(|edge| self.edge(edge))),
        }
    }

    pub(super) fn game_text(&self, budget: &Budget) -> Result<String, Limit> {
        let space = self.space();
        let symbols: Vec<_> = self.game.places().map(|place| self.symbol(place)).collect();
        let mut text = reopening_note(&self.arena).to_owned();
        if symbols != [""] {
            text += &format!("alphabet {};\n", symbols.join(", "));
        }
        if space.variables.is_empty() {
            text += "bool unused; // A game over numbers has a variable.\n";
        }
        for alike in space.vars().collect::<Vec<_>>().chunk_by(|a, b| a.sort() == b.sort()) {
            let names: Vec<_> = alike.iter().map(|&var| space.name(var)).collect();
            text += &format!("{} {};\n", keyword(alike[0].sort()), names.join(", "));
        }
        if self.game.is_by_chance() {
            text += "chance P0;\n";
        }
        for part in self.parts() {
            let cases = match (part, self.game.dead_ends) {
                (Part::Player0, DeadEnds::Safe) if self.game.objective.is_none() => self
                    .cases(&self.game.player0.and(&self.game.movable(budget)?).shortened(budget)?),
                _ => self.part_cases(part),
            };
            text += &format!("\n{}", definition(part.name(), &cases));
        }
        Ok(text)
    }

    fn edge(&self, edge: &Edge) -> Vec<String> {
        let (space, head) = (self.space(), self.arrow(edge.from, edge.to));
        let relation = edge.guard.and(&edge.assignments(space, |var| edge.update(var).is_some()));
        let mut text = space.show(&relation);
        // A variable that is not primed would keep its value.
        let mentioned = relation.variables();
        for var in space.vars().filter(|&var| edge.update(var).is_some()) {
            let next = space.next(var.index());
            if !mentioned.contains(&next) {
                text = format!("({text}) and {0} = {0}", space.name(next));
            }
        }
        vec![format!("{head} [[ {text} ]]").trim_start().to_owned()]
    }

    /// Empty in a game without symbols.
    fn symbol(&self, place: usize) -> String {
        self.space().show_position(&Valuation { place, values: Vec::new() })
    }

    fn arrow(&self, from: usize, to: usize) -> String {
        let [from, to] = [from, to].map(|place| self.symbol(place));
        if from.is_empty() { from } else { format!("{from}/{to}") }
    }

    fn bracketed(&self, head: &str, formula: &Formula) -> Vec<String> {
        let opening = format!("{head} [[").trim_start().to_owned();
        let (parts, joint) = broken(&self.space().show(formula));
        let line = |(at, part): (usize, &String)| {
            let start = if at == 0 { &opening } else { joint };
            let end = if at + 1 == parts.len() { " ]]" } else { "" };
            format!("{start:>0$} {part}{end}", opening.chars().count().min(SHORT))
        };
        parts.iter().enumerate().map(line).collect()
    }
}

/// The lines of a formula, and the word between them. Alternatives get a line each, and conditions
/// share theirs.
fn broken(formula: &str) -> (Vec<String>, &'static str) {
    let cases = operands(formula, " or ");
    if cases.len() > 1 && formula.len() > SHORT {
        return (cases.into_iter().map(str::to_owned).collect(), "or");
    }
    let mut lines: Vec<String> = Vec::new();
    for condition in operands(formula, " and ") {
        match lines.last_mut() {
            Some(line) if line.len() + condition.len() <= SHORT => {
                line.extend([" and ", condition])
            }
            _ => lines.push(condition.to_owned()),
        }
    }
    (lines, "and")
}

/// What stands between the occurrences of `joint` that are outside parentheses and quotes.
fn operands<'t>(formula: &'t str, joint: &str) -> Vec<&'t str> {
    let (mut parts, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0, false);
    let mut characters = formula.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' => depth += 1,
            ')' => depth -= 1,
            _ if depth == 0 && at >= start && formula[at..].starts_with(joint) => {
                parts.push(&formula[start..at]);
                start = at + joint.len();
            }
            _ => {}
        }
    }
    parts.push(&formula[start..]);
    parts
}

/// Every line starts with two columns for the `|`.
fn union(alternatives: impl Iterator<Item = Vec<String>>) -> Vec<String> {
    let mut lines = Vec::new();
    for alternative in alternatives {
        for (at, line) in alternative.into_iter().enumerate() {
            lines.push(format!("{} {line}", if at == 0 && !lines.is_empty() { '|' } else { ' ' }));
        }
    }
    if lines.is_empty() { vec!["  []".to_owned()] } else { lines }
}

/// `NAME = …;` around the lines of an expression.
pub fn definition(name: &str, cases: &[String]) -> String {
    let indent = format!("\n{:1$} ", "", name.chars().count());
    format!("{name} ={};\n", &cases.join(&indent)[1..])
}

fn keyword(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool => "bool",
        Sort::Int => "int",
        Sort::Real => "real",
    }
}
