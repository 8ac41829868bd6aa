//! The commands that change the roles or the game, and carry answers over.

use std::sync::Arc;

use super::learning::or_else;
use crate::budget::Budget;
use crate::file::GameFile;
use crate::game::Target;
use crate::learning::Method;
use crate::session::{Actor, Roles, Setting};
use crate::view::{self, Line};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, Workbench};

const DROPPED_SHOWN: usize = 5;

impl Workbench {
    pub fn change_roles(&mut self, change: impl FnOnce(&mut Roles), budget: &Budget) -> Done {
        let mut roles = self.state().roles;
        let load = |roles: Roles| (roles.teacher, roles.hands_over_routine, roles.filter);
        let before = load(roles);
        change(&mut roles);
        self.admit(Some(roles.method), None)?;
        let reply = self.act(|session| Ok(session.set_roles(roles, budget)))?;
        let mut reply = or_else(reply, "That is so already.");
        if load(roles) != before {
            reply.lines.extend(self.work_ahead(budget));
        }
        Ok(reply)
    }

    fn admit(&self, method: Option<Method>, target: Option<Target>) -> Result<(), Failure> {
        self.state()
            .file
            .arena
            .objection(method, target)
            .map_or(Ok(()), |why| Err(Failure::new(why)))
    }

    pub fn set(&mut self, setting: Setting, budget: &Budget) -> Done {
        let (file, target) = (self.file(), self.state().target);
        match setting {
            Setting::Filter(filter) => self.change_roles(|roles| roles.filter = filter, budget),
            Setting::Routine(by) => {
                self.change_roles(|roles| roles.hands_over_routine = by == Actor::Machine, budget)
            }
            Setting::Target(new) if new != target => {
                self.admit(None, Some(new))?;
                self.carry_over(file, new, budget)
            }
            Setting::DeadEnds(new) if new != file.arena.dead_ends() => self.carry_over(
                Arc::new(GameFile::parse(&file.source, new, budget)?),
                target,
                budget,
            ),
            Setting::Target(_) | Setting::DeadEnds(_) => Ok(Reply::notice("That is so already.")),
            Setting::Property(name) => {
                let source = file.source.clone().with_property(&name)?;
                let chosen = GameFile::parse(&source, file.arena.dead_ends(), budget)?;
                self.carry_over(Arc::new(chosen), target, budget)
            }
            Setting::Timeout(time) => {
                (self.options.limits.time, self.options.comparison_time) = (time, time);
                Ok(Reply::notice(format!("A command may now take {} s.", time.as_secs_f64())))
            }
        }
    }

    /// Starts on another game or target, and says which of the person's answers came along.
    pub fn carry_over(&mut self, file: Arc<GameFile>, target: Target, budget: &Budget) -> Done {
        let (old, first) = (self.file(), self.session.facts().len());
        let had_rules = self.state().answers.rules.iter().any(Option::is_some);
        let mut carried = None;
        let mut reply = self.act(|session| {
            carried = Some(session.carry_over(file, target, budget)?);
            Ok(session.go_on(budget))
        })?;
        let carried = carried.unwrap_or_default();
        self.recent.wrong.clear();
        reply.lines = view::narrate(&self.session.facts()[..=first], first);
        reply.lines.extend(
            (carried.kept > 0)
                .then(|| say![format!("Kept {} of yours.", view::count(carried.kept, "answer"))]),
        );
        if !carried.dropped.is_empty() {
            let shown = carried
                .dropped
                .iter()
                .take(DROPPED_SHOWN)
                .enumerate()
                .map(|(at, word)| row![if at > 0 { ", " } else { "" }, view::word(&old, word)]);
            let end = if carried.dropped.len() > DROPPED_SHOWN { ", …" } else { "." };
            reply.lines.push(say![
                format!(
                    "Dropped {} that would be wrong now: ",
                    view::count(carried.dropped.len(), "answer")
                ),
                shown.fold(row![], Line::and),
                end
            ]);
        }
        reply.lines.extend(
            had_rules.then(|| {
                say!["Rules do not carry over; the answers that they gave count as yours."]
            }),
        );
        Ok(reply)
    }

    pub fn restart(&mut self, budget: &Budget) -> Done {
        self.act(|session| {
            session.restart();
            Ok(session.go_on(budget))
        })
    }
}
