//! What the learners without a table have instead, and the list of counterexamples.

use rustc_hash::FxHashMap;

use crate::arena::table::Observations;
use crate::arena::{Position, Sample};
use crate::automata::Word;
use crate::learning::{Constraint, Method, Node, Phrasing};
use crate::session::{Actor, Round, State};
use crate::view::dialogue::search;
use crate::view::phrases::{answer, full_reason, sign, sign_of, size, spelled, word};
use crate::view::text::{Line, Text, Tone};

/// Deeper branches of a tree are not indented further.
const DEEPEST_INDENT: usize = 24;
const CHOICES_SHOWN: usize = 4;

/// One entry of a list, and the word that it is about.
#[derive(Clone, Debug)]
pub struct Item {
    pub lines: Text,
    pub position: Option<Position>,
}

pub fn learner_title(method: Method) -> &'static str {
    match method {
        Method::Lstar => "Observation table",
        Method::Tree => "Discrimination tree",
        Method::Sat | Method::Rpni => "Sample",
        Method::Fixpoint => "Iterates",
        Method::Formula => "Decision tree",
    }
}

/// Stands in for what the learner keeps, once the portfolio has given the verdict.
pub fn passed_over(state: &State) -> Option<Line> {
    Some(say![format!(
        "The portfolio gave the verdict, by {}. The session's own learner had no part in it, and \
         stands where it was left.",
        state.deciding_search()?.finder
    )])
}

pub fn learner_items(state: &State) -> Vec<Item> {
    let sample = || state.learner.sample().map(|it| sample_items(state, it)).unwrap_or_default();
    let items = match state.roles.method {
        Method::Lstar => Vec::new(),
        Method::Tree => {
            state.learner.observations().map(|tree| tree_items(state, tree)).unwrap_or_default()
        }
        Method::Sat | Method::Rpni => sample(),
        Method::Formula => under_decisions(state, sample()),
        Method::Fixpoint => iterates(state),
    };
    if items.is_empty() {
        vec![Item {
            lines: vec![say![Tone::Dim.on("Empty until the first hypothesis is judged.")]],
            position: None,
        }]
    } else {
        items
    }
}

/// The latest decision tree, and then a sample.
fn under_decisions(state: &State, sample: Vec<Item>) -> Vec<Item> {
    let tree = state.hypothesis().and_then(|proof| proof.phrasing.as_deref());
    let heading =
        Item { lines: vec![Line::default(), row![Tone::Strong.on("Sample")]], position: None };
    let heading = Vec::from_iter((!sample.is_empty()).then_some(heading));
    [tree.map(decision_items).unwrap_or_default(), heading, sample].concat()
}

fn tree_items(state: &State, tree: &Observations) -> Vec<Item> {
    let mut leaves: FxHashMap<usize, (usize, Vec<&Word>)> = FxHashMap::default();
    for row in 0..tree.row_count() {
        let next = leaves.len();
        if let Some(class) = tree.class(tree.entry_of_row(row)) {
            leaves.entry(class).or_insert((next, Vec::new())).1.push(tree.row(row));
        }
    }
    let mut items = Vec::new();
    let mut todo = vec![(0, String::new(), Line::default())];
    while let Some((node, indent, head)) = todo.pop() {
        let Some((suffix, children)) = tree.branching(node) else {
            let leaf = leaves.get(&node);
            let rows = leaf
                .iter()
                .flat_map(|(_, rows)| rows)
                .map(|row| row!["  ", spelled(&state.file, row)]);
            let name = leaf.map_or(Tone::Warn.on("no state yet"), |(number, _)| {
                Tone::Strong.on(format!("q{number}"))
            });
            items.push(Item {
                lines: vec![rows.fold(head.and(name), Line::and)],
                position: leaf.map(|(_, rows)| rows[0].clone().into()),
            });
            continue;
        };
        items.push(Item {
            lines: vec![row![head, "append ", spelled(&state.file, suffix), ": in the set?"]],
            position: None,
        });
        let present = [true, false]
            .into_iter()
            .filter_map(|member| Some((member, children[usize::from(member)]?)));
        for (from_last, (member, child)) in present.enumerate() {
            let (deeper, head) = branch(&indent, member, from_last == 0);
            todo.push((child, deeper, head));
        }
    }
    items
}

/// What the lines below a branch start with, and what its own line does.
fn branch(indent: &str, holds: bool, is_last: bool) -> (String, Line) {
    let (fork, below) = if is_last { ("└ ", "  ") } else { ("├ ", "│ ") };
    let below = if indent.chars().count() < 2 * DEEPEST_INDENT { below } else { "" };
    (format!("{indent}{below}"), row![Tone::Dim.on(format!("{indent}{fork}")), answer(holds), " "])
}

fn decision_items(phrasing: &Phrasing) -> Vec<Item> {
    let mut todo = vec![(String::new(), Line::default())];
    let item = |node: &Node| {
        let (indent, head) = todo.pop()?;
        let line = match node {
            Node::Leaf(true) => row![head, Tone::Strong.on("in the set")],
            Node::Leaf(false) => row![head, Tone::Dim.on("not in the set")],
            Node::Test(test) => {
                todo.extend([false, true].map(|holds| branch(&indent, holds, !holds)));
                say!["in ", Tone::Word.on(test.as_str()), " ?"].after(head)
            }
        };
        Some(Item { lines: vec![line], position: None })
    };
    phrasing.tree.iter().map_while(item).collect()
}

fn sample_items(state: &State, sample: &dyn Sample) -> Vec<Item> {
    let shown = |number: u32| word(&state.file, &sample.position(number));
    let item = |constraint: &Constraint| {
        let (subject, line) = match constraint {
            Constraint::Positive(word) => (word, say![shown(*word)].after(row![sign(true), " "])),
            Constraint::Negative(word) => (word, say![shown(*word)].after(row![sign(false), " "])),
            Constraint::Implies(word, choices) if choices.is_empty() => {
                (word, say![shown(*word), " has no move"].after(row![sign(false), " "]))
            }
            Constraint::Implies(word, choices) => {
                let listed = choices.iter().take(CHOICES_SHOWN).enumerate().map(|(at, &choice)| {
                    row![if at == 0 { " needs " } else { " or " }, shown(choice)]
                });
                let more = choices
                    .len()
                    .checked_sub(CHOICES_SHOWN + 1)
                    .map(|more| row![format!(" or {} more", more + 1)]);
                (word, listed.chain(more).fold(row![shown(*word)], Line::and).prose().after("⇒ "))
            }
        };
        Item { lines: vec![line], position: Some(sample.position(*subject)) }
    };
    sample.constraints().iter().map(item).collect()
}

fn iterates(state: &State) -> Vec<Item> {
    let own =
        state.rounds.iter().zip(1..).filter(|(round, _)| round.method == Some(Method::Fixpoint));
    let item = |(round, number): (&Round, usize)| {
        let refuting = state
            .refutations
            .stories()
            .iter()
            .position(|example| example.round == number)
            .map(|at| &state.refutations.examples()[at].position);
        let flaw = refuting
            .map(|refuting| row!["; it still holds ", word(&state.file, refuting)])
            .unwrap_or_default();
        let line = say![size(round.hypothesis.proof.set.size()), flaw]
            .after(Tone::Strong.on(format!("hypothesis {number}  ")));
        Item { lines: vec![line], position: refuting.cloned() }
    };
    own.map(item).collect()
}

/// Each counterexample with its reason, and what the learner made of it.
pub fn counterexamples(state: &State) -> impl ExactSizeIterator<Item = Item> + DoubleEndedIterator {
    let file = &state.file;
    state.refutations.examples().iter().zip(state.refutations.stories()).map(
        move |(example, story)| {
            let author = if story.by == Actor::Person { "from you: " } else { "" };
            let head = row![Tone::Dim.on(format!("{:>2} ", story.round)), sign_of(example), " "];
            let mut lines = vec![
                say![word(file, &example.position), "  ", author, full_reason(file, example)]
                    .after(head),
            ];
            lines.extend(
                story.analyses.iter().map(|(analysis, change)| {
                    search(file, analysis, change).prose().after("     ")
                }),
            );
            Item { lines, position: Some(example.position.clone()) }
        },
    )
}
