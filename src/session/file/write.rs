//! From facts to records and text.

use std::sync::Arc;

use ron::ser::PrettyConfig;

use super::TRAILER;
use super::record::{Because, Broken, Origin, Record, Stop, VERSION, Who, Why, as_constant};
use crate::arena::table::{Cause, Change, Defect, Purpose};
use crate::arena::{Position, Set};
use crate::automata::{Dfa, Symbol};
use crate::budget::Limit;
use crate::file::{self, GameFile};
use crate::game::{Target, Violation};
use crate::learning::{Node, Phrasing};
use crate::session::Session;
use crate::session::fact::{Actor, Fact, Teller};

const HEADING: &str = "// A winset session. Open it with: winset FILE";
pub const INDENT: &str = "        ";

struct Writer {
    /// The game whose alphabet the words are in.
    file: Arc<GameFile>,
    text: String,
    style: PrettyConfig,
}

/// A set as the fields of a record.
struct Written {
    text: Option<String>,
    accepting: Vec<usize>,
    targets: Vec<String>,
}

impl Session {
    pub fn to_ron(&self) -> String {
        let mut writer = self.write_from(0);
        if !self.undone.is_empty() {
            writer.record(&Record::Undone);
        }
        for step in self.undone.iter().rev() {
            writer.record(&Record::Step);
            step.iter().for_each(|fact| writer.fact(fact));
        }
        writer.text + TRAILER
    }

    /// The text from one fact on, without what can be redone and without the [`TRAILER`].
    pub fn ron_from(&self, first: usize) -> String {
        self.write_from(first).text
    }

    fn write_from(&self, first: usize) -> Writer {
        let mut writer = Writer {
            file: self.file_at(first),
            text: String::new(),
            style: PrettyConfig::new().depth_limit(0),
        };
        if first == 0 {
            writer.text = format!("{HEADING}\nSession(\n    version: {VERSION},\n    facts: [\n");
        }
        let mut steps =
            self.steps[self.steps.partition_point(|&start| start < first)..].iter().peekable();
        for (at, fact) in self.facts.iter().enumerate().skip(first) {
            if steps.next_if_eq(&&at).is_some() {
                writer.record(&Record::Step);
            }
            writer.fact(fact);
        }
        writer
    }
}

impl Writer {
    fn fact(&mut self, fact: &Fact) {
        let record = match fact {
            Fact::Start(file, target) => return self.start(file, *target),
            Fact::Roles(roles) => Record::Roles {
                teacher: who(roles.teacher),
                learner: who(roles.learner),
                method: roles.method.name().into(),
                filter: roles.filter,
                hands_over_routine: roles.hands_over_routine,
            },
            Fact::Question(word, purpose) => {
                Record::Question { word: self.position(word), why: why(*purpose) }
            }
            Fact::Answer(answer) => Record::Answer {
                word: self.position(&answer.position),
                member: answer.member,
                by: teller(answer.by),
                why: why(answer.purpose),
            },
            Fact::Rule(rule) => {
                let Written { text: formula, accepting, targets } = self.set(&rule.words);
                Record::Rule {
                    text: rule.text.clone(),
                    member: rule.member,
                    formula,
                    accepting,
                    targets,
                }
            }
            Fact::Change(change) => self.change(&change.0, change.1.as_ref()),
            Fact::Hypothesis(hypothesis) => {
                let Written { text, accepting, targets } = self.set(&hypothesis.proof.set);
                Record::Hypothesis {
                    by: who(hypothesis.by),
                    formula: hypothesis
                        .proof
                        .phrasing
                        .as_deref()
                        .map(formula)
                        .or(text.map(|text| (text, Vec::new()))),
                    accepting,
                    targets,
                }
            }
            Fact::Counterexample(example, by) => Record::Counterexample {
                word: self.position(&example.position),
                member: example.member,
                by: who(*by),
                broken: example.violation.as_ref().map(|violation| self.broken(violation)),
                is_implication: example.is_implication,
            },
            Fact::Horizon(doublings) => Record::Horizon { doublings: *doublings },
            Fact::Measure(measure) => Record::Measure {
                text: measure.as_ref().map(|measure| self.file.write_measure(measure)),
            },
            Fact::Stalled(violation) => Record::Stalled { broken: self.broken(violation) },
            Fact::Retract(word) => Record::Retract { word: self.position(word) },
            Fact::RetractRule(number) => Record::RetractRule { number: *number },
            Fact::Won(proof) => proof.measure.as_ref().map_or(Record::Won, |measure| {
                Record::WonBy { measure: self.file.write_measure(measure) }
            }),
            Fact::Accepted(_) => Record::Accepted,
            Fact::Lost(defeat) => Record::Lost { word: self.position(&defeat.start) },
            Fact::Stopped(limit) => Record::Stopped { limit: stop(*limit) },
            Fact::Solved(search) => Record::Solved {
                finder: search.finder.clone(),
                membership_queries: search.progress.membership_queries,
                equivalence_queries: search.progress.equivalence_queries,
                size: search.progress.states,
                safe_up_to: search.progress.safe_up_to,
            },
            Fact::Note(text) => Record::Note { text: text.clone() },
        };
        self.record(&record);
    }

    fn broken(&self, violation: &Violation<Position>) -> Broken {
        Broken {
            condition: violation.condition.name().into(),
            word: self.position(&violation.position),
            successor: violation.successor.as_ref().map(|next| self.position(next)),
        }
    }

    fn record(&mut self, record: &Record) {
        self.text.push_str(INDENT);
        ron::ser::to_writer_pretty(&mut self.text, record, self.style.clone())
            .expect("records are plain data");
        self.text.push_str(",\n");
    }

    /// Gives each line of the game a line of the file.
    fn start(&mut self, file: &Arc<GameFile>, target: Target) {
        self.file = Arc::clone(file);
        self.record(&Record::Start {
            name: file.source.name.clone(),
            origin: match &file.source.origin {
                file::Origin::File(path) => Origin::File(path.to_string_lossy().into_owned()),
                file::Origin::Bundled => Origin::Bundled,
                file::Origin::Given => Origin::Given,
            },
            dead_ends: file.arena.dead_ends().name().into(),
            target: target.name().into(),
            symbols: file.notation.alphabet.names().collect::<Vec<_>>().join(" "),
            constants: file.source.choices.iter().map(as_constant).collect(),
            text: Vec::new(),
        });
        self.text.truncate(self.text.len() - "]),\n".len());
        for line in file.source.text.split('\n') {
            self.text.extend([
                "\n    ",
                INDENT,
                &ron::to_string(line).expect("a string is plain data"),
                ",",
            ]);
        }
        self.text.extend(["\n", INDENT, "]),\n"]);
    }

    fn change(&self, change: &Change, cause: Option<&Cause>) -> Record {
        let because = match cause {
            None => Because::ByHand,
            Some(Cause::Defect(Defect::Unclosed(_))) => Because::Unclosed,
            Some(Cause::Defect(Defect::Inconsistent { rows, .. })) => {
                Because::Inconsistent(self.word(&rows[0]), self.word(&rows[1]))
            }
            Some(Cause::Counterexample(analysis)) => Because::Search {
                counterexample: self.word(&analysis.counterexample),
                cut: analysis.cut,
                probes: analysis
                    .probes
                    .iter()
                    .map(|probe| (probe.cut, self.word(&probe.row), probe.member))
                    .collect(),
            },
        };
        match change {
            Change::Row(word) => Record::Row { word: self.word(word), because },
            Change::Column(word) => Record::Column { word: self.word(word), because },
            Change::Split { row, suffix } => {
                Record::Split { row: self.word(row), suffix: self.word(suffix), because }
            }
        }
    }

    fn set(&self, set: &Set) -> Written {
        let automaton = set.automaton();
        Written {
            text: self.file.formula_of(set),
            accepting: automaton.map(accepting).unwrap_or_default(),
            targets: automaton.map(targets).unwrap_or_default(),
        }
    }

    fn position(&self, position: &Position) -> String {
        self.file.notation.saved(position)
    }

    fn word(&self, word: &[Symbol]) -> String {
        if word.is_empty() { String::new() } else { self.file.notation.spell(word) }
    }
}

fn accepting(set: &Dfa) -> Vec<usize> {
    set.states().filter(|&state| set.is_accepting(state)).map(|state| state.index()).collect()
}

fn targets(set: &Dfa) -> Vec<String> {
    set.states()
        .map(|state| {
            set.row(state)
                .iter()
                .map(|target| target.index().to_string())
                .collect::<Vec<_>>()
                .join(" ")
        })
        .collect()
}

fn formula(phrasing: &Phrasing) -> (String, Vec<String>) {
    let nodes = phrasing.tree.iter().map(|node| match node {
        Node::Test(test) => test.clone(),
        Node::Leaf(inside) => if *inside { "+" } else { "-" }.to_owned(),
    });
    (phrasing.text.clone(), nodes.collect())
}

fn who(actor: Actor) -> Who {
    match actor {
        Actor::Person => Who::Person,
        Actor::Machine => Who::Machine,
    }
}

fn teller(teller: Teller) -> Who {
    match teller {
        Teller::Person => Who::Person,
        Teller::Machine => Who::Machine,
        Teller::Guess => Who::Guess,
        Teller::Filter => Who::Filter,
        Teller::Rule(number) => Who::Rule(number),
        Teller::Counterexample(actor) => who(actor),
    }
}

fn why(purpose: Option<Purpose>) -> Why {
    match purpose {
        None => Why::Asked,
        Some(Purpose::Classify { prefix }) => Why::Cell(prefix),
        Some(Purpose::Search) => Why::Search,
    }
}

fn stop(limit: Limit) -> Stop {
    match limit {
        Limit::Time(time) => {
            Stop::Milliseconds(u64::try_from(time.as_millis()).unwrap_or(u64::MAX))
        }
        Limit::Memory(megabytes) => Stop::Megabytes(megabytes),
        Limit::WordLength(length) => Stop::WordLength(length),
        Limit::States(states) => Stop::States(states),
        Limit::Answers(answers) => Stop::Answers(answers),
        Limit::Lag(lag) => Stop::Lag(lag),
        Limit::Work | Limit::Digits(_) | Limit::Chance | Limit::Bug | Limit::Interrupted => {
            Stop::Work
        }
    }
}
