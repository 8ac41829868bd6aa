//! Where the circles, arcs and labels of a picture go, in the plane.
//!
//! States stand in columns by their distance from the initial state. An edge bends as little as it
//! can without running through a state, and its label slides along it to a free place. Layout crates
//! take seconds on the dense automata of numeric games, or panic on them.

use std::ops::{Add, Mul, Sub};

use crate::budget::{Budget, Limit};
use crate::view::pictures::layers_by_distance;

pub const RADIUS: f64 = 22.0;
/// How far a loop rises above its state's centre.
pub const LOOP_HEIGHT: f64 = 52.0;
const BENDS: isize = 8;
const BEND_STEP: f64 = 28.0;
const LABEL_PLACES: [f64; 5] = [0.5, 0.38, 0.62, 0.27, 0.73];
/// With more edges than this, nothing makes the picture clear, so no time is spent trying.
const MOST_EDGES_ROUTED: usize = 400;
/// Up to so many, edges also keep clear of one another.
const MOST_EDGES_SPREAD: usize = 60;
const WIRE_POINTS: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point(pub f64, pub f64);

/// An edge between nodes that are numbered from 0, the initial one.
pub struct Link {
    pub from: usize,
    pub to: usize,
    /// The width and the height of its label.
    pub label: Point,
}

pub struct Arc {
    /// A quadratic curve from rim to rim: start, control point, end. `None` for a loop.
    pub curve: Option<[Point; 3]>,
    /// The centre of the label.
    pub label: Point,
}

pub struct Picture {
    pub centres: Vec<Point>,
    /// One for each link.
    pub arcs: Vec<Arc>,
}

/// A centre, and a width and height.
type Obstacle = (Point, Point);

impl Picture {
    /// The links are sorted by their ends.
    pub fn new(nodes: usize, links: &[Link], budget: &Budget) -> Result<Picture, Limit> {
        let centres = place_nodes(nodes, links);
        let above = |link: &Link| centres[link.from] - Point(0.0, LOOP_HEIGHT + link.label.1 / 2.0);
        let mut states: Vec<Obstacle> =
            centres.iter().map(|&centre| (centre, Point(RADIUS, RADIUS) * 2.4)).collect();
        let mut labels: Vec<Obstacle> = Vec::new();
        for link in links.iter().filter(|link| link.from == link.to) {
            states.push((centres[link.from] - Point(0.0, 36.0), Point(RADIUS, RADIUS)));
            labels.push((above(link), link.label));
        }
        let mut wires: Vec<Obstacle> = Vec::new();
        let is_routed = links.len() <= MOST_EDGES_ROUTED;
        let arc = |link: &Link| {
            if link.from == link.to {
                return Arc { curve: None, label: above(link) };
            }
            let ends = [centres[link.from], centres[link.to]];
            let reverse = links.binary_search_by_key(&(link.to, link.from), |l| (l.from, l.to));
            let cost = |point: Point| {
                let hit = |obstacles: &[Obstacle]| {
                    budget.charge(obstacles.len() / 4);
                    usize::from(hits(obstacles, (point, Point::default())))
                };
                20 * hit(&states) + 2 * hit(&labels) + hit(&wires)
            };
            let curve = bend(ends, reverse.is_ok(), is_routed.then_some(cost));
            let places = LABEL_PLACES.map(|share| along(curve, share));
            let clashes = |&place: &Point| {
                let room = (place, link.label + Point(8.0, 4.0));
                [&states, &labels, &wires].map(|obstacles| is_routed && hits(obstacles, room))
            };
            let label = places.into_iter().min_by_key(clashes).unwrap_or_default();
            if links.len() <= MOST_EDGES_SPREAD {
                let points =
                    (1..WIRE_POINTS).map(|at| along(curve, at as f64 / WIRE_POINTS as f64));
                wires.extend(points.map(|point| (point, Point(14.0, 14.0))));
            }
            labels.push((label, link.label));
            Arc { curve: Some(curve), label }
        };
        let arcs = links.iter().map(arc).map(|arc| budget.spend(16).map(|()| arc));
        let arcs = arcs.collect::<Result<_, _>>()?;
        Ok(Picture { centres, arcs })
    }
}

fn place_nodes(nodes: usize, links: &[Link]) -> Vec<Point> {
    let leaving = |node: usize| {
        links[links.partition_point(|link| link.from < node)..]
            .iter()
            .take_while(move |link| link.from == node)
    };
    let columns = layers_by_distance(nodes, |node| leaving(node).map(|link| link.to));
    let tallest = links.iter().fold(0.0_f64, |most, link| most.max(link.label.1));
    let (mut centres, mut x) = (vec![Point::default(); nodes], 0.0);
    let pitch = 5.0 * RADIUS + 1.2 * tallest;
    for (depth, column) in columns.iter().enumerate() {
        for (row, &node) in column.iter().enumerate() {
            let offset = row as f64 - (column.len() - 1) as f64 / 2.0;
            centres[node] = Point(x, offset * pitch);
        }
        let labels = column.iter().flat_map(|&node| leaving(node));
        let widest = labels.fold(0.0_f64, |most, link| most.max(link.label.0));
        // A tall column needs room, or its edges would run through one another's labels.
        let rows = column.len().max(columns.get(depth + 1).map_or(0, Vec::len));
        x += 5.0 * RADIUS + widest + pitch * (rows - 1) as f64 / 4.0;
    }
    centres
}

/// The curve that is cheapest, by its bend and the `cost` of its points. Two opposite edges both
/// keep to their left.
fn bend(
    [from, to]: [Point; 2],
    has_reverse: bool,
    cost: Option<impl Fn(Point) -> usize>,
) -> [Point; 3] {
    let Point(across, down) = (to - from).unit();
    let curve = |steps: isize| {
        let control = (from + to) * 0.5 + Point(down, -across) * (2.0 * BEND_STEP * steps as f64);
        [from + (control - from).unit() * RADIUS, control, to + (control - to).unit() * RADIUS]
    };
    let flattest = isize::from(has_reverse);
    let Some(cost) = cost else { return curve(flattest) };
    let samples = ((to - from).length() / 15.0).min(60.0) as usize;
    let total = |&steps: &isize| {
        let points = (1..samples).map(|at| along(curve(steps), at as f64 / samples as f64));
        let between = points.filter(|&at| (at - from).length().min((at - to).length()) > 38.0);
        2 * steps.unsigned_abs() + between.map(&cost).sum::<usize>()
    };
    curve((if has_reverse { 1 } else { -BENDS }..=BENDS).min_by_key(total).unwrap_or(flattest))
}

pub fn along([start, control, end]: [Point; 3], share: f64) -> Point {
    let rest = 1.0 - share;
    start * (rest * rest) + control * (2.0 * rest * share) + end * (share * share)
}

fn hits(obstacles: &[Obstacle], (centre, size): Obstacle) -> bool {
    obstacles.iter().any(|&(other, extent)| {
        let (gap, reach) = (other - centre, (size + extent) * 0.5);
        gap.0.abs() < reach.0 && gap.1.abs() < reach.1
    })
}

impl Point {
    fn length(self) -> f64 {
        // `hypot` would make every start of the program load the maths library.
        (self.0 * self.0 + self.1 * self.1).sqrt()
    }

    fn unit(self) -> Point {
        self * self.length().recip()
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point(self.0 * factor, self.1 * factor)
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.0} {:.0}", self.0, self.1)
    }
}
