//! Boolean combinations of atoms. Parts are shared, so a clone is cheap.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::atom::Literal;
use super::{Atom, Cube, Number, Point, Term, Var};

/// Every walk over a formula recurses, so whoever builds one from input stays within this depth.
pub const MOST_LEVELS: usize = 400;
/// Of atoms, counted as often as they are shared.
pub const MOST_ATOMS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Formula(Node);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Node {
    Cube(Cube),
    /// Any cube among the parts is the first.
    All(Arc<Group>),
    Any(Arc<Group>),
    Not(Arc<Formula>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Group {
    parts: Vec<Formula>,
    size: usize,
    depth: usize,
}

/// The outermost connective of a formula.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Cube(&'a Cube),
    All(&'a [Formula]),
    Any(&'a [Formula]),
    Not(&'a Formula),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Comparison {
    /// Whether it holds of two sides that are ordered so.
    pub fn admits(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }

    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtMost => Comparison::Greater,
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::AtLeast => Comparison::Less,
            Comparison::Greater => Comparison::AtMost,
        }
    }
}

impl Formula {
    pub fn truth(value: bool) -> Formula {
        Formula(if value { Node::Cube(Cube::default()) } else { Node::Any(Group::of(Vec::new())) })
    }

    pub fn compare(left: &Term, comparison: Comparison, right: &Term) -> Formula {
        let below = |a: &Term, b: &Term, strict| Atom::at_most_zero(a - b, strict);
        match comparison {
            Comparison::Less => below(left, right, true).into(),
            Comparison::AtMost => below(left, right, false).into(),
            Comparison::AtLeast => below(right, left, false).into(),
            Comparison::Greater => below(right, left, true).into(),
            Comparison::Equal => {
                Cube::of([below(left, right, false), below(right, left, false)]).into()
            }
            Comparison::Unequal => Formula::compare(left, Comparison::Equal, right).not(),
        }
    }

    /// Whether a truth value is true.
    pub fn is_set(var: Var) -> Formula {
        Formula::compare(&var.into(), Comparison::AtLeast, &1.into())
    }

    /// Whether `term`, which has no real variable, is a whole multiple of a positive `modulus`.
    pub fn divides(modulus: &Number, term: &Term) -> Formula {
        Atom::divides(modulus, term).into()
    }

    pub fn all(formulas: impl IntoIterator<Item = Formula>) -> Formula {
        let (mut cubes, mut parts) = (Vec::new(), Vec::new());
        for formula in formulas {
            if formula.is_false() {
                return formula;
            }
            for part in formula.conjuncts() {
                match &part.0 {
                    Node::Cube(cube) => cubes.push(cube.clone()),
                    _ => parts.push(part.clone()),
                }
            }
        }
        cubes.retain(|cube| !cube.atoms().is_empty());
        if cubes.len() > 1 {
            let Some(cube) = Cube::new(cubes.iter().flat_map(Cube::atoms).cloned().collect())
            else {
                return Formula::truth(false);
            };
            cubes = vec![cube];
        }
        parts.splice(..0, cubes.pop().map(Formula::from));
        match parts.len() {
            0 => Formula::truth(true),
            1 => parts.swap_remove(0),
            _ => Formula(Node::All(Group::of(parts))),
        }
    }

    pub fn any(formulas: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for formula in formulas {
            match &formula.0 {
                _ if formula.is_true() => return formula,
                Node::Any(group) => parts.extend_from_slice(&group.parts),
                _ => parts.push(formula),
            }
        }
        if parts.len() == 1 { parts.swap_remove(0) } else { Formula(Node::Any(Group::of(parts))) }
    }

    pub fn union<'a>(cubes: impl IntoIterator<Item = &'a Cube>) -> Formula {
        Formula::any(cubes.into_iter().cloned().map(Formula::from))
    }

    pub fn and(&self, other: &Formula) -> Formula {
        Formula::all([self.clone(), other.clone()])
    }

    pub fn or(&self, other: &Formula) -> Formula {
        Formula::any([self.clone(), other.clone()])
    }

    pub fn not(&self) -> Formula {
        match &self.0 {
            _ if self.is_true() || self.is_false() => Formula::truth(self.is_false()),
            Node::Cube(cube) if cube.atoms().len() == 1 => cube.atoms()[0].negated().into(),
            Node::Not(inner) => (**inner).clone(),
            _ => Formula(Node::Not(Arc::new(self.clone()))),
        }
    }

    pub fn iff(&self, other: &Formula) -> Formula {
        self.choose(other, &other.not())
    }

    /// `then` where this formula holds, and `otherwise` elsewhere.
    pub fn choose(&self, then: &Formula, otherwise: &Formula) -> Formula {
        self.and(then).or(&self.not().and(otherwise))
    }

    #[inline]
    pub fn shape(&self) -> Shape<'_> {
        match &self.0 {
            Node::Cube(cube) => Shape::Cube(cube),
            Node::All(group) => Shape::All(&group.parts),
            Node::Any(group) => Shape::Any(&group.parts),
            Node::Not(inner) => Shape::Not(inner),
        }
    }

    pub fn conjuncts(&self) -> &[Formula] {
        if let Shape::All(parts) = self.shape() { parts } else { std::slice::from_ref(self) }
    }

    pub fn disjuncts(&self) -> &[Formula] {
        if let Shape::Any(parts) = self.shape() { parts } else { std::slice::from_ref(self) }
    }

    /// The atoms that the formula plainly demands.
    pub fn core(&self) -> Cube {
        if let Shape::Cube(cube) = self.conjuncts()[0].shape() {
            cube.clone()
        } else {
            Cube::default()
        }
    }

    /// Whether it is the constant; a formula may be valid without being that.
    pub fn is_true(&self) -> bool {
        matches!(self.shape(), Shape::Cube(cube) if cube.atoms().is_empty())
    }

    /// Whether it is the constant; a formula may be unsatisfiable without being that.
    pub fn is_false(&self) -> bool {
        matches!(self.shape(), Shape::Any([]))
    }

    /// How many atoms it takes to write.
    pub fn size(&self) -> usize {
        match &self.0 {
            Node::Cube(cube) => cube.atoms().len(),
            Node::All(group) | Node::Any(group) => group.size,
            Node::Not(inner) => inner.size(),
        }
    }

    fn depth(&self) -> usize {
        match &self.0 {
            Node::Cube(_) => 0,
            Node::All(group) | Node::Any(group) => group.depth,
            Node::Not(inner) => inner.depth() + 1,
        }
    }

    /// Whether a reader should refuse it rather than build on it.
    pub fn is_too_large(&self) -> bool {
        self.size() > MOST_ATOMS || self.depth() > MOST_LEVELS
    }

    pub fn holds(&self, point: &Point) -> bool {
        match self.shape() {
            Shape::Cube(cube) => cube.holds(point),
            Shape::All(parts) => parts.iter().all(|part| part.holds(point)),
            Shape::Any(parts) => parts.iter().any(|part| part.holds(point)),
            Shape::Not(inner) => !inner.holds(point),
        }
    }

    /// Puts terms in the place of variables, all at once.
    pub fn substitute(&self, replace: &dyn Fn(Var) -> Option<Term>) -> Formula {
        self.map_cubes(&|cube| cube.substitute(replace).into())
    }

    pub fn map_cubes(&self, map: &dyn Fn(&Cube) -> Formula) -> Formula {
        match self.shape() {
            Shape::Cube(cube) => map(cube),
            Shape::All(parts) => Formula::all(parts.iter().map(|part| part.map_cubes(map))),
            Shape::Any(parts) => Formula::any(parts.iter().map(|part| part.map_cubes(map))),
            Shape::Not(inner) => inner.map_cubes(map).not(),
        }
    }

    /// The formula without the points at which a bound on some reals is just met. What is left is
    /// open in those reals, and what goes has no volume.
    pub fn opened(&self, is_open: &dyn Fn(Var) -> bool) -> Formula {
        self.with_bounds(true, is_open)
    }

    fn with_bounds(&self, strict: bool, is_open: &dyn Fn(Var) -> bool) -> Formula {
        let each = |part: &Formula| part.with_bounds(strict, is_open);
        let bound = |atom: &Atom| match atom.variables().any(is_open) {
            true => Atom { strict, ..atom.clone() },
            false => atom.clone(),
        };
        match self.shape() {
            Shape::Cube(cube) => Cube::new(cube.atoms().iter().map(bound).collect()).into(),
            Shape::All(parts) => Formula::all(parts.iter().map(each)),
            Shape::Any(parts) => Formula::any(parts.iter().map(each)),
            Shape::Not(inner) => inner.with_bounds(!strict, is_open).not(),
        }
    }

    pub fn for_each_atom<'a>(&'a self, visit: &mut dyn FnMut(&'a Atom)) {
        match self.shape() {
            Shape::Cube(cube) => cube.atoms().iter().for_each(visit),
            Shape::All(parts) | Shape::Any(parts) => {
                parts.iter().for_each(|part| part.for_each_atom(visit));
            }
            Shape::Not(inner) => inner.for_each_atom(visit),
        }
    }

    pub fn variables(&self) -> BTreeSet<Var> {
        let mut variables = BTreeSet::new();
        self.for_each_atom(&mut |atom| variables.extend(atom.variables()));
        variables
    }

    pub fn mentions(&self, wanted: &dyn Fn(Var) -> bool) -> bool {
        let mut found = false;
        self.for_each_atom(&mut |atom| found = found || atom.variables().any(wanted));
        found
    }
}

impl Group {
    fn of(parts: Vec<Formula>) -> Arc<Group> {
        let size = parts.iter().map(Formula::size).fold(0, usize::saturating_add);
        let depth = 1 + parts.iter().map(Formula::depth).max().unwrap_or(0);
        Arc::new(Group { parts, size, depth })
    }
}

impl From<Cube> for Formula {
    fn from(cube: Cube) -> Formula {
        Formula(Node::Cube(cube))
    }
}

impl From<Option<Cube>> for Formula {
    fn from(cube: Option<Cube>) -> Formula {
        cube.map_or_else(|| Formula::truth(false), Formula::from)
    }
}

impl From<Atom> for Formula {
    fn from(atom: Atom) -> Formula {
        Cube::from(atom).into()
    }
}

impl From<Literal> for Formula {
    fn from(literal: Literal) -> Formula {
        literal.map_or_else(Formula::truth, Formula::from)
    }
}
