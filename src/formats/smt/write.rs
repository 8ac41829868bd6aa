//! Writes a set over numbers, and its measure, in SMT-LIB.

use std::fmt::Write;

use super::operators::OPERATORS;
use crate::linear::{Atom, Formula, Number, Shape, Side, Sort, Term, Var};
use crate::numbers::{Game, Proof, Space};

/// It declares the variables, and defines `winning`, or `|winning PLACE|` for each place.
pub fn write_proof(game: &Game, proof: &Proof) -> String {
    let (space, mut text) = (&game.space, String::new());
    for var in space.vars() {
        let _ = writeln!(text, "(declare-const {} {:?})", name(space, var), var.sort());
    }
    for place in game.places().filter(|place| !game.halfway.contains(place)) {
        let set = formula(space, &game.between_steps(&proof.set[place]));
        let _ = writeln!(
            text,
            "(define-fun {} () Bool {set})",
            symbol(&set_name(&space.places[place]))
        );
    }
    for (case, number) in proof.measure.cases.iter().zip(1..) {
        let (name, when) =
            (case_name(number, &space.places[case.place]), formula(space, &case.when));
        let _ = writeln!(text, "(define-fun |{name}| () Bool {when})");
        for (value, at) in case.rank.iter().zip(1..) {
            let (name, value) = (rank_name(number, at), term(space, value, true));
            let _ = writeln!(text, "(define-fun |{name}| () Real {value})");
        }
    }
    text
}

pub(super) fn case_name(number: usize, place: &str) -> String {
    of_place(format!("case {number}"), place)
}

pub(super) fn rank_name(case: usize, term: usize) -> String {
    format!("rank {case} {term}")
}

pub(super) fn set_name(place: &str) -> String {
    of_place("winning".to_owned(), place)
}

fn of_place(name: String, place: &str) -> String {
    if place.is_empty() { name } else { format!("{name} {}", without_bars(place)) }
}

/// A variable's own name, unless even bars would not make it one: it is taken by SMT-LIB or by a
/// proof, or has characters that no name may have.
pub(super) fn variable_name(space: &Space, var: Var) -> String {
    let name = &space.variables[var.index()].name;
    let is_taken = OPERATORS.contains(&name.as_str())
        || ["true", "false"].contains(&name.as_str())
        || name.split(' ').next().is_some_and(|first| {
            first == "winning" || (first != name && ["case", "rank"].contains(&first))
        });
    if !is_taken && !name.contains(['|', '\\']) && !name.starts_with(['@', '.']) {
        return name.clone();
    }
    let mut other = format!("_{}", without_bars(name));
    while space.variables.iter().any(|variable| variable.name == other) {
        other.push('_');
    }
    other
}

fn without_bars(name: &str) -> String {
    name.replace('|', "#7c").replace('\\', "#5c")
}

fn name(space: &Space, var: Var) -> String {
    symbol(&variable_name(space, var))
}

/// In bars, unless it is plain and no reserved word. The names of commands are reserved too.
fn symbol(name: &str) -> String {
    const RESERVED: [&str; 18] = [
        "BINARY",
        "DECIMAL",
        "HEXADECIMAL",
        "NUMERAL",
        "STRING",
        "as",
        "assert",
        "echo",
        "exists",
        "exit",
        "forall",
        "lambda",
        "let",
        "match",
        "par",
        "pop",
        "push",
        "reset",
    ];
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !RESERVED.contains(&name);
    if is_plain { name.to_owned() } else { format!("|{name}|") }
}

fn applied(operator: &str, neutral: &str, mut operands: Vec<String>) -> String {
    match operands.len() {
        0 => neutral.to_owned(),
        1 => operands.swap_remove(0),
        _ => format!("({operator} {})", operands.join(" ")),
    }
}

pub(super) fn formula(space: &Space, whole: &Formula) -> String {
    let each = |parts: &[Formula]| parts.iter().map(|part| formula(space, part)).collect();
    match whole.shape() {
        Shape::Cube(cube) => {
            let equations = cube.atoms().chunk_by(Atom::meets);
            applied("and", "true", equations.map(|it| atom(space, &it[0], it.len() > 1)).collect())
        }
        Shape::All(parts) => applied("and", "true", each(parts)),
        Shape::Any(parts) => applied("or", "false", each(parts)),
        Shape::Not(inner) => format!("(not {})", formula(space, inner)),
    }
}

fn atom(space: &Space, atom: &Atom, is_equation: bool) -> String {
    let is_upper = atom.side() == Side::Upper;
    if let Some(flag) = atom.as_flag() {
        return if is_upper { format!("(not {})", name(space, flag)) } else { name(space, flag) };
    }
    if let Some((modulus, sum)) = atom.division() {
        let operator = if is_upper { "=" } else { "distinct" };
        return format!("({operator} (mod {} {modulus}) 0)", term(space, &sum, false));
    }
    let inequality =
        [[">=", ">"], ["<=", "<"]][usize::from(is_upper)][usize::from(atom.is_strict())];
    let (operator, is_real) =
        (if is_equation { "=" } else { inequality }, !atom.sum().is_discrete());
    format!("({operator} {} {})", term(space, &atom.sum(), is_real), number(atom.bound(), is_real))
}

fn term(space: &Space, term: &Term, is_real: bool) -> String {
    let products = term.parts().iter().map(|(var, factor)| {
        let value = match var.sort() {
            Sort::Bool => format!("(ite {} 1 0)", name(space, *var)),
            _ => name(space, *var),
        };
        let value = if is_real && var.is_discrete() { format!("(to_real {value})") } else { value };
        if factor.is_one() { value } else { format!("(* {} {value})", number(factor, is_real)) }
    });
    let constant = (!term.constant().is_zero()).then(|| number(term.constant(), is_real));
    applied("+", &number(&Number::ZERO, is_real), products.chain(constant).collect())
}

fn number(value: &Number, is_real: bool) -> String {
    let size = value.abs().to_string();
    let size = match size.split_once('/') {
        Some((top, bottom)) => format!("(/ {top}.0 {bottom}.0)"),
        None if is_real && value.is_integer() => size + ".0",
        None => size,
    };
    if value.is_negative() { format!("(- {size})") } else { size }
}
