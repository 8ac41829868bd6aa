//! A hypothesis in the words of its game.

/// A hypothesis as a person reads it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrasing {
    /// An expression, with a case on each line.
    pub text: String,
    /// Each test is followed by the tree for where it holds, and then by the other.
    pub tree: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Test(String),
    /// Whether the set holds the words that end here.
    Leaf(bool),
}
