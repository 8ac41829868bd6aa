//! The reader, the engine and the writer together, against Z3 on random formulas without bounds.

use std::fmt::Write;
use std::process::Command;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::scope::Scope;
use super::{tree, write};
use crate::linear::tests::{Statement, any_sorts, any_statement};
use crate::linear::{Sort, Var};
use crate::numbers::{Space, Variable};
use crate::testing::{budget, seeded};

const CASES: u32 = 1500;
const NAMES: [&str; 3] = ["x", "y", "z"];
const RUN_Z3: &str = "import sys, z3
print(z3.Z3_eval_smtlib2_string(z3.main_ctx().ref(), open(sys.argv[1]).read()))";

fn spelled(statement: &Statement, vars: [Var; 3]) -> String {
    let number = |value: i64| if value < 0 { format!("(- {})", -value) } else { value.to_string() };
    let sum = |factors: &[i64; 3], reals: bool| {
        let parts =
            vars.iter().zip(NAMES).zip(factors).filter(|((var, _), _)| reals || var.is_discrete());
        let products = parts.map(|((var, name), &factor)| match var.sort() {
            Sort::Bool => format!(" (ite {name} {} 0)", number(factor)),
            _ => format!(" (* {} {name})", number(factor)),
        });
        format!("(+ 0 0{})", products.collect::<String>())
    };
    let each = |parts: &[Statement]| {
        parts.iter().map(|it| spelled(it, vars)).collect::<Vec<_>>().join(" ")
    };
    match statement {
        Statement::Compare(factors, how, constant) => {
            let operator = ["<", "<=", "=", "distinct", ">=", ">"][*how];
            format!("({operator} {} {})", sum(factors, true), number(*constant))
        }
        Statement::Remainder(factors, modulus, remainder) => {
            format!("(= (mod {} {modulus}) {remainder})", sum(factors, false))
        }
        Statement::Not(inner) => format!("(not {})", spelled(inner, vars)),
        Statement::All(parts) => format!("(and {})", each(parts)),
        Statement::Any(parts) => format!("(or {})", each(parts)),
    }
}

/// Formulas for Z3, each with whether the engine's results say that it is satisfiable.
fn questions(text: &str, vars: [Var; 3]) -> Vec<(String, bool)> {
    let variables =
        vars.iter().zip(NAMES).map(|(var, name)| Variable { name: name.into(), sort: var.sort() });
    let (space, budget) = (Space { places: Vec::new(), variables: variables.collect() }, budget());
    let mut scope = Scope::new(3, &budget);
    vars.iter().zip(NAMES).for_each(|(&var, name)| scope.bind(name, var.into()));
    let formula = scope.truth(&tree::read(text).unwrap()[0]).unwrap();
    let mut questions = vec![(text.to_owned(), formula.is_satisfiable(&budget).unwrap())];
    let projection = budget.within(1 << 20, |budget| formula.exists(&|var| var == vars[2], budget));
    let Some(projection) = projection.unwrap() else {
        assert!(vars[2].is_discrete(), "a real can always be eliminated: {text}");
        return questions;
    };
    let (projection, sort) = (write::formula(&space, &projection), vars[2].sort());
    questions.push((format!("(and {text} (not {projection}))"), false));
    questions.push((format!("(and {projection} (forall ((z {sort:?})) (not {text})))"), false));
    questions
}

#[test]
#[ignore = "needs Python with z3-solver; .ci/run runs it"]
fn the_engine_agrees_with_z3() {
    let mut runner = TestRunner::new(seeded(CASES));
    let (mut script, mut expected) = ("(set-option :timeout 200)\n".to_owned(), Vec::new());
    for _ in 0..CASES {
        let case = (proptest::collection::vec(any_statement(6), 1..4), any_sorts());
        let (parts, vars) = case.new_tree(&mut runner).unwrap().current();
        let declarations: String = vars
            .iter()
            .zip(NAMES)
            .map(|(var, name)| format!("(declare-const {name} {:?})", var.sort()))
            .collect();
        for (question, answer) in questions(&spelled(&Statement::All(parts), vars), vars) {
            let question = format!("{declarations} (assert {question})");
            writeln!(script, "(push) {question} (check-sat) (pop)").unwrap();
            expected.push((question, answer));
        }
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let output = Command::new("python3").args(["-c", RUN_Z3]).arg(file.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let answers = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<_> = answers.split_whitespace().collect();
    assert_eq!(answers.len(), expected.len());
    for (answer, (question, is_satisfiable)) in answers.iter().zip(&expected) {
        assert_ne!(*answer, if *is_satisfiable { "unsat" } else { "sat" }, "{question}");
    }
    let undecided = answers.iter().filter(|&&answer| answer == "unknown").count();
    assert!(undecided * 10 < answers.len(), "Z3 left {undecided} questions open");
}
