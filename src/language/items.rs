//! The top level of a game file: declarations, definitions, and L*-PSynth's options.

use super::allowing::Allowed;
use super::board::Board;
use super::error::{Parsed, Span, SyntaxError, line_at, quoted};
use super::formula::KEYWORDS;
use super::lexer::{Token, is_name_character, unquoted};
use super::notation::{Notation, blank_in_set};
use super::numbers::Declared;
use super::options::{skip_option, skip_printout};
use super::parser::Parser;
use super::part::Part;
use super::processes::{Domain, Processes};
use super::remarks::{Oddity, Remark};
use super::scope::{Body, Definition, Role, Scope};
use super::step::declares_processes;
use crate::automata::{Alphabet, Symbol};
use crate::limits;

/// A file that is parsed but not yet compiled.
#[derive(Default)]
pub struct Items {
    pub notation: Notation,
    pub scope: Scope,
    pub board: Option<Board<Span, Span>>,
    pub mentions: Vec<Mentions>,
    pub allowed: Allowed,
    pub remarks: Vec<Remark>,
}

/// Where a symbol is written.
#[derive(Clone, Debug)]
pub struct Mentions {
    pub first: Span,
    pub count: usize,
    pub declared: bool,
}

#[derive(Default)]
pub struct Reader<'a> {
    pub text: &'a str,
    pub alphabet: Alphabet,
    pub mentions: Vec<Mentions>,
    pub(super) has_alphabet: bool,
    /// Where the blank is declared.
    pub(super) padding: Option<Span>,
    pub(super) remarks: Vec<Remark>,
    pub(super) variables: Vec<String>,
    pub(super) numeric: Declared,
    pub(super) processes: Option<Processes>,
    /// Where each item stands.
    pub(super) items: Vec<Span>,
    pub scope: Scope,
    pub(super) board: Option<Board<Span, Span>>,
}

pub fn read_items(text: &str) -> Parsed<Items> {
    read_with(text, Alphabet::default())
}

fn read_with(text: &str, alphabet: Alphabet) -> Parsed<Items> {
    let mut parser = Parser::new(text)?;
    if let Some(kind) = other_kind_of_file(&parser) {
        return Err(SyntaxError::new(parser.token.span(), kind));
    }
    let mut reader = Reader { text, alphabet, ..Reader::default() };
    parser.has_processes = declares_processes(text);
    while !parser.at_end() {
        let start = parser.token.start;
        reader.item(&mut parser)?;
        reader.items.push(parser.since(start));
        // A blank that is declared late has been taken for a symbol.
        if let Some(place) = reader.padding.clone().filter(|_| reader.alphabet.blank().is_none()) {
            let mut alphabet = Alphabet::default();
            alphabet.name_blank(&text[place]);
            return read_with(text, alphabet);
        }
    }
    reader.finish(parser.end)
}

fn other_kind_of_file(parser: &Parser) -> Option<&'static str> {
    Some(match parser.token.text {
        "" => "this file holds no game: it is empty, or all comments",
        "{" | "[" | "[[" => "this looks like JSON, not a game",
        "<" => "this looks like XML or HTML, not a game",
        "(" | "Session" => {
            "this is a session, not a game; `winset` and `winset repl` open sessions"
        }
        "digraph" | "strict" => {
            "this is a DOT graph, not a game; `winset verify GAME SET` takes one as the set"
        }
        "Winning" => "this is a winning set, not a game; `winset verify GAME SET` checks one",
        _ => return None,
    })
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Reader { text, ..Reader::default() }
    }

    fn item(&mut self, parser: &mut Parser<'a>) -> Parsed<()> {
        let head = parser.name("a block, a definition or a declaration")?;
        parser.has_guards = parser.has_processes || head.text == "rule";
        if matches!(head.text, "nat" | "process" | "padding") {
            self.numeric.for_words.get_or_insert(head.span());
        }
        if let Some(part) = Part::heading(head.text) {
            self.scope.objective.note(part, head.span())?;
            let body = if parser.eat("=")? {
                Body::Expression(
                    parser.expression().and_then(|body| parser.expect(";").map(|()| body))?,
                )
            } else if parser.at("{") {
                let is_relation = part == Part::Transition;
                let block =
                    parser.block(is_relation, &mut |name| match self.mention(name.span())? {
                        Symbol::BLANK if !is_relation => Err(blank_in_set(name.text, name.span())),
                        symbol => Ok(symbol),
                    })?;
                parser.eat(";").map(|_| Body::Block(block))?
            } else {
                return Err(parser.expected("`{` or `=`"));
            };
            return self.define(Role::Part(part), head.span(), body);
        }
        match head.text {
            "alphabet" => {
                self.has_alphabet = true;
                for name in parser.names_or_quoted("a symbol")? {
                    let plain = name.unquoted();
                    if plain.is_empty() {
                        return Err(SyntaxError::new(name.span(), "this is no name"));
                    }
                    if plain == "ε" || !plain.chars().all(is_name_character) {
                        self.numeric.odd_symbol.get_or_insert(name.span());
                    }
                    let symbol = self.mention(name.span())?;
                    if let Some(mentions) = self.mentions.get_mut(symbol.index()) {
                        mentions.declared = true;
                    }
                }
            }
            "padding" if self.padding.is_some() => {
                return Err(SyntaxError::new(head.span(), "a game has only one blank"));
            }
            "padding" => {
                self.padding = Some(parser.name("the blank's name, as in `padding _;`")?.span())
            }
            "chance" => self.scope.objective.read_chance(head.span(), parser)?,
            "nat" => {
                parser.names("a variable")?.into_iter().try_for_each(|name| self.variable(name))?
            }
            "int" | "real" | "bool" => {
                for name in parser.names_or_quoted("a variable")? {
                    self.numeric.add(head, self.number_name(name)?, name.span())?;
                }
            }
            "const" => {
                let name = self.number_name(parser.name("the constant's name")?)?;
                parser.expect("=")?;
                self.numeric.constant(name, parser, self.text, &mut self.scope)?
            }
            "let" => {
                let name = parser.name("a name")?;
                if Part::ALL.iter().any(|part| part.name() == name.text) {
                    return Err(SyntaxError::new(
                        head.span(),
                        format!("`{}` is a part of the game, and takes no `let`", name.text),
                    ));
                }
                parser.expect("=")?;
                self.define(
                    Role::Let(name.text.to_owned()),
                    name.span(),
                    Body::Expression(parser.expression()?),
                )?;
            }
            "rule" => {
                let name = parser.name("the rule's name")?;
                parser.expect("=")?;
                let body = Body::Expression(parser.expression()?);
                self.define(Role::Rule(name.text.to_owned()), name.span(), body)?;
                self.scope.rules.push(name.text.to_owned());
            }
            "expect" => self.scope.expectations.push(parser.expectation()?),
            "process" => return self.processes(head.span(), parser),
            "board" if self.board.is_some() => {
                return Err(SyntaxError::new(head.span(), "a game has only one board"));
            }
            "board" => return parser.board().map(|board| self.board = Some(board)),
            _ => match skip_option(head, parser) {
                Err(_) if skip_printout(head, parser) => {
                    self.remarks.push(Remark { span: head.span(), oddity: Oddity::Skipped })
                }
                skipped => skipped?,
            },
        }
        parser.expect(";")
    }

    /// Each state of a process becomes a declared symbol.
    fn processes(&mut self, head: Span, parser: &mut Parser) -> Parsed<()> {
        if self.processes.is_some() {
            let error = SyntaxError::new(head, "a game has only one kind of process");
            return Err(error.help("tell kinds apart by a field, as in `role: reader, writer`"));
        }
        let processes = parser.processes(self.alphabet.len(), &self.scope)?;
        for name in processes.states().map(|state| processes.name(state)) {
            if self.alphabet.get(&name).is_some() {
                let message =
                    format!("a state of this process is already a symbol: {}", quoted(&name));
                return Err(SyntaxError::new(head, message)
                    .help("declare the process first, and leave its values out of `alphabet`"));
            }
            self.alphabet.intern(&name).ok_or_else(|| too_many_symbols(head.clone()))?;
            self.mentions.push(Mentions { first: head.clone(), count: 1, declared: true });
        }
        let lone = processes.fields.iter().filter_map(|field| match &field.domain {
            Domain::Named(names) if names.len() == 1 => Some(Remark {
                span: field.span.clone(),
                oddity: Oddity::OneValue(names[0].clone()),
            }),
            _ => None,
        });
        self.remarks.extend(lone);
        (self.has_alphabet, self.processes) = (true, Some(processes));
        Ok(())
    }

    pub fn define(&mut self, role: Role, span: Span, body: Body) -> Parsed<()> {
        let (key, definition) = (role.key(), Definition::new(role, span.clone(), body));
        match self.scope.definitions.insert(key.clone(), definition) {
            None => Ok(()),
            Some(earlier) => {
                let error = SyntaxError::new(span, format!("{} is defined twice", quoted(&key)));
                Err(error.help(format!(
                    "the first one is at line {}",
                    line_at(self.text, earlier.name.start)
                )))
            }
        }
    }

    pub fn mention(&mut self, span: Span) -> Parsed<Symbol> {
        let name = unquoted(&self.text[span.clone()]);
        if self.alphabet.blank() == Some(&name) {
            return Ok(Symbol::BLANK);
        }
        let symbol = self.alphabet.intern(&name).ok_or_else(|| too_many_symbols(span.clone()))?;
        match self.mentions.get_mut(symbol.index()) {
            Some(mentions) => mentions.count += 1,
            None => self.mentions.push(Mentions { first: span, count: 1, declared: false }),
        }
        Ok(symbol)
    }

    fn variable(&mut self, name: Token) -> Parsed<()> {
        if self.variables.len() == limits::VARIABLES {
            return Err(SyntaxError::new(
                name.span(),
                format!("a game has at most {} variables", limits::VARIABLES),
            ));
        }
        self.number_name(name).map(|name| self.variables.push(name))
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|known| known == name) || self.numeric.has(name)
    }

    /// A fresh name for a variable or a constant.
    fn number_name(&self, name: Token) -> Parsed<String> {
        let problem = match &*name.unquoted() {
            "" => "is no name",
            _ if name.text.starts_with(|first: char| first.is_ascii_digit()) => {
                "starts with a digit"
            }
            _ if KEYWORDS.contains(&name.text) => "is a reserved word",
            text if self.scope.exact_constants.contains_key(text) || self.is_variable(text) => {
                "is declared twice"
            }
            text => return Ok(text.to_owned()),
        };
        Err(SyntaxError::new(name.span(), format!("{} {problem}", quoted(name.text))))
    }
}

pub fn too_many_symbols(span: Span) -> SyntaxError {
    SyntaxError::new(
        span,
        format!("the alphabet has more than the limit of {} symbols", Alphabet::MAX_SIZE),
    )
}
