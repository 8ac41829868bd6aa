//! The line that a program gets for each command.

use serde_json::{Value, json};

use crate::session::{Pending, State};
use crate::workbench::Reply;

/// Without a reply, the command was refused.
pub fn reply(state: &State, reply: Option<&Reply>, output: &str) -> Value {
    let notation = &state.file.notation;
    let counterexample = reply.and_then(|reply| reply.counterexample.as_ref());
    let broken = counterexample.and_then(|example| example.violation.as_ref());
    let pending = state.question().map(|pending| match pending {
        Pending::Membership(word, _) => {
            json!({"query": "membership", "word": notation.names(word)})
        }
        Pending::Equivalence => json!({"query": "equivalence"}),
    });
    let mut line = json!({
        "ok": reply.is_some(),
        "output": output.trim_end_matches('\n'),
        "verdict": state.standing.name(),
        "pending": pending,
        "answer": reply.and_then(|reply| reply.answer),
        "counterexample": counterexample.map(|example| notation.names(&example.position)),
        "condition": broken.map(|violation| violation.condition.name()),
        "membership_queries": state.answers.queries,
        "equivalence_queries": state.rounds.len(),
    });
    if reply.is_some_and(|reply| reply.is_guess) {
        line["guess"] = json!(true);
    }
    line
}
