//! Horn samples over numbered points. Nothing here knows what a point is.
//!
//! Each constraint is a Horn clause over *losing*, so propagation alone decides whether a set fits,
//! and the points that it does not forbid are the largest set that does.

/// What a winning set must do with some points, which are given by their number in the sample.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constraint {
    Positive(u32),
    Negative(u32),
    /// If the set holds the first point, it holds one of the others; for Player 1 there is just one.
    Implies(u32, Vec<u32>),
}

/// Which points a set holds, as far as the constraints and the decisions so far settle that.
#[derive(Clone, Debug)]
pub struct Labels<'a> {
    constraints: &'a [Constraint],
    /// For each point, the constraints that name it.
    mentions: Vec<Vec<u32>>,
    labels: Vec<Option<bool>>,
}

impl Constraint {
    /// Every constraint is a clause: the premise is out, or one of the choices is in.
    pub fn premise(&self) -> Option<u32> {
        match *self {
            Constraint::Positive(_) => None,
            Constraint::Negative(point) | Constraint::Implies(point, _) => Some(point),
        }
    }

    pub fn choices(&self) -> &[u32] {
        match self {
            Constraint::Positive(point) => std::slice::from_ref(point),
            Constraint::Negative(_) => &[],
            Constraint::Implies(_, choices) => choices,
        }
    }

    pub fn holds(&self, inside: impl Fn(u32) -> bool) -> bool {
        self.premise().is_some_and(|point| !inside(point))
            || self.choices().iter().any(|&point| inside(point))
    }
}

impl<'a> Labels<'a> {
    /// What the constraints force on so many points; `None` if no set fits them.
    pub fn new(points: usize, constraints: &'a [Constraint]) -> Option<Self> {
        let mut mentions = vec![Vec::new(); points];
        for (number, constraint) in (0..).zip(constraints) {
            for point in constraint.premise().iter().chain(constraint.choices()) {
                mentions[*point as usize].push(number);
            }
        }
        let mut labels = Labels { constraints, mentions, labels: vec![None; points] };
        labels.propagate((0..constraints.len() as u32).collect(), &mut Vec::new()).then_some(labels)
    }

    pub fn get(&self, point: u32) -> Option<bool> {
        self.labels[point as usize]
    }

    /// Puts all of `points` in, or all out, with what follows from that. If no set would fit any
    /// more, it changes nothing and returns false.
    pub fn decide(&mut self, points: &[u32], inside: bool) -> bool {
        if points.iter().any(|&point| self.get(point) == Some(!inside)) {
            return false;
        }
        let (mut todo, mut trail) = (Vec::new(), Vec::new());
        points.iter().for_each(|&point| self.set(point, inside, &mut todo, &mut trail));
        let fits = self.propagate(todo, &mut trail);
        if !fits {
            trail.iter().for_each(|&point| self.labels[point as usize] = None);
        }
        fits
    }

    fn set(&mut self, point: u32, inside: bool, todo: &mut Vec<u32>, trail: &mut Vec<u32>) {
        if self.labels[point as usize].replace(inside).is_none() {
            todo.extend(&self.mentions[point as usize]);
            trail.push(point);
        }
    }

    /// Unit propagation, starting from the constraints in `todo`.
    fn propagate(&mut self, mut todo: Vec<u32>, trail: &mut Vec<u32>) -> bool {
        while let Some(number) = todo.pop() {
            let constraint = &self.constraints[number as usize];
            let premise = constraint.premise().map(|point| (point, false));
            let choices = constraint.choices().iter().map(|&point| (point, true));
            let mut ways = premise
                .into_iter()
                .chain(choices)
                .filter(|&(point, inside)| self.get(point) != Some(!inside));
            match (ways.next(), ways.next()) {
                (None, _) => return false,
                (Some((point, inside)), None) => self.set(point, inside, &mut todo, trail),
                _ => {}
            }
        }
        true
    }
}
