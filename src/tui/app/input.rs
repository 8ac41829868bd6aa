//! From the terminal's events to actions.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::App;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{KEYS, action_of};
use crate::tui::prompt::Purpose;

const LINES_IN_A_NOTCH: isize = 3;

impl App {
    pub fn input(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => {}
            Event::Key(key) if self.is_esc_and_a_key(key) => {
                self.input(Event::Key(KeyCode::Esc.into()));
                self.input(Event::Key(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT)));
            }
            Event::Key(key) if self.prompt.is_open() => self.type_key(key),
            Event::Key(key) => self.press(key),
            Event::Paste(text) => self.prompt.paste(&text),
            Event::Mouse(mouse) => self.point(mouse),
            _ => {}
        }
    }

    /// A slow connection delivers Esc and the next key together, just as Alt is sent. Only a typed
    /// line has a use for Alt.
    fn is_esc_and_a_key(&self, key: KeyEvent) -> bool {
        key.modifiers.contains(KeyModifiers::ALT) && !self.prompt.is_open()
    }

    /// A key that means nothing else goes to any pane in view that has a use for it.
    fn press(&mut self, key: KeyEvent) {
        let own = |id: PaneId| action_of(key, self.pane(id).keys(&self.scene));
        let mut in_view = self.scene.arrangement.tab.panes().iter();
        if let Some(action) = own(self.active()).or_else(|| action_of(key, KEYS)) {
            self.act(action);
        } else if self.panes.overlay().is_none()
            && let Some((id, action)) = in_view.find_map(|&id| Some((id, own(id)?)))
        {
            self.act_in(id, action);
        }
    }

    fn type_key(&mut self, key: KeyEvent) {
        match self.prompt.press(key, &self.scene.state().file) {
            Some((Purpose::Command, line)) => self.act(Action::Submit(line)),
            Some((Purpose::Search, text)) => self.search(text),
            Some((Purpose::Filter, text)) => self.act_in(PaneId::Learner, Action::Filter(text)),
            None => {}
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let lines = match mouse.kind {
            MouseEventKind::ScrollDown => Some(LINES_IN_A_NOTCH),
            MouseEventKind::ScrollUp => Some(-LINES_IN_A_NOTCH),
            MouseEventKind::Down(MouseButton::Left) => None,
            _ => return,
        };
        // A click takes what is on top, and the wheel the pane beneath it.
        let target = self.targets.iter().rfind(|(area, action)| {
            area.contains(Position::new(mouse.column, mouse.row))
                && (lines.is_none() || matches!(action, Action::Focus(_)))
        });
        let target = target.map(|(_, action)| action.clone());
        target.into_iter().chain(lines.map(Action::Down)).for_each(|action| self.act(action));
    }

    /// Selects the next line that is the text, or else that holds it. No text finds the next.
    fn search(&mut self, text: String) {
        if !text.is_empty() {
            self.last_search = text.to_lowercase();
        }
        let id = Some(self.active()).filter(|&id| id != PaneId::Narration);
        let (id, wanted) = (id.unwrap_or(PaneId::Learner), &self.last_search);
        let (texts, line) = self.pane(id).texts(&self.scene);
        let mut order = (1..=texts.len()).map(|ahead| (line + ahead) % texts.len());
        let exact = order.clone().find(|&at| texts[at].eq_ignore_ascii_case(wanted));
        let exact = exact.filter(|_| !text.is_empty());
        match exact.or_else(|| order.find(|&at| texts[at].to_lowercase().contains(wanted))) {
            Some(found) => self.act(Action::Select(id, found, None)),
            None => self.say(format!("Nothing in this pane holds \"{wanted}\".")),
        }
    }
}
