//! What a file that winset wrote holds, told from its lines, without compiling or checking it.

use super::record::{Origin, Record, Who};
use super::write::INDENT;
use crate::file::{self, Source};
use crate::session::Session;
use crate::session::fact::Actor;

#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Each version of the game, the latest last.
    pub games: Vec<Source>,
    /// Since the latest start.
    pub answers: usize,
    pub hypotheses: usize,
    pub teacher: Actor,
    pub learner: Actor,
}

impl Session {
    /// What does not parse is passed over.
    pub fn outline(text: &str) -> Outline {
        let mut outline = Outline::default();
        let mut lines = text.lines().filter_map(|line| line.strip_prefix(INDENT));
        while let Some(line) = lines.next() {
            match line.split_once('(').map(|(name, _)| name) {
                Some("Answer") => outline.answers += 1,
                Some("Hypothesis") => outline.hypotheses += 1,
                Some("Roles") => outline.take_in(line.trim_end_matches(',')),
                Some("Start") => {
                    let game: String =
                        lines.by_ref().take_while(|line| line.starts_with(' ')).collect();
                    outline.take_in(&format!("{line}{game}])"));
                }
                _ => {}
            }
        }
        outline
    }
}

impl Outline {
    fn take_in(&mut self, record: &str) {
        let actor = |who| if matches!(who, Who::Person) { Actor::Person } else { Actor::Machine };
        match ron::from_str(record) {
            Ok(Record::Start { name, origin, text, .. }) => {
                self.games.push(source(&name, origin, &text));
                (self.answers, self.hypotheses) = (0, 0);
            }
            Ok(Record::Roles { teacher, learner, .. }) => {
                (self.teacher, self.learner) = (actor(teacher), actor(learner));
            }
            _ => {}
        }
    }
}

pub(super) fn source(name: &str, origin: Origin, lines: &[String]) -> Source {
    let origin = match origin {
        Origin::File(path) => file::Origin::File(path.into()),
        Origin::Bundled => file::Origin::Bundled,
        Origin::Given => file::Origin::Given,
    };
    Source { origin, ..Source::given(name, &lines.join("\n")) }
}
