//! DT-Synth's games: JSON around five assertions in SMT-LIB.

use serde::Deserialize;

use super::scope::Scope;
use super::script::Command;
use super::tree::{self, Tree};
use super::value;
use crate::budget::Budget;
use crate::game::DeadEnds;
use crate::language::{Span, SyntaxError, quoted};
use crate::limits;
use crate::linear::{Formula, Sort};
use crate::numbers::{Edge, Game, Region, Space, Variable};

/// The other keys are hints for DT-Synth.
#[derive(Deserialize)]
struct File {
    variables: Vec<String>,
    variables_dash: Vec<String>,
    smt2: String,
}

pub fn is_meant(text: &str) -> bool {
    let keys = ["\"smt2\"", "\"variables\"", "\"variables_dash\""];
    text.trim_start().starts_with('{') && keys.iter().any(|key| text.contains(key))
}

pub fn read(text: &str, budget: &Budget) -> Result<Game, SyntaxError> {
    let File { variables: before, variables_dash: after, smt2: script } =
        serde_json::from_str(text).map_err(|error| located(text, &error))?;
    let refuse = |key, message| SyntaxError::new(key_span(text, key), message);
    if before.len() > limits::NUMERIC_VARIABLES {
        let message =
            format!("these are more than the limit of {} variables", limits::NUMERIC_VARIABLES);
        return Err(refuse("variables", message));
    }
    if before.len() != after.len() {
        let message = format!("expected {} names, one for each variable", before.len());
        return Err(refuse("variables_dash", message));
    }
    for (at, name) in before.iter().chain(&after).enumerate() {
        let is_before = at < before.len();
        let list = if is_before { "variables" } else { "variables_dash" };
        if before.iter().chain(&after).take(at).any(|other| other == name) {
            return Err(refuse(list, format!("{} names two variables", quoted(name))));
        }
        if name.is_empty() || name.contains(['|', '\\']) {
            return Err(refuse(list, format!("{} is no name in SMT-LIB", quoted(name))));
        }
    }
    let (space, [initial, safe, player0, player1, moves]) =
        read_script(&script, [&before, &after], budget).map_err(|error| {
            let [start, end] = [error.span.start, error.span.end].map(|at| in_script(text, at));
            SyntaxError { span: start..end, ..error }
        })?;
    let edges = Edge::split(&space, 0, 0, &moves);
    let sets = [initial, safe.not(), player0, player1].map(|formula| Region(vec![formula]));
    Ok(Game::new(space, sets, edges, DeadEnds::Lose))
}

/// An integer, unless the script declares it otherwise, under either of its names.
fn sort_of(names: [&str; 2], trees: &[Tree]) -> Result<Sort, SyntaxError> {
    let mut declared = None;
    for command in trees.iter().filter_map(|tree| Command::of(tree).ok()) {
        if let Command::Declare { name, sort: tree } = command
            && name.as_word().is_some_and(|name| names.contains(&name))
            && let sort = value::sort(tree)?
            && declared.replace(sort).is_some_and(|earlier| earlier != sort)
        {
            let [before, after] = names.map(quoted);
            return Err(tree.error(format!("{before} and {after} are one variable, of one sort")));
        }
    }
    Ok(declared.unwrap_or(Sort::Int))
}

/// The variables, given their names before and after a move, and the first five assertions.
fn read_script(
    script: &str,
    [before, after]: [&[String]; 2],
    budget: &Budget,
) -> Result<(Space, [Formula; 5]), SyntaxError> {
    let trees = tree::read(script)?;
    let variables = before.iter().zip(after).map(|(name, next)| {
        Ok(Variable { name: name.clone(), sort: sort_of([name, next], &trees)? })
    });
    let variables = variables.collect::<Result<_, SyntaxError>>()?;
    let space = Space { places: vec![String::new()], variables };
    let mut scope = Scope::new(2 * before.len(), budget);
    for (at, (name, next)) in before.iter().zip(after).enumerate() {
        scope.bind(name, space.now(at).into());
        scope.bind(next, space.next(at).into());
    }
    let mut formulas = Vec::new();
    for command in &trees {
        let term = match Command::of(command)? {
            Command::Assert(_, term) => term,
            Command::Define { name, parameters, body } => {
                scope.define(name.word("a name")?, parameters, body)?;
                continue;
            }
            Command::Declare { .. } | Command::Idle => continue,
            Command::Other(head) => {
                let name = head.word("a command")?;
                // A new sort or function can do nothing unless it is used, which is refused.
                if name.starts_with("declare-") {
                    continue;
                }
                return Err(head.error(format!("{} is not supported in a game", quoted(name))));
            }
        };
        let formula = scope.truth(term)?;
        if formulas.len() < 4 && formula.mentions(&|var| space.is_next(var)) {
            return Err(
                term.error("only the fifth assertion, the moves, may name a value after a move")
            );
        }
        formulas.push(formula);
        if let Ok(five) = formulas.clone().try_into() {
            return Ok((space, five));
        }
    }
    let message = format!("expected five assertions, found {}", formulas.len());
    let help = "they are the initial, the safe, Player 0's and Player 1's positions, and the moves";
    Err(SyntaxError::new(0..script.len(), message).help(help))
}

fn located(text: &str, error: &serde_json::Error) -> SyntaxError {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    SyntaxError::new(text.floor_char_boundary(at)..text.ceil_char_boundary(at + 1), cause)
}

fn key_span(text: &str, key: &str) -> Span {
    let key = format!("\"{key}\"");
    let mut spans = text.match_indices(&key).map(|(at, _)| at..at + key.len());
    spans.find(|span| text[span.end..].trim_start().starts_with(':')).unwrap_or_default()
}

/// Where an offset into the value of `smt2` lies in the text, in which it is escaped.
fn in_script(text: &str, mut offset: usize) -> usize {
    let key = key_span(text, "smt2").end;
    let mut at = text[key..].find('"').map_or(key, |quote| key + quote + 1);
    while let Some(first) = text[at..].chars().next().filter(|_| offset > 0) {
        let digits = text[at..].strip_prefix("\\u").and_then(|rest| rest.get(..4));
        // Each half of a surrogate pair stands for two bytes.
        let (written, meant) = match digits.and_then(|it| u32::from_str_radix(it, 16).ok()) {
            Some(code) => (6, char::from_u32(code).map_or(2, char::len_utf8)),
            None if first == '\\' => (2, 1),
            None => (first.len_utf8(), first.len_utf8()),
        };
        (at, offset) = (text.ceil_char_boundary(at + written), offset.saturating_sub(meant));
    }
    at
}
