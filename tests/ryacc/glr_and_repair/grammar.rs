//! Small random grammars with no cycle, inputs for them, and a slow count of their trees.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use fastrand::Rng;

/// Their letters in an input are `a` to `d`. The first two have values.
const TOKENS: [&str; 4] = ["A", "B", "'c'", "'d'"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Token(usize),
    Nonterminal(usize),
}

impl Symbol {
    pub fn has_value(self) -> bool {
        !matches!(self, Self::Token(2..))
    }
}

pub struct Grammar {
    /// The alternatives of each nonterminal.
    pub rules: Vec<Vec<Vec<Symbol>>>,
    pub tokens: usize,
    pub random: Rng,
}

impl Grammar {
    /// With `hides_recursion`, a rule may come back to itself behind symbols that can be empty, which Bison cannot parse.
    pub fn random(seed: u64, most_tokens: usize, hides_recursion: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let (count, tokens) = (random.usize(2..5), random.usize(2..=most_tokens));
        let mut rules: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); count];
        for lhs in 0..count {
            for alternative in 0..random.usize(2..5) {
                // The first alternative names only later nonterminals, so it always ends a derivation.
                let lowest = if alternative == 0 { lhs + 1 } else { 0 };
                let length = [0, 1, 1, 1, 2, 2, 2, 3, 3][random.usize(..9)];
                let symbol = |_| match random.u8(..5) {
                    0..3 if lowest < count => Symbol::Nonterminal(random.usize(lowest..count)),
                    _ => Symbol::Token(random.usize(..tokens)),
                };
                let mut rhs: Vec<Symbol> = (0..length).map(symbol).collect();
                let goes_back = |it: &Symbol| matches!(it, Symbol::Nonterminal(other) if *other <= lhs);
                let is_token = |it: &Symbol| matches!(it, Symbol::Token(_));
                if rhs.iter().any(goes_back) && !rhs.iter().any(is_token) {
                    rhs.insert(random.usize(1..=rhs.len()), Symbol::Token(random.usize(..tokens)));
                }
                if !hides_recursion && rhs.iter().take_while(|it| !is_token(it)).skip(1).any(goes_back) {
                    rhs.insert(1, Symbol::Token(random.usize(..tokens)));
                }
                rules[lhs].push(rhs);
            }
            if lhs > 0 && !rules[..lhs].iter().flatten().flatten().any(|&it| it == Symbol::Nonterminal(lhs)) {
                rules[random.usize(..lhs)].push(vec![Symbol::Nonterminal(lhs)]);
            }
        }
        Self { rules, tokens, random }
    }

    pub fn declarations(&self) -> String {
        let names: String = (0..self.rules.len()).map(|lhs| format!(" n{lhs}")).collect();
        format!("%token <v> A B\n%token 'c' 'd'\n%type <v>{names}\n")
    }

    pub fn precedences(&mut self) -> String {
        let mut level = |token: &&str| format!("%{} {token}\n", ["left", "right", "nonassoc"][self.random.usize(..3)]);
        TOKENS[..2].iter().map(&mut level).collect()
    }

    /// `rest` gives what follows the symbols of an alternative, from its number, left side and right side.
    pub fn text(&self, mut rest: impl FnMut(usize, usize, &[Symbol]) -> String) -> String {
        let mut text = String::new();
        let rules = self.rules.iter().enumerate().flat_map(|(lhs, all)| all.iter().map(move |rhs| (lhs, rhs)));
        for (number, (lhs, rhs)) in (1..).zip(rules) {
            write!(text, "n{lhs}:").unwrap();
            for symbol in rhs {
                match symbol {
                    Symbol::Token(token) => write!(text, " {}", TOKENS[*token]).unwrap(),
                    Symbol::Nonterminal(other) => write!(text, " n{other}").unwrap(),
                }
            }
            writeln!(text, " {} ;", rest(number, lhs, rhs)).unwrap();
        }
        text
    }

    /// Sentences of at most `longest` tokens, each with as many slips as `slips` says.
    pub fn inputs(&mut self, longest: usize, slips: impl IntoIterator<Item = usize>) -> Vec<String> {
        let input = |slips: usize| {
            let mut input = self.sentence();
            input.truncate(longest);
            for _ in 0..slips {
                let at = self.random.usize(..=input.len());
                let removed = at..input.len().min(at + self.random.usize(..2));
                input.splice(removed, Some(self.random.usize(..self.tokens)).filter(|_| self.random.u8(..3) > 0));
            }
            input.into_iter().map(|token| char::from(letter(token))).collect()
        };
        slips.into_iter().map(input).collect()
    }

    fn sentence(&mut self) -> Vec<usize> {
        let (mut sentence, mut pending, mut freedom) =
            (Vec::new(), vec![Symbol::Nonterminal(0)], self.random.u32(2..12));
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => sentence.push(token),
                Symbol::Nonterminal(lhs) => {
                    freedom = freedom.saturating_sub(1);
                    let choices = if freedom > 0 { self.rules[lhs].len() } else { 1 };
                    pending.extend(self.rules[lhs][self.random.usize(..choices)].iter().rev());
                }
            }
        }
        sentence
    }

    /// How many trees `input` has, modulo 2 to the 64th, or `None` if it has none.
    pub fn count(&self, input: &str) -> Option<u64> {
        self.evaluate(input, sum)
    }

    /// The value of a rule is the product of its symbols' values, and that of a token is 1.
    pub fn evaluate(&self, input: &str, settle: Settle) -> Option<u64> {
        Twin::new(self, settle).value(&[Symbol::Nonterminal(0)], input.as_bytes())
    }

    pub fn has_ambiguous_empty(&self) -> bool {
        (0..self.rules.len()).any(|lhs| Twin::new(self, sum).value(&[Symbol::Nonterminal(lhs)], b"") > Some(1))
    }

    /// The length of the longest start of `input` with which some sentence starts.
    pub fn first_slip(&self, input: &str) -> usize {
        let (input, mut twin) = (input.as_bytes(), Twin::new(self, sum));
        let (mut pending, mut seen, mut longest) = (vec![(Symbol::Nonterminal(0), 0)], HashSet::new(), 0);
        // Each is a symbol that can follow so many tokens.
        while let Some((symbol, start)) = pending.pop() {
            match symbol {
                Symbol::Token(token) if input.get(start) == Some(&letter(token)) => longest = longest.max(start + 1),
                Symbol::Nonterminal(lhs) if seen.insert((lhs, start)) => {
                    for (rhs, dot) in self.rules[lhs].iter().flat_map(|rhs| (0..rhs.len()).map(move |dot| (rhs, dot))) {
                        let ends =
                            (start..input.len()).filter(|&end| twin.value(&rhs[..dot], &input[start..end]).is_some());
                        pending.extend(ends.map(|end| (rhs[dot], end)));
                    }
                }
                _ => {}
            }
        }
        longest
    }
}

fn letter(token: usize) -> u8 {
    b'a' + token as u8
}

/// Makes the value of a nonterminal from those of its alternatives that fit a text, each with its index.
type Settle = fn(&[(usize, u64)]) -> Option<u64>;

fn sum(readings: &[(usize, u64)]) -> Option<u64> {
    readings.iter().map(|reading| reading.1).reduce(u64::wrapping_add)
}

/// Tries every way to cut a text.
struct Twin<'a> {
    grammar: &'a Grammar,
    settle: Settle,
    known: HashMap<(&'a [Symbol], &'a [u8]), Option<u64>>,
}

impl<'a> Twin<'a> {
    fn new(grammar: &'a Grammar, settle: Settle) -> Self {
        Self { grammar, settle, known: HashMap::new() }
    }

    fn value(&mut self, rhs: &'a [Symbol], input: &'a [u8]) -> Option<u64> {
        if let Some(&known) = self.known.get(&(rhs, input)) {
            return known;
        }
        let tokens = |symbols: &[Symbol]| symbols.iter().filter(|it| matches!(it, Symbol::Token(_))).count();
        let value = match *rhs {
            [] => return input.is_empty().then_some(1),
            [Symbol::Token(token)] => return (input == [letter(token)]).then_some(1),
            [Symbol::Nonterminal(lhs)] => {
                let alternatives = self.grammar.rules[lhs].iter().enumerate();
                let readings: Vec<_> =
                    alternatives.filter_map(|(at, rhs)| Some((at, self.value(rhs, input)?))).collect();
                (self.settle)(&readings)
            }
            // Each token of the rule keeps its share of the input, so a rule that goes back does so on less.
            _ => (tokens(&rhs[..1])..=input.len().checked_sub(tokens(&rhs[1..]))?)
                .filter_map(|cut| {
                    let first = self.value(&rhs[..1], &input[..cut])?;
                    Some(first.wrapping_mul(self.value(&rhs[1..], &input[cut..])?))
                })
                .reduce(u64::wrapping_add),
        };
        *self.known.entry((rhs, input)).or_insert(value)
    }
}
