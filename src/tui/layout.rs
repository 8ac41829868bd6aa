//! Which panes are shown, and where.

use ratatui::layout::{Constraint, Layout, Rect};

use super::action::{PaneId, Tab};

/// Below this, only the focused pane is shown.
const SMALLEST_FOR_ALL_PANES: (u16, u16) = (64, 18);
/// From this width on, the source has the full height.
const WIDE: u16 = 140;
/// In percent: how far a key moves a border, and how little it leaves of a pane.
const NOTCH: i16 = 6;
const LEAST_SHARE: i16 = 16;
const LOWEST_FIGURE: u16 = 6;
const LOWEST_NARRATION: u16 = 11;

pub struct Arrangement {
    pub tab: Tab,
    pub focus: PaneId,
    pub is_zoomed: bool,
    /// How far the person has moved the borders of the first two tabs.
    moved: [Moved; 2],
}

/// In percent, to the right or down.
#[derive(Clone, Copy, Default)]
struct Moved {
    upright: i16,
    /// The border under the first pane, and that under the second.
    flat: [i16; 2],
}

impl Default for Arrangement {
    fn default() -> Self {
        Arrangement {
            tab: Tab::Learn,
            focus: Tab::Learn.home(),
            is_zoomed: false,
            moved: Default::default(),
        }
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

    /// Moves the borders that the focused pane shares with others outwards.
    pub fn grow(&mut self, across: i16, down: i16, width: u16) {
        let [learning, game] = &mut self.moved;
        // Whether the pane lies left of the upright border, its flat border, and whether above that.
        let (moved, is_left, flat, is_above) = match self.focus {
            PaneId::Learner => (learning, true, 0, true),
            PaneId::Counterexamples => (learning, true, 0, false),
            PaneId::Hypothesis => (learning, false, 1, true),
            PaneId::Narration => (learning, false, 1, false),
            PaneId::Source => (game, true, 0, true),
            PaneId::Parts => (game, width < WIDE, 0, width >= WIDE),
            PaneId::Findings => (game, false, 0, false),
            PaneId::Play | PaneId::Picker | PaneId::Page => return,
        };
        let shift = |border: &mut i16, notches: i16, is_before: bool| {
            let step = if is_before { notches } else { -notches } * NOTCH;
            *border = (*border + step).clamp(-6 * NOTCH, 6 * NOTCH);
        };
        shift(&mut moved.upright, across, is_left);
        shift(&mut moved.flat[flat], down, is_above);
        self.is_zoomed = false;
    }

    /// `narration` tells how many rows that pane needs at a width.
    pub fn places(&self, area: Rect, narration: impl Fn(u16) -> u16) -> Vec<(PaneId, Rect)> {
        // The two bars count towards the smallest size.
        let is_small =
            area.width < SMALLEST_FOR_ALL_PANES.0 || area.height + 2 < SMALLEST_FOR_ALL_PANES.1;
        let places = match self.tab {
            Tab::Learn if !self.is_zoomed && !is_small => learning(area, self.moved[0], narration),
            Tab::Game if !self.is_zoomed && !is_small => game(area, self.moved[1]),
            _ => return vec![(self.focus, area)],
        };
        self.tab.panes().iter().copied().zip(places).collect()
    }
}

fn learning(area: Rect, moved: Moved, narration: impl Fn(u16) -> u16) -> Vec<Rect> {
    let [left, right] = side_by_side(area, 42 + moved.upright);
    let [learner, counterexamples] = stacked(left, 64 + moved.flat[0]);
    let usual = narration(right.width)
        .max(LOWEST_NARRATION)
        .max(stacked(left, 64)[1].height)
        .min(right.height.saturating_sub(LOWEST_FIGURE));
    let given_up = i32::from(right.height) * i32::from(moved.flat[1]) / 100;
    let height = (i32::from(usual) - given_up).clamp(4, i32::from(right.height) - 3) as u16;
    let [hypothesis, narration] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(right);
    vec![learner, hypothesis, counterexamples, narration]
}

fn game(area: Rect, moved: Moved) -> Vec<Rect> {
    if area.width >= WIDE {
        let [source, right] = side_by_side(area, 55 + moved.upright);
        [&[source][..], &stacked(right, 55 + moved.flat[0])].concat()
    } else {
        let [source, bottom] = stacked(area, 54 + moved.flat[0]);
        [&[source][..], &side_by_side(bottom, 44 + moved.upright)].concat()
    }
}

fn side_by_side(area: Rect, percent: i16) -> [Rect; 2] {
    Layout::horizontal(shares(percent)).areas(area)
}

fn stacked(area: Rect, percent: i16) -> [Rect; 2] {
    Layout::vertical(shares(percent)).areas(area)
}

fn shares(percent: i16) -> [Constraint; 2] {
    let first = percent.clamp(LEAST_SHARE, 100 - LEAST_SHARE).unsigned_abs();
    [Constraint::Percentage(first), Constraint::Fill(1)]
}
