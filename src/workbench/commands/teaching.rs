//! The commands of a person who is the teacher.

use crate::budget::Budget;
use crate::session::Rule;
use crate::view::{self, Tone};
use crate::workbench::reply::{Kind, Reply};
use crate::workbench::{Done, Workbench};

impl Workbench {
    pub fn add_rule(&mut self, member: bool, text: String, budget: &Budget) -> Done {
        let words = self.set_of(&text, budget)?;
        let others = self
            .state()
            .answers
            .such_that(|given, _| given != member)
            .map(|(position, ..)| position);
        let against: Vec<_> = others.filter(|position| words.contains(position)).collect();
        let mut reply =
            self.act(|session| session.add_rule(Rule { text, member, words }, budget))?;
        reply.lines.extend(against.first().map(|first| {
            let count = view::count(against.len(), "earlier answer");
            say![
                Tone::Warn.on("The rule contradicts "),
                Tone::Warn.on(count),
                ", starting with ",
                view::word(&self.state().file, first),
                ". What was said first stands until you `retract` it."
            ]
        }));
        Ok(reply)
    }

    pub fn counter(&mut self, text: &str, forced: bool, budget: &Budget) -> Done {
        let Some((from, to)) = text.split_once("->") else {
            return self.with_word(text, |session, word| session.counter(word, forced, budget));
        };
        let to = (!to.trim().is_empty()).then(|| self.word(to)).transpose()?;
        self.with_word(from, |session, from| session.counter_by_move(from, to, budget))
    }

    pub fn mark(&mut self, budget: &Budget) -> Done {
        let marked = self.session.mark(budget)?;
        let lines = view::marking(&self.state().file, &marked);
        self.recent.wrong = marked
            .into_iter()
            .filter(|(_, is_right)| !is_right)
            .map(|(given, _)| given.position)
            .collect();
        Ok(Reply::new(Kind::Notice, lines))
    }
}
