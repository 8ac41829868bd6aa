//! Terms and formulas in the words of the game language.

use super::{Atom, Formula, Number, Shape, Side, Term, Var};
use crate::sorting::SharedSort;

type Names<'a> = &'a dyn Fn(Var) -> String;

impl Term {
    /// What is added comes before what is subtracted: `5 - x`.
    pub fn show(&self, names: Names) -> String {
        let product = |(var, factor): &(Var, Number)| match factor.abs() {
            size if size.is_one() => (factor.is_negative(), names(*var)),
            size => (factor.is_negative(), format!("{size} * {}", names(*var))),
        };
        let mut summands: Vec<_> = self.parts.iter().map(product).collect();
        if !self.constant.is_zero() || summands.is_empty() {
            summands.push((self.constant.is_negative(), self.constant.abs().to_string()));
        }
        summands.shared_sort_by_key(|&(is_negative, _)| is_negative);
        let signed = summands.iter().enumerate().map(|(at, (is_negative, text))| {
            format!("{}{text}", [["", "-"], [" + ", " - "]][at.min(1)][usize::from(*is_negative)])
        });
        signed.collect()
    }
}

impl Formula {
    pub fn show(&self, names: Names) -> String {
        let (texts, is_conjunction) = self.operands(true, names);
        joined(&texts, is_conjunction)
    }

    /// The operands of the formula or its negation, and whether `and` joins them rather than `or`.
    fn operands(&self, positive: bool, names: Names) -> (Vec<String>, bool) {
        if let Shape::Any([low, high]) = self.shape()
            && let Some(gap) = gap(low, high)
        {
            return gap.operands(!positive, names);
        }
        let (parts, is_conjunction) = match self.shape() {
            Shape::Not(inner) => return inner.operands(!positive, names),
            Shape::Cube(cube) => {
                let forms = cube.atoms().chunk_by(|a, b| a.form == b.form);
                let texts = forms.flat_map(|atoms| bounds(atoms, positive, names));
                return (texts.collect(), positive);
            }
            Shape::All(parts) => (parts, positive),
            Shape::Any(parts) => (parts, !positive),
        };
        let texts = parts.iter().flat_map(|part| match part.operands(positive, names) {
            (texts, own) if own == is_conjunction || texts.len() == 1 => texts,
            (texts, true) => vec![joined(&texts, true)],
            (texts, false) => vec![format!("({})", joined(&texts, false))],
        });
        (texts.collect(), is_conjunction)
    }
}

/// The one value that two bounds leave out, if that is what they do.
fn gap(first: &Formula, second: &Formula) -> Option<Formula> {
    let between = first.not().and(&second.not());
    matches!(between.shape(), Shape::Cube(cube) if matches!(cube.atoms(), [a, b] if a.meets(b)))
        .then_some(between)
}

fn joined(texts: &[String], is_conjunction: bool) -> String {
    if texts.is_empty() {
        return is_conjunction.to_string();
    }
    texts.join(if is_conjunction { " and " } else { " or " })
}

/// One or two bounds on the same form, or their negations.
fn bounds(atoms: &[Atom], positive: bool, names: Names) -> Vec<String> {
    match atoms {
        [low, high] if low.meets(high) => {
            vec![relation(low, if positive { "=" } else { "!=" }, names)]
        }
        [low, high] if positive => {
            let [from, to] = [low, high].map(|atom| if atom.strict { "<" } else { "<=" });
            let (sum, scale) = readable(low);
            let [least, most] = [low, high].map(|atom| &atom.bound / &scale);
            vec![format!("{least} {from} {} {to} {most}", sum.show(names))]
        }
        _ if positive => atoms.iter().map(|atom| single(atom, names)).collect(),
        _ => atoms.iter().map(|atom| single(&atom.negated(), names)).collect(),
    }
}

fn single(atom: &Atom, names: Names) -> String {
    let is_upper = atom.side == Side::Upper;
    if let Some(flag) = atom.as_flag() {
        return format!("{}{}", if is_upper { "not " } else { "" }, names(flag));
    }
    let Some((modulus, term)) = atom.division() else {
        let sign = [[">=", ">"], ["<=", "<"]][usize::from(is_upper)][usize::from(atom.strict)];
        return relation(atom, sign, names);
    };
    let sum = atom.sum().show(names);
    let sum = if sum.contains(' ') { format!("({sum})") } else { sum };
    let remainder = (-term.constant()).modulo(modulus);
    format!("{sum} mod {modulus} {} {remainder}", if is_upper { "=" } else { "!=" })
}

/// What is subtracted goes to the right, as in `y <= x + 2`; in a move, all but the new values do.
fn relation(atom: &Atom, sign: &str, names: Names) -> String {
    let (sum, scale) = readable(atom);
    let is_primed = |var: Var| names(var).ends_with('\'');
    let lead = sum.parts.iter().find(|(var, _)| is_primed(*var));
    let is_flipped = lead.is_some_and(|(_, factor)| factor.is_negative());
    let goes_left = |(var, factor): &&(Var, Number)| match lead {
        Some(_) => is_primed(*var),
        None => factor.is_positive(),
    };
    let left =
        Term { parts: sum.parts.iter().filter(goes_left).cloned().collect(), ..Term::default() };
    let right = (&left - &sum).shifted(&(&atom.bound / &scale));
    if !is_flipped {
        return format!("{} {sign} {}", left.show(names), right.show(names));
    }
    let mirrored = |c| {
        if c == '<' {
            '>'
        } else if c == '>' {
            '<'
        } else {
            c
        }
    };
    let sign: String = sign.chars().map(mirrored).collect();
    format!("{} {sign} {}", (-&left).show(names), (-&right).show(names))
}

/// The atom's sum, and what it was divided by. Decimal factors read better than the large integers
/// that they are kept as.
fn readable(atom: &Atom) -> (Term, Number) {
    let (sum, ten) = (atom.sum(), Number::from(10));
    let mut scale = Number::ONE;
    let largest = sum.parts.iter().map(|(_, factor)| factor.abs()).max().unwrap_or_default();
    while !sum.is_discrete() && largest > 100.into() && &scale * &ten <= largest {
        scale = &scale * &ten;
    }
    (sum.over(&scale), scale)
}
