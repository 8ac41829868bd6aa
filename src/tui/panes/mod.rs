//! The panes. Each is a [`Pane`], reads the scene, and asks for all else by an action.

mod counterexamples;
mod cursor;
mod findings;
mod hypothesis;
mod learner;
mod narration;
mod page;
mod pane;
mod parts;
mod picker;
mod play;
mod rows;
mod source;
mod viewer;

pub use narration::Narration;
pub use page::Page;
pub use pane::Pane;
pub use picker::{Picker, work_ahead};

use super::action::PaneId;
use super::keys::{Group, ON_THE_GAME};

/// The keys that panes have of their own, for the help and the manual.
pub const OWN_KEYS: &[Group] = &[learner::KEYS, viewer::KEYS, ON_THE_GAME, play::KEYS, page::KEYS];

#[derive(Default)]
pub struct Panes {
    pub learner: learner::Learner,
    pub hypothesis: hypothesis::Hypothesis,
    pub counterexamples: counterexamples::Counterexamples,
    pub narration: Narration,
    pub source: source::Source,
    pub parts: parts::Parts,
    pub findings: findings::Findings,
    pub play: play::Play,
    /// These two cover the others while they are open.
    pub picker: Option<Picker>,
    pub page: Option<Page>,
}

impl Panes {
    pub fn overlay(&self) -> Option<PaneId> {
        (self.page.as_ref().map(|_| PaneId::Page)).or(self.picker.as_ref().map(|_| PaneId::Picker))
    }

    pub fn get(&self, id: PaneId) -> Option<&dyn Pane> {
        Some(match id {
            PaneId::Learner => &self.learner,
            PaneId::Hypothesis => &self.hypothesis,
            PaneId::Counterexamples => &self.counterexamples,
            PaneId::Narration => &self.narration,
            PaneId::Source => &self.source,
            PaneId::Parts => &self.parts,
            PaneId::Findings => &self.findings,
            PaneId::Play => &self.play,
            PaneId::Picker => self.picker.as_ref()?,
            PaneId::Page => self.page.as_ref()?,
        })
    }

    pub fn get_mut(&mut self, id: PaneId) -> Option<&mut dyn Pane> {
        Some(match id {
            PaneId::Learner => &mut self.learner,
            PaneId::Hypothesis => &mut self.hypothesis,
            PaneId::Counterexamples => &mut self.counterexamples,
            PaneId::Narration => &mut self.narration,
            PaneId::Source => &mut self.source,
            PaneId::Parts => &mut self.parts,
            PaneId::Findings => &mut self.findings,
            PaneId::Play => &mut self.play,
            PaneId::Picker => self.picker.as_mut()?,
            PaneId::Page => self.page.as_mut()?,
        })
    }
}
