//! Random grammars whose actions are valid both as C and as Rust, and inputs for them.

use std::fmt::Write;

use fastrand::Rng;

/// The name of each token, the character that stands for it in an input, and its tag.
const TOKENS: [(&str, char, Option<char>); 7] = [
    ("'a'", 'a', None),
    ("NUM", 'n', Some('a')),
    ("'b'", 'b', None),
    ("WORD", 'w', Some('b')),
    ("KEY", 'k', None),
    ("'c'", 'c', None),
    ("'d'", 'd', None),
];
/// An unknown token, and a lexer's error.
const STRAYS: [char; 2] = ['?', '!'];

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Token(usize),
    Nonterminal(usize),
    Error,
}

pub struct Grammar {
    pub name: String,
    /// Declarations and rules, to follow the head of either language.
    pub text: String,
    pub is_push: bool,
    seed: u64,
    /// The alternatives of each nonterminal.
    rules: Vec<Vec<Vec<Symbol>>>,
}

impl Grammar {
    pub fn random(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let has_levels = seed % 4 == 3;
        let rules = if has_levels { levels_of_precedence(&mut random) } else { random_rules(&mut random) };
        let kinds = if has_levels { 1 } else { 3 };
        let mut tags: Vec<_> = rules.iter().map(|_| [Some('a'), None, Some('b')][random.usize(..kinds)]).collect();
        tags[0] = Some('a');
        let is_push = random.u8(..4) == 0;
        // Bison's push parser takes the first token for the start of the input, and its pull parser does not.
        let has_locations = random.bool() && !is_push;
        let mut writer = Writer { text: String::new(), tags, has_levels, has_locations, actions: 0, random };
        writer.declarations(seed, is_push);
        for (lhs, alternatives) in rules.iter().enumerate() {
            alternatives.iter().for_each(|rhs| writer.rule(lhs, rhs));
        }
        // With LAC, Bison counts an error that `%nonassoc` causes twice, though it reports it once.
        if writer.text.contains("parse.lac") && writer.text.contains("%nonassoc") {
            writer.text = writer.text.replace("yynerrs", "0");
        }
        Self { name: format!("seed{seed}"), text: writer.text, is_push, seed, rules }
    }

    /// Sentences, with up to three slips each.
    pub fn inputs(&self) -> Vec<String> {
        let mut random = Rng::with_seed(!self.seed);
        let input = |number: usize| {
            let mut input = self.sentence(&mut random);
            for _ in 0..number % 4 {
                let at = random.usize(..=input.len());
                let removed = at..input.len().min(at + random.usize(..2));
                let any = random.choice(TOKENS.iter().map(|it| it.1).chain(STRAYS).collect::<Vec<_>>());
                input.splice(removed, any.filter(|_| random.u8(..4) > 0));
            }
            input.into_iter().collect()
        };
        (0..60).map(input).collect()
    }

    fn sentence(&self, random: &mut Rng) -> Vec<char> {
        let (mut sentence, mut pending, mut freedom) = (Vec::new(), vec![Symbol::Nonterminal(0)], random.u32(2..14));
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => sentence.push(TOKENS[token].1),
                Symbol::Error => sentence.push(STRAYS[0]),
                Symbol::Nonterminal(lhs) => {
                    freedom = freedom.saturating_sub(1);
                    let choices = if freedom > 0 { self.rules[lhs].len() } else { 1 };
                    pending.extend(self.rules[lhs][random.usize(..choices)].iter().rev());
                }
            }
        }
        sentence
    }
}

/// No nonterminal is useless and none derives itself, since Bison's parsers can go wrong on such grammars.
fn random_rules(random: &mut Rng) -> Vec<Vec<Vec<Symbol>>> {
    let (count, tokens) = (random.usize(1..7), random.usize(2..=TOKENS.len()));
    let mut rules: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); count];
    for lhs in 0..count {
        for alternative in 0..random.usize(1..5) {
            // The first alternative names only later nonterminals, so it always ends a derivation.
            let lowest = if alternative == 0 { lhs + 1 } else { 0 };
            let length = [0, 1, 1, 1, 2, 2, 3, 3, 4][random.usize(..9)];
            let symbol = |_| match random.u8(..20) {
                0..2 if alternative > 0 => Symbol::Error,
                0..10 if lowest < count => Symbol::Nonterminal(random.usize(lowest..count)),
                _ => Symbol::Token(random.usize(..tokens)),
            };
            let mut rhs: Vec<Symbol> = (0..length).map(symbol).collect();
            let goes_back = rhs.iter().any(|it| matches!(it, Symbol::Nonterminal(other) if *other <= lhs));
            if goes_back && !rhs.iter().any(|it| matches!(it, Symbol::Token(_))) {
                rhs.insert(random.usize(..=rhs.len()), Symbol::Token(random.usize(..tokens)));
            }
            rules[lhs].push(rhs);
        }
        if lhs > 0 && !rules[..lhs].iter().flatten().flatten().any(|&it| it == Symbol::Nonterminal(lhs)) {
            rules[random.usize(..lhs)].push(vec![Symbol::Nonterminal(lhs)]);
        }
    }
    if random.bool() {
        rules[0].push(vec![Symbol::Nonterminal(0), Symbol::Error, Symbol::Token(0)]);
        rules[0].push(vec![Symbol::Error]);
    }
    rules
}

/// A nonterminal for each operator. The rules that lead from one to the next have no action, so tables skip them.
fn levels_of_precedence(random: &mut Rng) -> Vec<Vec<Vec<Symbol>>> {
    use Symbol::{Error, Nonterminal, Token};
    let count = random.usize(3..6);
    let level = |own: usize| {
        let (left, right) = [(own, own + 1), (own + 1, own), (own + 1, own + 1)][random.usize(..3)];
        let operator = Token([0, 2, 3, 4][random.usize(..4)]);
        vec![vec![Nonterminal(own + 1)], vec![Nonterminal(left), operator, Nonterminal(right)]]
    };
    let mut rules: Vec<_> = (0..count).map(level).collect();
    let bracketed = |inner| vec![Token(5), inner, Token(6)];
    rules.push(vec![vec![Token(1)], bracketed(Nonterminal(random.usize(..2))), bracketed(Error)]);
    rules
}

struct Writer {
    text: String,
    /// By nonterminal.
    tags: Vec<Option<char>>,
    has_levels: bool,
    has_locations: bool,
    actions: usize,
    random: Rng,
}

impl Writer {
    fn line(&mut self, line: &str) {
        writeln!(self.text, "{line}").unwrap();
    }

    fn declarations(&mut self, seed: u64, is_push: bool) {
        self.line("%token <a> NUM \"number\" <b> WORD\n%token KEY \"key word\" 'a' 'b' 'c' 'd'");
        self.line(&format!("%define lr.type {}", ["lalr", "ielr", "canonical-lr"][seed as usize % 3]));
        let defaults = format!("%define lr.default-reduction {}", ["consistent", "accepting"][self.random.usize(..2)]);
        let lac = self.random.u8(..3) == 0;
        for (line, is_wanted) in [("%define api.push-pull both", is_push), ("%define parse.lac full", lac)] {
            if is_wanted {
                self.line(line);
            }
        }
        if self.random.u8(..6) == 0 {
            self.line(&defaults);
        }
        let mut tokens = TOKENS;
        self.random.shuffle(&mut tokens);
        for (name, ..) in &tokens[..self.random.usize(..=TOKENS.len())] {
            let kind = ["left", "right", "nonassoc", "precedence"][self.random.usize(..4)];
            self.line(&format!("%{kind} {name}"));
        }
        for (lhs, tag) in self.tags.clone().into_iter().enumerate() {
            tag.into_iter().for_each(|tag| self.line(&format!("%type <{tag}> n{lhs}")));
        }
        self.line("%start top\n%%\ntop: n0 { finish(of_a(&$1)); } ;");
    }

    fn rule(&mut self, lhs: usize, rhs: &[Symbol]) {
        if let (true, [Symbol::Nonterminal(next)]) = (self.has_levels, rhs) {
            return self.line(&format!("n{lhs}: n{next} ;"));
        }
        let (mut line, mut tags) = (format!("n{lhs}:"), Vec::new());
        for &symbol in rhs {
            if self.random.u8(..12) == 0 {
                let tag = [None, Some('a'), Some('b')][self.random.usize(..3)];
                let action = self.action(tag, &tags, false);
                line += &format!(" {}{action}", tag.map(|tag| format!("<{tag}>")).unwrap_or_default());
                tags.push(tag);
            }
            let (name, tag) = match symbol {
                Symbol::Token(token) => (TOKENS[token].0.to_owned(), TOKENS[token].2),
                Symbol::Nonterminal(other) => (format!("n{other}"), self.tags[other]),
                Symbol::Error => ("error".to_owned(), None),
            };
            line += &format!(" {name}");
            tags.push(tag);
        }
        if self.random.u8(..10) == 0 {
            line += &format!(" %prec {}", TOKENS[self.random.usize(..TOKENS.len())].0);
        }
        let needs_action = self.tags[lhs].is_some() && tags.first() != Some(&self.tags[lhs]);
        if needs_action || self.random.u8(..3) > 0 {
            line += &format!(" {}", self.action(self.tags[lhs], &tags, rhs.contains(&Symbol::Error)));
        }
        self.line(&(line + " ;"));
    }

    /// It logs the values in sight. `tired` ends the loops that `yyerrok` and `YYERROR` can make.
    fn action(&mut self, result: Option<char>, tags: &[Option<char>], recovers: bool) -> String {
        self.actions += 1;
        let mut sum = self.actions.to_string();
        for (position, tag) in (1..).zip(tags) {
            if let Some(tag) = tag.filter(|_| self.random.u8(..5) > 0) {
                sum += &format!(" + {} * of_{tag}(&${position})", position + 1);
            }
        }
        let mut code = format!("note({}, {sum}, YYRECOVERING(), yynerrs)", self.actions);
        if let Some(tag) = result {
            code = format!("$$ = as_{tag}({code})");
        }
        if self.has_locations {
            code += "; place(&@$)";
            code.extend((!tags.is_empty()).then(|| format!("; place(&@{})", self.random.usize(1..=tags.len()))));
        }
        let steering = match self.random.u8(..if recovers { 7 } else { 30 }) {
            0 | 1 => "yyerrok;",
            2 => "yyclearin;",
            3 => "yyerrok; yyclearin;",
            4 => "if (coin()) { YYERROR; }",
            5 => "if (coin()) { yyclearin; YYERROR; }",
            _ => "",
        };
        format!("{{ {code}; if (tired()) {{ YYABORT; }} {steering} }}")
    }
}
