//! Random grammars with forms, as data and as text.

use fastrand::Rng;

/// `a` and `b` are tokens with a value, and the others are characters.
pub const LETTERS: &str = "abxy,";

#[derive(Clone)]
pub enum Part {
    Token(char),
    Rule(usize),
    Suffix(Box<Part>, char),
    Group(Vec<Vec<Part>>),
    Use(&'static str, Vec<Part>),
    /// A mid-rule action whose value is the text of the part at this index.
    Peek(usize),
}

pub struct Grammar {
    /// For each nonterminal: whether it is inline, and its alternatives.
    pub rules: Vec<(bool, Vec<Vec<Part>>)>,
    pub has_locations: bool,
}

const USES: [(&str, usize); 14] = [
    ("option", 1),
    ("ioption", 1),
    ("list", 1),
    ("nonempty_list", 1),
    ("boxed", 1),
    ("separated_list", 2),
    ("separated_nonempty_list", 2),
    ("trailing_list", 2),
    ("preceded", 2),
    ("terminated", 2),
    ("delimited", 3),
    ("swapped", 2),
    ("twice", 1),
    ("located", 1),
];

/// An inline rule with parameters, and one that uses itself.
const DEFINITIONS: &str = "%rule %inline swapped(X, Y) <(Y, X)> : X Y { ($Y, $X) } ;\n\
                           %rule twice(X) <Vec<X>> : X X { vec![$1, $2] } | 'y' twice(X) 'y' { $2 } ;\n";

/// A part that uses only the nonterminals in `rules`.
pub fn part(rng: &mut Rng, rules: &std::ops::Range<usize>, depth: usize) -> Part {
    let inner = |rng: &mut Rng| part(rng, rules, depth - 1);
    match rng.usize(..if depth == 0 { 4 } else { 10 }) {
        0 if !rules.is_empty() => Part::Rule(rng.usize(rules.clone())),
        0..4 => Part::Token(rng.choice(LETTERS.chars().collect::<Vec<_>>()).unwrap()),
        4..7 => Part::Suffix(Box::new(inner(rng)), rng.choice(['?', '?', '*', '+']).unwrap()),
        7 => {
            // The alternatives differ in a character only, so that they agree in type.
            let shared = vec![inner(rng), inner(rng)];
            let marked = |mark| [&[Part::Token(mark)], &shared[..]].concat();
            Part::Group(if rng.bool() { vec![shared] } else { vec![marked('x'), marked(',')] })
        }
        _ => {
            let (name, arity) = rng.choice(USES).unwrap();
            Part::Use(name, (0..arity).map(|_| inner(rng)).collect())
        }
    }
}

impl Part {
    pub fn text(&self) -> String {
        let joined = |parts: &[Part], between| parts.iter().map(Part::text).collect::<Vec<_>>().join(between);
        match self {
            Part::Token(letter @ ('a' | 'b')) => letter.to_uppercase().to_string(),
            Part::Token(character) => format!("'{character}'"),
            Part::Rule(number) => format!("n{number}"),
            Part::Suffix(operand, sign) => format!("{}{sign}", operand.text()),
            Part::Group(lists) => {
                format!("({})", lists.iter().map(|it| joined(it, " ")).collect::<Vec<_>>().join(" | "))
            }
            Part::Use(name, arguments) => format!("{name}({})", joined(arguments, ", ")),
            Part::Peek(index) => format!("<String>{{ format!(\"{{:?}}\", ${}) }}", index + 1),
        }
    }

    /// Whether an action may read it: a bare character has no value.
    pub fn is_readable(&self) -> bool {
        !matches!(self, Part::Token('x' | 'y' | ','))
    }
}

impl Grammar {
    /// A nonterminal uses only later ones, so the twin's search ends.
    pub fn random(rng: &mut Rng) -> Self {
        let count = rng.usize(1..4);
        let mut rule = |number: usize| {
            let alternative = |rng: &mut Rng| {
                let mut parts: Vec<Part> = (0..rng.usize(1..4)).map(|_| part(rng, &(number + 1..count), 2)).collect();
                if parts[0].is_readable() && rng.usize(..5) == 0 {
                    parts.extend([Part::Peek(0), Part::Token('y')]);
                }
                parts
            };
            (number > 0 && rng.bool(), (0..rng.usize(1..3)).map(|_| alternative(rng)).collect())
        };
        Self { rules: (0..count).map(&mut rule).collect(), has_locations: rng.bool() }
    }

    /// Each action gives its rule, and the value and perhaps the span of each part.
    pub fn text(&self) -> String {
        let mut text = format!("%token <char> A B\n{DEFINITIONS}%%\n");
        for (number, (is_inline, alternatives)) in self.rules.iter().enumerate() {
            let alternative = |(index, parts): (usize, &Vec<Part>)| {
                let values = (0..parts.len()).filter(|&at| parts[at].is_readable()).map(|at| format!("${}", at + 1));
                let spans = (1..=parts.len()).map(|at| format!("@{at}.span")).chain(["@$.span".to_owned()]);
                let shown: Vec<String> = values.chain(spans.filter(|_| self.has_locations)).collect();
                let symbols: Vec<String> = parts.iter().map(Part::text).collect();
                let holes = " {:?}".repeat(shown.len());
                format!("{} {{ format!(\"n{number}.{index}{holes}\", {}) }}", symbols.join(" "), shown.join(", "))
            };
            let alternatives: Vec<String> = alternatives.iter().enumerate().map(alternative).collect();
            let keyword = if *is_inline { "%rule %inline " } else { "" };
            text += &format!("{keyword}n{number} <String> : {} ;\n", alternatives.join("\n  | "));
        }
        text
    }
}
