//! Reads the file of `--automaton`: lines `start A`, `final C D` and moves `A a B`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, Severity, quote};
use crate::common::input::Plain;
use crate::common::limits::Limits;
use crate::common::search::reached;
use crate::common::source::Source;
use crate::rlex::explain::label::Ranges;
use crate::rlex::syntax::control_character;

/// A set of states is named by its members, so long names would make huge ones.
const LONGEST_NAME: usize = 60;
const FORMS: &str = "the lines are `start A`, `final C D`, and moves such as `A a B`, `A a,b B C` or `A ε B`";

/// States are indexes into `names`.
#[derive(Default)]
pub struct Automaton {
    pub names: Vec<String>,
    pub start: usize,
    pub finals: Vec<usize>,
    pub moves: Vec<Move>,
}

pub struct Move {
    pub from: usize,
    /// `None` stands for ε.
    pub on: Vec<Option<(u32, u32)>>,
    pub targets: Vec<usize>,
}

impl Automaton {
    pub fn letters(&self) -> impl Iterator<Item = Ranges> {
        self.moves.iter().flat_map(|it| it.on.iter().flatten()).map(|&range| vec![range])
    }
}

pub fn read(source: &Source, limits: &Limits, diagnostics: &mut Diagnostics) -> Result<Automaton, Failed> {
    let plain = &Plain::of_file(source).map_err(|error| diagnostics.fail(error))?;
    let mut reader = Reader { plain, places: FxHashMap::default(), read: Read::default(), lambda: None };
    let mut at = 0;
    for line in plain.text.split('\n') {
        diagnostics.items.extend(reader.line(&words(line, at)).err());
        if diagnostics.items.len() > limits.messages.max(1000) {
            break;
        }
        at += line.len() + 1;
    }
    diagnostics.check()?;
    reader.finish(diagnostics)
}

/// The words of a line that is at `offset`, up to a comment. A blank in quotes is a word.
fn words(line: &str, offset: usize) -> Vec<Range<usize>> {
    let (mut words, mut rest) = (Vec::new(), line.trim_start());
    while !rest.is_empty() {
        let is_letter = words.len() == 1 && !rest.starts_with("//");
        if !is_letter && (rest.starts_with('#') || rest.starts_with("//")) {
            break;
        }
        let quoted = if rest.starts_with("' '") || rest.starts_with("\" \"") { 3 } else { 0 };
        let length = quoted + rest[quoted..].find(char::is_whitespace).unwrap_or(rest.len() - quoted);
        let start = offset + line.len() - rest.len();
        words.push(start..start + length);
        rest = rest[length..].trim_start();
    }
    words
}

/// States are numbered as they are met.
#[derive(Default)]
struct Read {
    first_uses: Vec<Range<usize>>,
    starts: Vec<(usize, Range<usize>)>,
    finals: Option<Vec<usize>>,
    moves: Vec<Move>,
}

struct Reader<'a> {
    plain: &'a Plain,
    places: FxHashMap<&'a str, usize>,
    read: Read,
    /// The first `λ` that stands for an empty move.
    lambda: Option<Range<usize>>,
}

impl<'a> Reader<'a> {
    fn text(&self, range: &Range<usize>) -> &'a str {
        &self.plain.text[range.clone()]
    }

    fn error(&self, range: &Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.plain.span(range.clone()))
    }

    fn line(&mut self, words: &[Range<usize>]) -> Result<(), Diagnostic> {
        let Some((first, rest)) = words.split_first() else { return Ok(()) };
        match self.text(first).trim_end_matches(':').to_lowercase().as_str() {
            _ if self.is_move(words) => self.transition(words)?,
            "start" => {
                let states = self.states(rest)?;
                if states.is_empty() {
                    return Err(self.error(first, "`start` needs a state").help(FORMS));
                }
                self.read.starts.extend(states.into_iter().map(|state| (state, first.clone())));
            }
            "final" => {
                let states = self.states(rest)?;
                self.read.finals.get_or_insert_default().extend(states);
            }
            "initial" | "accept" | "accepting" | "finals" | "states" | "alphabet" => {
                return Err(self.error(first, format!("no line starts with {}", quote(self.text(first)))).help(FORMS));
            }
            _ => self.transition(words)?,
        }
        Ok(())
    }

    /// Whether a word such as `accept` or `Start` is the name of a state that has been met.
    fn is_move(&self, words: &[Range<usize>]) -> bool {
        words.len() > 2 && self.places.contains_key(self.text(&words[0]))
    }

    fn transition(&mut self, words: &[Range<usize>]) -> Result<(), Diagnostic> {
        // `A a, b B` has its letters in two words.
        let is_open = |word: &&Range<usize>| self.text(word).len() > 1 && self.text(word).ends_with(',');
        let letters = 1 + words[1..].iter().take_while(is_open).count();
        let is_arrow = |word: &Range<usize>| ["->", "→"].contains(&self.text(word));
        let targets = 1 + letters + usize::from(words.get(1 + letters).is_some_and(is_arrow));
        if targets >= words.len() {
            let line = words[0].start..words[words.len() - 1].end;
            return Err(self.error(&line, "a move needs a state, a letter and a target").help(FORMS));
        }
        let from = self.state(words[0].clone())?;
        let mut on = Vec::new();
        for word in &words[1..=letters] {
            let text = self.text(word);
            let found = letters_of(text).ok_or_else(|| {
                let error = self.error(word, format!("{} is not one letter", quote(text)));
                error.note("a letter is a character, `ε`, a range such as `a-z`, or `\" \"`").help(FORMS)
            })?;
            if text.split(',').any(|letter| letter == "λ") {
                self.lambda.get_or_insert(word.clone());
            }
            on.extend(found);
        }
        let targets = self.states(&words[targets..])?;
        self.read.moves.push(Move { from, on, targets });
        Ok(())
    }

    /// They may be written as a set, and `∅` or `-` is none.
    fn states(&mut self, words: &[Range<usize>]) -> Result<Vec<usize>, Diagnostic> {
        let mut states = Vec::new();
        for word in words {
            let mut at = word.start;
            for name in self.text(word).split([',', '{', '}']) {
                if !["", "∅", "-"].contains(&name) {
                    states.push(self.state(at..at + name.len())?);
                }
                at += name.len() + 1;
            }
        }
        Ok(states)
    }

    fn state(&mut self, range: Range<usize>) -> Result<usize, Diagnostic> {
        let name = self.text(&range);
        if ["start", "final"].contains(&name) {
            return Err(self.error(&range, format!("`{name}` is a keyword, and cannot name a state")).help(FORMS));
        } else if name.starts_with('-') || !name.chars().all(|it| it.is_alphanumeric() || "_-'.".contains(it)) {
            let error = self.error(&range, format!("{} cannot name a state", quote(name)));
            return Err(error.note("a name has letters, digits, `_`, `-`, `.` and primes").help(FORMS));
        } else if name.len() > LONGEST_NAME {
            return Err(self.error(&range, format!("the name of a state has at most {LONGEST_NAME} bytes")));
        }
        Ok(*self.places.entry(name).or_insert_with(|| {
            self.read.first_uses.push(range);
            self.read.first_uses.len() - 1
        }))
    }

    /// Numbers the states in the order of their names, with `q2` before `q10`.
    fn finish(self, diagnostics: &mut Diagnostics) -> Result<Automaton, Failed> {
        let Some(&(first_start, _)) = self.read.starts.first() else {
            return Err(diagnostics.fail(self.error(&(0..0), "the automaton has no start state").help(FORMS)));
        };
        self.advise(diagnostics);
        let mut order: Vec<(&str, usize)> = self.places.into_iter().collect();
        order.sort_unstable_by_key(|&(name, _)| (name.trim_end_matches(char::is_numeric), name.len(), name));
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &(_, old))| numbers[old] = number);
        let renumber = |states: Vec<usize>| states.into_iter().map(|state| numbers[state]).collect();
        let renumber_move = |it: Move| Move { from: numbers[it.from], targets: renumber(it.targets), on: it.on };
        let mut automaton = Automaton {
            names: order.iter().map(|&(name, _)| name.to_owned()).collect(),
            start: numbers[first_start],
            finals: renumber(self.read.finals.unwrap_or_default()),
            moves: self.read.moves.into_iter().map(renumber_move).collect(),
        };
        if self.read.starts.iter().any(|start| start.0 != first_start) {
            automaton.start = automaton.names.len();
            automaton.names.push("start".into());
            let targets = renumber(self.read.starts.iter().map(|start| start.0).collect());
            automaton.moves.push(Move { from: automaton.start, on: vec![None], targets });
        }
        Ok(automaton)
    }

    fn advise(&self, diagnostics: &mut Diagnostics) {
        let Read { first_uses, starts, finals, moves } = &self.read;
        let note =
            |range: &Range<usize>, text| Diagnostic::new(Severity::Note, text).at(self.plain.span(range.clone()));
        if let Some((_, line)) = starts.iter().find(|start| start.0 != starts[0].0) {
            diagnostics.push(note(line, "there are several start states, so a new state `start` has ε-moves to them"));
        }
        if let Some(word) = &self.lambda {
            diagnostics.push(note(word, "`λ` is read as an empty move").help("for the letter, write `\"λ\"`"));
        }
        if finals.is_none() {
            diagnostics.push(Diagnostic::warning("no line says `final`, so no word is accepted"));
        }
        let mut targets = vec![Vec::new(); first_uses.len()];
        moves.iter().for_each(|it| targets[it.from].extend(&it.targets));
        let is_reached = reached(targets, starts.iter().map(|start| start.0).collect());
        for (range, _) in first_uses.iter().zip(is_reached).filter(|(_, is_reached)| !is_reached) {
            let warning = Diagnostic::warning(format!("no word leads to the state `{}`", self.text(range)));
            diagnostics.push(warning.at(self.plain.span(range.clone())));
        }
    }
}

/// `a`, `a,b`, `a-z`, `ε`, `\n` or `","`.
fn letters_of(word: &str) -> Option<Vec<Option<(u32, u32)>>> {
    let letter = |text: &str| {
        let unquoted = ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
        let text = unquoted.unwrap_or(text);
        let escaped = || text.strip_prefix('\\')?.parse().ok().map(|it| control_character(it).unwrap_or(it));
        text.parse().ok().or_else(escaped).map(|character: char| u32::from(character))
    };
    let item = |text: &str| match letter(text) {
        _ if ["ε", "λ"].contains(&text) => Some(None),
        Some(only) => Some(Some((only, only))),
        None => {
            let (low, high) =
                text.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(text).split_once('-')?;
            Some(Some((letter(low)?, letter(high)?)).filter(|(low, high)| low < high)).filter(Option::is_some)
        }
    };
    item(word).map(|only| vec![only]).or_else(|| word.strip_suffix(',').unwrap_or(word).split(',').map(item).collect())
}
