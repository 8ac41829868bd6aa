//! Compiled expressions against direct evaluation.

use proptest::prelude::*;

use crate::automata::{Pair, Symbol};
use crate::language::Part;
use crate::testing::{parse, seeded, words_of_length, words_up_to};

#[derive(Clone, Debug)]
enum Tree {
    /// Its text, and the symbols that it reads and writes; none written means a copy.
    Leaf(&'static str, &'static [usize], &'static [usize]),
    Binary(&'static str, Box<Tree>, Box<Tree>),
    Not(Box<Tree>),
    Repeat(Box<Tree>, &'static str, usize, usize),
}

const LEAVES: [Tree; 8] = [
    Tree::Leaf("a", &[0], &[]),
    Tree::Leaf("b", &[1], &[]),
    Tree::Leaf(".", &[0, 1, 2], &[]),
    Tree::Leaf("[^a]", &[1, 2], &[]),
    Tree::Leaf("[a c]", &[0, 2], &[]),
    Tree::Leaf("[]", &[], &[]),
    Tree::Leaf("a/b", &[0], &[1]),
    Tree::Leaf("[b c]/.", &[1, 2], &[0, 1, 2]),
];

fn any_tree(leaves: usize) -> impl Strategy<Value = Tree> {
    proptest::sample::select(&LEAVES[..leaves]).prop_recursive(4, 12, 2, |inner| {
        let repetition = proptest::sample::select(&[("*", 0, 9), ("+", 1, 9), ("?", 0, 1), ("{2}", 2, 2), ("{1,2}", 1, 2), ("{2,}", 2, 9)][..]);
        prop_oneof![
            4 => (proptest::sample::select(&["|", "&", "-", "", ""][..]), inner.clone(), inner.clone()).prop_map(|(operator, a, b)| Tree::Binary(operator, a.into(), b.into())),
            1 => inner.clone().prop_map(|a| Tree::Not(a.into())),
            2 => (inner, repetition).prop_map(|(a, (text, least, most))| Tree::Repeat(a.into(), text, least, most)),
        ]
    })
}

impl Tree {
    fn text(&self) -> String {
        match self {
            Tree::Leaf(text, ..) => (*text).to_owned(),
            Tree::Binary(operator, a, b) => format!("({} {operator} {})", a.text(), b.text()),
            Tree::Not(a) => format!("(~{})", a.text()),
            Tree::Repeat(a, text, ..) => format!("({}{text})", a.text()),
        }
    }

    fn is_relation(&self) -> bool {
        match self {
            Tree::Leaf(_, _, written) => !written.is_empty(),
            Tree::Binary(_, a, b) => a.is_relation() || b.is_relation(),
            Tree::Not(a) | Tree::Repeat(a, ..) => a.is_relation(),
        }
    }

    fn matches(&self, word: &[Pair]) -> bool {
        match self {
            Tree::Leaf(_, read, written) => {
                matches!(word, [pair] if read.contains(&pair.read.index()) && if written.is_empty() { pair.read == pair.write } else { written.contains(&pair.write.index()) })
            }
            Tree::Binary("|", a, b) => a.matches(word) || b.matches(word),
            Tree::Binary("&", a, b) => a.matches(word) && b.matches(word),
            Tree::Binary("-", a, b) => a.matches(word) && !b.matches(word),
            Tree::Binary(_, a, b) => {
                (0..=word.len()).any(|cut| a.matches(&word[..cut]) && b.matches(&word[cut..]))
            }
            Tree::Not(a) => {
                !a.matches(word)
                    && (a.is_relation() || word.iter().all(|pair| pair.read == pair.write))
            }
            Tree::Repeat(a, _, least, most) => a.repeats(word, *least, *most),
        }
    }

    fn repeats(&self, word: &[Pair], least: usize, most: usize) -> bool {
        let mut cuts = usize::from(least == 0)..=word.len();
        (least == 0 && word.is_empty())
            || (most > 0
                && cuts.any(|cut| {
                    self.matches(&word[..cut])
                        && self.repeats(&word[cut..], least.saturating_sub(1), most - 1)
                }))
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn languages_mean_what_they_say(tree in any_tree(6)) {
        let file = parse(&format!("alphabet a, b, c; Initial = {}; Transition = .*; Bad = [];", tree.text()));
        for word in words_up_to(3, 4) {
            prop_assert_eq!(file.word_game().initial.accepts(&word), tree.matches(&Pair::zip(&word, &word)), "{} {:?}", tree.text(), word);
        }
    }

    #[test]
    fn relations_and_their_images_mean_what_they_say(tree in any_tree(8)) {
        let file = parse(&format!("alphabet a, b, c; Initial = pre(a .*); Bad = post(a .*); let moves = {}; Transition = moves;", tree.text()));
        let starts_with_a = |word: &[Symbol]| word.first() == Some(&Symbol::new(0));
        for word in words_up_to(3, 3) {
            let others = words_of_length(3, word.len());
            let relates = |from: &[Symbol], to: &[Symbol]| tree.matches(&Pair::zip(from, to));
            prop_assert!(others.iter().all(|other| file.part(Part::Transition).as_relation().relates(&word, other) == relates(&word, other)), "{}", tree.text());
            prop_assert_eq!(file.word_game().initial.accepts(&word), others.iter().any(|to| starts_with_a(to) && relates(&word, to)));
            prop_assert_eq!(file.word_game().bad.accepts(&word), others.iter().any(|from| starts_with_a(from) && relates(from, &word)));
        }
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    let same = |a: &str, b: &str| {
        let [a, b] = [a, b].map(|text| {
            parse(&format!("alphabet a, b, c; Initial = []; Bad = []; Transition = {text};"))
                .word_game()
                .moves
                .clone()
        });
        assert_eq!(a, b);
    };
    same("a | b c & b . - c", "a | (((b c) & (b .)) - c)");
    same("~a* b", "(~(a*)) b");
    same("a/b* c", "((a/b)*) c");
    same("ε a \"\" () \"b\"", "a b");
}
