//! Each fact of a session in one plain sentence.

use std::sync::Arc;

use crate::arena::table::{Analysis, Cause, Change, Defect, Purpose};
use crate::file::GameFile;
use crate::learning::Method;
use crate::session::{Actor, Answer, Fact, Roles, Teller};
use crate::view::phrases::{
    answer, count, full_reason, method_title, sign_of, size, spelled, violation, word,
};
use crate::view::text::{Line, Text, Tone};

/// A summary of more facts than this leaves the machine's answers out, and then the earliest.
const MOST_SENTENCES: usize = 30;
/// So many are told all the same, where nothing else happened.
const LAST_ANSWERS: usize = 3;

/// What a sentence needs to know of the facts before it.
struct Narrator {
    file: Arc<GameFile>,
    roles: Roles,
    hypotheses: usize,
    rules: usize,
    starts: usize,
    is_after_portfolio: bool,
}

/// A sentence for every fact from `first` on.
pub fn narrate(facts: &[Fact], first: usize) -> Text {
    tell(facts, first, |_, _| true)
}

/// The same, without the words that are no position.
pub fn recount(facts: &[Fact], first: usize) -> Text {
    tell(facts, first, |fact, _| !matches!(fact, Fact::Answer(given) if given.by == Teller::Filter))
}

/// The facts from `first` on, in few enough sentences to read.
pub fn summarize(facts: &[Fact], first: usize) -> Text {
    let told_by =
        |fact: &Fact| if let Fact::Answer(answer) = fact { Some(answer.by) } else { None };
    let is_spared = |fact: &Fact| matches!(told_by(fact), Some(Teller::Filter | Teller::Rule(_)));
    let news = &facts[first..];
    let spared = news.iter().filter(|fact| is_spared(fact)).count();
    let is_long = news.len() - spared > MOST_SENTENCES;
    let is_told = |fact: &Fact| match told_by(fact) {
        Some(by) if by.is_machine() => !is_long,
        _ => spared <= 2 || !is_spared(fact),
    };
    let mut told = news.iter().enumerate().rev().filter(|(_, fact)| is_told(fact));
    let start = told.nth(MOST_SENTENCES).map_or(0, |(at, _)| at + 1);
    let mut text =
        tell(facts, first + start, |fact, is_detail| is_told(fact) && !(is_detail && is_long));
    if is_long {
        if text.is_empty() {
            text = narrate(facts, facts.len() - LAST_ANSWERS);
        }
        let note = format!("{} in short; `log all` has every one.", count(news.len(), "step"));
        text.insert(0, say![Tone::Dim.on(note)]);
    } else if spared > 2 {
        let cause = match news.iter().filter(|fact| told_by(fact) == Some(Teller::Filter)).count() {
            0 => "a rule covers them",
            filtered if filtered == spared => "they are no positions",
            _ => "they are no positions, or a rule covers them",
        };
        let note = format!("{} were answered for you: {cause}.", count(spared, "word"));
        text.insert(text.len().min(1), say![Tone::Dim.on(note)]);
    }
    text
}

/// `wanted` is asked of each fact, and again with `true` of its details.
fn tell(facts: &[Fact], first: usize, wanted: impl Fn(&Fact, bool) -> bool) -> Text {
    let Some(Fact::Start(file, _)) = facts.first() else { return Text::new() };
    let mut narrator = Narrator {
        file: Arc::clone(file),
        roles: Roles::default(),
        hypotheses: 0,
        rules: 0,
        starts: 0,
        is_after_portfolio: false,
    };
    let mut text = Text::new();
    for (at, fact) in facts.iter().enumerate() {
        if at >= first && wanted(fact, false) {
            text.extend(narrator.sentence(fact).map(Line::prose));
            if let Fact::Change(change) = fact
                && let Some(Cause::Counterexample(analysis)) = &change.1
                && wanted(fact, true)
            {
                text.extend(probes(&narrator.file, analysis));
            }
        }
        narrator.pass(fact);
    }
    text
}

/// Where the search cut a counterexample, and what came of it.
pub fn search(file: &GameFile, analysis: &Analysis, change: &Change) -> Line {
    let (before, after) = analysis.counterexample.split_at(analysis.cut);
    row![
        Tone::Dim.on("cut "),
        spelled(file, before),
        " | ",
        spelled(file, after),
        Tone::Dim.on(format!(": new {} ", change.noun())),
        spelled(file, change.word())
    ]
}

/// The steps of a binary search. In each, the row of the state reached stands in for the start.
pub fn probes(file: &GameFile, analysis: &Analysis) -> Text {
    let probes = analysis.probes.iter().map(|probe| {
        let (before, after) = analysis.counterexample.split_at(probe.cut);
        let swap = row![
            spelled(file, before),
            Tone::Dim.on(" has the state of "),
            spelled(file, &probe.row),
            Tone::Dim.on(", so ")
        ];
        say![
            "  ",
            if before == probe.row { Line::default() } else { swap },
            Tone::Dim.on("ask "),
            spelled(file, &probe.row),
            " | ",
            spelled(file, after),
            ": ",
            answer(probe.member)
        ]
    });
    probes.collect()
}

impl Narrator {
    fn pass(&mut self, fact: &Fact) {
        self.is_after_portfolio = matches!(fact, Fact::Solved(_));
        match fact {
            Fact::Start(file, _) => {
                *self = Narrator {
                    file: Arc::clone(file),
                    roles: self.roles.in_arena(&file.arena),
                    hypotheses: 0,
                    rules: 0,
                    starts: self.starts + 1,
                    ..*self
                }
            }
            Fact::Roles(roles) => self.roles = *roles,
            Fact::Hypothesis(_) => self.hypotheses += 1,
            Fact::Rule(_) => self.rules += 1,
            _ => {}
        }
    }

    fn sentence(&self, fact: &Fact) -> Option<Line> {
        let file = &*self.file;
        Some(match fact {
            Fact::Start(file, target) => {
                let again = if self.starts > 0 { " again" } else { "" };
                row![format!(
                    "Learning starts{again} on {}, with the {} target.",
                    file.source.title()
                        + &file
                            .source
                            .chosen_property()
                            .map(|name| format!(" and its property {name}"))
                            .unwrap_or_default(),
                    target.name()
                )]
            }
            Fact::Roles(roles) => self.hand_over(*roles),
            Fact::Question(..) => return None,
            Fact::Answer(given) => self.answer(given),
            Fact::Rule(rule) => row![
                format!("Rule {}: you say ", self.rules + 1),
                answer(rule.member),
                " to every word of ",
                Tone::Word.on(rule.text.as_str()),
                " that has no answer yet."
            ],
            Fact::Change(change) => self.change(&change.0, change.1.as_ref()),
            Fact::Hypothesis(hypothesis) => {
                let lead = match (hypothesis.by, self.roles.method) {
                    _ if self.is_after_portfolio => "Its result is",
                    (Actor::Person, _) => "You propose",
                    (_, Method::Lstar) => "The table is closed, so L* proposes",
                    (_, Method::Tree) => "Every edge has found its leaf, so the tree proposes",
                    (_, Method::Sat) => "The smallest automaton that fits the sample is",
                    (_, Method::Rpni) => "Merging states while the sample holds gives",
                    (_, Method::Fixpoint) => "The next iterate is",
                    (_, Method::Formula) => "A decision tree that fits the sample gives",
                };
                row![
                    lead,
                    " ",
                    Tone::Strong.on(format!("hypothesis {}", self.hypotheses + 1)),
                    format!(", with {}.", size(hypothesis.proof.set.size())),
                    if self.is_after_portfolio { " It need not be the maximal set." } else { "" }
                ]
            }
            Fact::Counterexample(example, by) => {
                let lead = if *by == Actor::Person {
                    "You refute it with "
                } else {
                    "The teacher refutes it with "
                };
                row![
                    lead,
                    sign_of(example),
                    " ",
                    word(file, &example.position),
                    ": ",
                    full_reason(file, example),
                    "."
                ]
            }
            Fact::Retract(retracted) => row![
                "You take back the answer for ",
                word(file, retracted),
                "; the learner starts over with all the others."
            ],
            Fact::Horizon(_) => row![
                "The teacher looks further ahead, and takes back its guesses; the learner starts \
                 over with the other answers."
            ],
            Fact::RetractRule(number) => row![format!(
                "You take back rule {number} and its answers; the learner starts over with all \
                 the others."
            )],
            Fact::Measure(None) => row!["You leave the measure to the teacher."],
            Fact::Measure(Some(measure)) => match file.write_measure(measure) {
                text if text.contains('\n') => row!["You give a measure."],
                text => row!["You give the measure ", Tone::Word.on(text), "."],
            },
            Fact::Stalled(broken) => {
                row!["The teacher refutes your measure: ", violation(file, broken), "."]
            }
            Fact::Won(proof) if proof.measure.is_some() => {
                row![format!(
                    "Hypothesis {} meets all conditions, with a measure.",
                    self.hypotheses
                )]
            }
            Fact::Won(_) => {
                row![format!("Hypothesis {} meets all four conditions.", self.hypotheses)]
            }
            Fact::Accepted(_) => {
                row![format!("You accept hypothesis {}, but it fails the check.", self.hypotheses)]
            }
            Fact::Lost(defeat) => row![
                "Player 1 wins from the initial word ",
                word(file, &defeat.start),
                ", so no set can be winning."
            ],
            Fact::Stopped(limit) => row![format!("Stopped: {limit}.")],
            Fact::Solved(search) => {
                row![format!(
                    "The portfolio runs all learners at once; {} gets furthest.",
                    search.finder
                )]
            }
            Fact::Note(text) => row![Tone::Strong.on("Note: "), text.as_str()],
        })
    }

    fn hand_over(&self, roles: Roles) -> Line {
        let before = self.roles;
        let learner = match roles.learner {
            Actor::Person if roles.method != Method::Lstar => "You are the learner now.".to_owned(),
            Actor::Person => "You are the learner now, with the table.".to_owned(),
            Actor::Machine => {
                format!("The machine is the learner now, by {}.", method_title(roles.method))
            }
        };
        let teacher = if roles.teacher == Actor::Person {
            "You are the teacher now."
        } else {
            "The machine is the teacher now."
        };
        let filter = if roles.filter {
            "Words that are no position are answered for you."
        } else {
            "Every word is put to you, position or not."
        };
        let routine = if roles.hands_over_routine {
            "The machine answers for single words, and you judge the hypotheses."
        } else {
            "Single words are put to you again."
        };
        let changes = [
            (roles.teacher != before.teacher, teacher),
            ((roles.learner, roles.method) != (before.learner, before.method), &learner),
            (roles.filter != before.filter, filter),
            (roles.hands_over_routine != before.hands_over_routine, routine),
        ];
        row![
            changes
                .iter()
                .filter(|(changed, _)| *changed)
                .map(|(_, sentence)| *sentence)
                .collect::<Vec<_>>()
                .join(" ")
        ]
    }

    fn answer(&self, given: &Answer) -> Line {
        let doubt = Tone::Warn.on(if given.by == Teller::Guess { " (a guess)" } else { "" });
        let (file, said) = (&*self.file, row![answer(given.member), doubt]);
        let asked = word(file, &given.position);
        match (given.by, given.purpose) {
            (Teller::Person | Teller::Counterexample(_), _) => {
                row!["You say ", said, " to ", asked, "."]
            }
            (Teller::Filter, _) => row![asked, " is no position, so the answer is ", said, "."],
            (Teller::Rule(number), _) => {
                row![format!("Rule {number} says "), said, " to ", asked, "."]
            }
            (Teller::Machine | Teller::Guess, None) => {
                row!["You ask about ", asked, ": ", said, "."]
            }
            (Teller::Machine | Teller::Guess, Some(Purpose::Search)) => {
                row!["The search through the counterexample asks about ", asked, ": ", said, "."]
            }
            (Teller::Machine | Teller::Guess, Some(Purpose::Classify { prefix })) => {
                let (row, suffix) = given.position.as_word().unwrap_or_default().split_at(prefix);
                let names = if self.roles.method == Method::Lstar {
                    ["Row ", ", column "]
                } else {
                    ["Prefix ", ", suffix "]
                };
                row![
                    names[0],
                    spelled(file, row),
                    names[1],
                    spelled(file, suffix),
                    ": the teacher says ",
                    said,
                    " to ",
                    asked,
                    "."
                ]
            }
        }
    }

    fn change(&self, change: &Change, cause: Option<&Cause>) -> Line {
        let file = &*self.file;
        let new = spelled(file, change.word());
        let becomes = match change {
            Change::Row(_) if self.roles.method == Method::Tree => {
                " joins its leaf as a second prefix."
            }
            Change::Row(_) => " becomes a row.",
            Change::Column(_) => " becomes a column.",
            Change::Split { .. } => " splits their leaf.",
        };
        match cause {
            None => row![format!("You add the {} ", change.noun()), new, "."],
            Some(Cause::Defect(Defect::Unclosed(_))) => {
                row!["No state so far behaves like ", new, ", so it becomes a new one."]
            }
            Some(Cause::Defect(Defect::Inconsistent { rows, .. })) => {
                row![
                    spelled(file, &rows[0]),
                    " and ",
                    spelled(file, &rows[1]),
                    " look alike but lead to different states, so ",
                    new,
                    becomes
                ]
            }
            Some(Cause::Counterexample(analysis)) => {
                let (before, after) = analysis.counterexample.split_at(analysis.cut);
                row![
                    "Binary search cuts the counterexample at ",
                    spelled(file, before),
                    " | ",
                    spelled(file, after),
                    ", where the hypothesis is in a wrong state, so ",
                    new,
                    becomes
                ]
            }
        }
    }
}
