//! The grammar of DOT: from text to the nodes and edges that Graphviz would draw.
//!
//! No crate serves: those with a fitting licence keep no places for messages, and leave defaults,
//! scopes and subgraphs, which are most of the work, to their caller.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{Kind, Token, token_at};
use crate::budget::{Budget, Limit, recurse};
use crate::language::{Parsed, Span, SyntaxError, quoted};
use crate::limits;

/// The attributes that bear on an automaton. The others are read and dropped.
#[rustfmt::skip]
const KEPT: [&str; 13] = [
    "label", "xlabel", "shape", "peripheries", "style", "width", "dir", "key", "root", "initial",
    "is_start", "accepting", "is_final",
];

#[derive(Default)]
pub struct Graph {
    pub name: String,
    /// The keyword that opens it.
    pub head: Span,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub struct Node {
    /// At its first mention.
    pub name: Token,
    pub attributes: Attributes,
    /// The outermost cluster around its first mention.
    pub cluster: Option<usize>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Its arrow.
    pub span: Span,
    pub attributes: Attributes,
}

/// Shared, since one statement may give them to millions of edges.
#[derive(Clone, Default)]
pub struct Attributes(Rc<[Option<Rc<Token>>; KEPT.len()]>);

impl Attributes {
    /// The value, even an empty one.
    pub fn given(&self, name: &str) -> Option<&Token> {
        self.0[KEPT.iter().position(|&kept| kept == name).expect("a kept attribute")].as_deref()
    }

    /// The value, unless it is empty, which is how Graphviz writes that there is none.
    pub fn get(&self, name: &str) -> Option<&Token> {
        self.given(name).filter(|value| !value.text.is_empty())
    }

    pub fn text(&self, name: &str) -> &str {
        self.given(name).map_or("", |value| &value.text)
    }

    /// The length of all its values.
    pub fn size(&self) -> usize {
        self.0.iter().flatten().map(|value| value.text.len()).sum()
    }

    fn overwrite(&mut self, newer: &Attributes) {
        for (slot, value) in newer.0.iter().enumerate().filter(|(_, value)| value.is_some()) {
            Rc::make_mut(&mut self.0)[slot].clone_from(value);
        }
    }
}

/// What new nodes and edges start with.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// A graph or subgraph. One with a name may be opened again, and then has all this still.
#[derive(Default)]
struct Scope {
    own_defaults: Defaults,
    members: FxHashSet<usize>,
    subgraphs: FxHashMap<String, usize>,
    is_cluster: bool,
}

/// One side of an arrow.
enum Side {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct Reader<'a> {
    text: &'a str,
    budget: &'a Budget,
    token: Token,
    graph: Graph,
    is_strict: bool,
    numbers: FxHashMap<String, usize>,
    /// The edges that a later statement can name again: by their ends, and their key if any.
    named_edges: FxHashMap<(usize, usize, String), usize>,
    scopes: Vec<Scope>,
    /// The scopes around this place, outermost first.
    open: Vec<usize>,
    defaults: Defaults,
}

impl Graph {
    pub fn parse(text: &str, budget: &Budget) -> Parsed<Graph> {
        let mut reader = Reader {
            text,
            budget,
            token: token_at(text, 0)?,
            graph: Graph::default(),
            is_strict: false,
            numbers: FxHashMap::default(),
            named_edges: FxHashMap::default(),
            scopes: vec![Scope::default()],
            open: Vec::new(),
            defaults: Defaults::default(),
        };
        reader.whole_file().map(|()| reader.graph)
    }
}

pub fn too_many_edges(arrow: &Span) -> SyntaxError {
    let message = format!("the graph has more edges than the limit of {}", limits::EDGES);
    SyntaxError::new(arrow.clone(), message)
}

impl Reader<'_> {
    fn whole_file(&mut self) -> Parsed<()> {
        self.is_strict = self.eat("strict")?;
        self.graph.head = self.token.span.clone();
        if self.token.is("graph") {
            return Err(SyntaxError::new(self.graph.head.clone(), "this graph has no directions")
                .help("an automaton is a `digraph`, with `->` for its edges"));
        }
        self.expect("digraph")?;
        if self.token.is_identifier() {
            self.graph.name = self.value("a name")?.text;
        }
        self.body(0)?;
        self.eat(";")?;
        match self.token.kind {
            Kind::End => Ok(()),
            _ => Err(self.expected("the end of the file").help("a set is a single graph")),
        }
    }

    fn body(&mut self, scope: usize) -> Parsed<()> {
        if self.open.len() > limits::NESTING {
            let message =
                format!("this is nested deeper than the limit of {} levels", limits::NESTING);
            return Err(SyntaxError::new(self.token.span.clone(), message));
        }
        self.expect("{")?;
        let outer = self.defaults.clone();
        self.open.push(scope);
        self.set_defaults(&self.scopes[scope].own_defaults.clone());
        while !self.eat("}")? {
            recurse(|| self.statement())?;
            let _ = self.eat(";")? || self.eat(",")?;
        }
        self.open.pop();
        self.defaults = outer;
        Ok(())
    }

    fn statement(&mut self) -> Parsed<()> {
        if ["node", "edge", "graph"].iter().any(|keyword| self.token.is(keyword)) {
            let keyword = self.advance()?;
            if !self.token.is("[") {
                let help = format!("a state of this name is written `\"{}\"`", keyword.text);
                return Err(self.expected("`[`").help(help));
            }
            let (attributes, none) = (self.attributes()?, Defaults::default());
            match keyword.text.as_str() {
                "node" => self.set_defaults(&Defaults { node: attributes, ..none }),
                "edge" => self.set_defaults(&Defaults { edge: attributes, ..none }),
                _ => {}
            }
            return Ok(());
        }
        let mut sides = vec![if self.token.is_identifier() {
            let name = self.identifier("a name")?;
            if self.eat("=")? {
                return self.value("a value").map(drop);
            }
            self.nodes(name)?
        } else {
            self.subgraph("a node, an edge or `}`")?
        }];
        let mut arrows = Vec::new();
        while self.token.is("->") {
            arrows.push(self.advance()?.span);
            sides.push(match self.token.is_identifier() {
                true => self.identifier("a name").and_then(|name| self.nodes(name))?,
                false => self.subgraph("the node that the edge leads to")?,
            });
        }
        if self.token.is("--") {
            return Err(self.expected("`->`").help("the edges of a `digraph` have a direction"));
        }
        let attributes = self.attributes()?;
        if let [Side::Nodes(nodes)] = &sides[..] {
            nodes.iter().for_each(|&node| self.graph.nodes[node].attributes.overwrite(&attributes));
        }
        let mut ends = sides.windows(2).zip(&arrows);
        ends.try_for_each(|(sides, arrow)| self.connect(sides, arrow, &attributes))
    }

    fn set_defaults(&mut self, newer: &Defaults) {
        let scope = self.open[self.open.len() - 1];
        for defaults in [&mut self.defaults, &mut self.scopes[scope].own_defaults] {
            defaults.node.overwrite(&newer.node);
            defaults.edge.overwrite(&newer.edge);
        }
    }

    fn subgraph(&mut self, otherwise: &str) -> Parsed<Side> {
        if !self.eat("subgraph")? && !self.token.is("{") {
            return Err(self.expected(otherwise));
        }
        self.spend(200)?;
        let (parent, fresh) = (self.open[self.open.len() - 1], self.scopes.len());
        let name = self.token.is_identifier().then(|| self.value("a name")).transpose()?;
        let is_cluster = name.as_ref().is_some_and(|name| name.text.starts_with("cluster"));
        let subgraphs = &mut self.scopes[parent].subgraphs;
        let scope = name.map_or(fresh, |name| *subgraphs.entry(name.text).or_insert(fresh));
        if scope == fresh {
            self.scopes.push(Scope { is_cluster, ..Scope::default() });
        }
        self.body(scope).map(|()| Side::Subgraph(scope))
    }

    /// One or more nodes with commas between them, each with a port that is of no account.
    fn nodes(&mut self, mut name: Token) -> Parsed<Side> {
        let mut nodes = Vec::new();
        loop {
            nodes.push(self.node(name)?);
            while self.eat(":")? {
                self.value("a port")?;
            }
            if !(self.eat(",")? && self.token.is_identifier()) {
                return Ok(Side::Nodes(nodes));
            }
            name = self.identifier("a name")?;
        }
    }

    fn node(&mut self, name: Token) -> Parsed<usize> {
        self.spend(8 * self.open.len())?;
        let number = self.numbers.get(&name.text).copied().unwrap_or(self.graph.nodes.len());
        if number >= limits::STATES {
            return Err(SyntaxError::too_large(name.span, Limit::States(limits::STATES)));
        }
        if number == self.graph.nodes.len() {
            self.numbers.insert(name.text.clone(), number);
            let cluster = self.open.iter().copied().find(|&scope| self.scopes[scope].is_cluster);
            self.graph.nodes.push(Node { name, attributes: self.defaults.node.clone(), cluster });
        }
        for &scope in &self.open[1..] {
            self.scopes[scope].members.insert(number);
        }
        Ok(number)
    }

    /// Adds an edge from each node of one side to each node of the next.
    fn connect(&mut self, sides: &[Side], arrow: &Span, given: &Attributes) -> Parsed<()> {
        let [tails, heads] = [&sides[0], &sides[1]].map(|side| match side {
            Side::Nodes(nodes) => nodes.clone(),
            Side::Subgraph(scope) => self.scopes[*scope].members.iter().copied().collect(),
        });
        let count = tails.len().saturating_mul(heads.len());
        if count > limits::EDGES - self.graph.edges.len() {
            return Err(too_many_edges(arrow));
        }
        let key = if self.is_strict { Some("") } else { given.get("key").map(|key| &*key.text) };
        self.spend(tails.len() + heads.len() + count * key.map_or(8, |key| 40 + key.len()))?;
        let mut attributes = self.defaults.edge.clone();
        attributes.overwrite(given);
        for (&from, &to) in tails.iter().flat_map(|tail| heads.iter().map(move |to| (tail, to))) {
            let fresh = self.graph.edges.len();
            let named = key.map(|key| self.named_edges.entry((from, to, key.to_owned())));
            match self.graph.edges.get_mut(named.map_or(fresh, |edge| *edge.or_insert(fresh))) {
                Some(edge) => edge.attributes.overwrite(given),
                None => {
                    let (span, attributes) = (arrow.clone(), attributes.clone());
                    self.graph.edges.push(Edge { from, to, span, attributes });
                }
            }
        }
        Ok(())
    }

    /// Any number of `[...]`.
    fn attributes(&mut self) -> Parsed<Attributes> {
        let mut attributes = Attributes::default();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.value("an attribute or `]`")?;
                self.expect("=")?;
                let value = self.value("a value")?;
                if let Some(slot) = KEPT.iter().position(|&kept| kept == name.text) {
                    Rc::make_mut(&mut attributes.0)[slot] = Some(Rc::new(value));
                }
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(attributes)
    }

    /// As [`Self::value`], where two names in a row would mean something else than one.
    fn identifier(&mut self, what: &str) -> Parsed<Token> {
        if self.token.kind == Kind::Glued {
            let message = format!("Graphviz reads {} as two names", quoted(&self.token.text));
            return Err(SyntaxError::new(self.token.span.clone(), message)
                .help("put a name that starts with a digit in quotation marks"));
        }
        self.value(what)
    }

    /// A name, a number, or strings joined by `+`.
    fn value(&mut self, what: &str) -> Parsed<Token> {
        if !self.token.is_identifier() {
            return Err(self.expected(what));
        }
        let mut value = self.advance()?;
        while value.is_string() && self.eat("+")? {
            if !self.token.is_string() {
                return Err(self.expected("a string after `+`"));
            }
            let more = self.advance()?;
            value.text.push_str(&more.text);
            value.span.end = more.span.end;
        }
        Ok(value)
    }

    fn advance(&mut self) -> Parsed<Token> {
        self.spend(2)?;
        let next = token_at(self.text, self.token.span.end)?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn eat(&mut self, mark: &str) -> Parsed<bool> {
        Ok(self.token.is(mark) && self.advance().map(|_| true)?)
    }

    fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark)? { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    fn expected(&self, what: &str) -> SyntaxError {
        let span = self.token.span.clone();
        let found = match self.token.kind {
            Kind::End => "but the text ends here".to_owned(),
            _ => format!("found {}", quoted(&self.text[span.clone()])),
        };
        SyntaxError::new(span, format!("expected {what}, {found}"))
    }

    fn spend(&self, work: usize) -> Parsed<()> {
        let too_large = |limit| SyntaxError::too_large(self.token.span.clone(), limit);
        self.budget.spend(work).map_err(too_large)
    }
}
