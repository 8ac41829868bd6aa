//! Which panes are shown, and where.

use ratatui::layout::{Constraint, Layout, Rect};

use super::action::{PaneId, Tab};

/// Below this, only the focused pane is shown.
const SMALLEST_FOR_ALL_PANES: (u16, u16) = (64, 18);
/// From this width on, the source has the full height.
const WIDE: u16 = 140;
const LOWEST_FIGURE: u16 = 6;
const LOWEST_NARRATION: u16 = 11;

pub struct Arrangement {
    pub tab: Tab,
    pub focus: PaneId,
    pub is_zoomed: bool,
}

impl Default for Arrangement {
    fn default() -> Self {
        Arrangement { tab: Tab::Learn, focus: Tab::Learn.home(), is_zoomed: false }
    }
}

impl Arrangement {
    pub fn show(&mut self, tab: Tab) {
        if self.tab != tab || tab == Tab::Learn {
            (self.tab, self.focus, self.is_zoomed) = (tab, tab.home(), false);
        }
    }

    /// The pane so many after the focused one.
    pub fn neighbour(&self, step: isize) -> PaneId {
        let panes = self.tab.panes();
        let at = panes.iter().position(|&pane| pane == self.focus).unwrap_or(0);
        panes[(at + panes.len()).saturating_add_signed(step) % panes.len()]
    }

    /// `narration` tells how many rows that pane needs at a width.
    pub fn places(&self, area: Rect, narration: impl Fn(u16) -> u16) -> Vec<(PaneId, Rect)> {
        // The two bars count towards the smallest size.
        let is_small =
            area.width < SMALLEST_FOR_ALL_PANES.0 || area.height + 2 < SMALLEST_FOR_ALL_PANES.1;
        let places = match self.tab {
            Tab::Learn if !self.is_zoomed && !is_small => learning(area, narration),
            Tab::Game if !self.is_zoomed && !is_small => game(area),
            _ => return vec![(self.focus, area)],
        };
        self.tab.panes().iter().copied().zip(places).collect()
    }
}

fn learning(area: Rect, narration: impl Fn(u16) -> u16) -> Vec<Rect> {
    let [left, right] = side_by_side(area, 42);
    let [learner, counterexamples] = stacked(left, 64);
    let height = narration(right.width)
        .max(LOWEST_NARRATION)
        .max(counterexamples.height)
        .min(right.height.saturating_sub(LOWEST_FIGURE));
    let [hypothesis, narration] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(right);
    vec![learner, hypothesis, counterexamples, narration]
}

fn game(area: Rect) -> Vec<Rect> {
    if area.width >= WIDE {
        let [source, right] = side_by_side(area, 55);
        [&[source][..], &stacked(right, 55)].concat()
    } else {
        let [source, bottom] = stacked(area, 54);
        [&[source][..], &side_by_side(bottom, 44)].concat()
    }
}

fn side_by_side(area: Rect, percent: u16) -> [Rect; 2] {
    Layout::horizontal([Constraint::Percentage(percent), Constraint::Fill(1)]).areas(area)
}

fn stacked(area: Rect, percent: u16) -> [Rect; 2] {
    Layout::vertical([Constraint::Percentage(percent), Constraint::Fill(1)]).areas(area)
}
