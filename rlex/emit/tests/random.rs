//! Random specs that give every optimisation something to do, and text drawn from their automata.

use fastrand::Rng;

use crate::rlex::automata::dfa::Dfa;
use crate::rlex::automata::tests::random_spec;

const CONDITIONS: [&str; 3] = ["INITIAL", "S", "X"];
const IDENTIFIERS: [&str; 6] =
    ["[a-z]+", "[a-zA-Z_][a-zA-Z0-9_]*", r"\p{L}+", r"[^ \n(]+", "[a-f_@`]+", r"[a-zA-Z][\0a-zA-Z]*"];
const OTHERS: [&str; 14] = [
    r"[ \n]+",
    "[0-9]+",
    r"[0-9]+\.[0-9]+(e[-+]?[0-9]+)?",
    r#"\"([^"\\\n]|\\.)*\""#,
    r#""/*"([^*]|"*"+[^*/])*"*"+"/""#,
    "#.*",
    "^#[a-z]*",
    r#"[a-z]+/" "*"(""#,
    "[acegikmoq]+!",
    r#""...""#,
    r#""+""#,
    r#""(""#,
    "(ab|ba|a0b)+;",
    "a.{40}",
];

/// A rule's action, as the test's own scanner needs to know it.
#[derive(Clone, Copy)]
pub struct Action {
    pub returns: bool,
    pub begins: Option<usize>,
}

/// Rule `n`, from 0, returns `n + 1` or nothing.
pub fn spec(rng: &mut Rng) -> (String, Vec<Action>) {
    let patterns = [abstract_patterns, dense_patterns, language_patterns, language_patterns][rng.usize(..4)](rng);
    let mut text = String::from("%s S\n%x X\n%%\n");
    let mut actions = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let action = Action { returns: rng.usize(..6) > 0, begins: (rng.usize(..8) == 0).then(|| rng.usize(..3)) };
        let begin = action.begins.map_or(String::new(), |to| format!("BEGIN({});", CONDITIONS[to]));
        let end = if action.returns { format!("return {};", index + 1) } else { String::new() };
        text += &format!("{pattern} {{ {begin}{end} }}\n");
        actions.push(action);
    }
    actions.push(Action { returns: true, begins: Some(0) });
    (text + &format!("<X>.|\\n {{ BEGIN(INITIAL); return {}; }}\n", actions.len()), actions)
}

fn abstract_patterns(rng: &mut Rng) -> Vec<String> {
    random_spec(rng).lines().filter_map(|line| line.strip_suffix(" ;")).map(str::to_owned).collect()
}

/// Short runs of overlapping classes, in which one state is often the subject of several optimisations.
fn dense_patterns(rng: &mut Rng) -> Vec<String> {
    const ATOMS: [&str; 16] = [
        "a",
        "b",
        "c",
        "A",
        "é",
        r"\0",
        "[ab]",
        "[a-d]",
        "[a-d]",
        "[a-dA-D]",
        "[a-dé]",
        r"[\0a-d]",
        "[^a]",
        r"[ \n]",
        "(?i:ab)",
        "(ab|c|é)",
    ];
    let pattern = |rng: &mut Rng| {
        let piece = |rng: &mut Rng| {
            ATOMS[rng.usize(..ATOMS.len())].to_owned() + ["", "", "", "+", "+", "*", "?"][rng.usize(..7)]
        };
        let pieces: String = (0..rng.usize(1..4)).map(|_| piece(rng)).collect();
        let trail = if rng.usize(..8) == 0 { format!("/{}", piece(rng)) } else { String::new() };
        format!("{}{pieces}{trail}", ["^", "<S>", "<*>", "", "", "", "", ""][rng.usize(..8)])
    };
    (0..rng.usize(1..6)).map(|_| pattern(rng)).collect()
}

fn language_patterns(rng: &mut Rng) -> Vec<String> {
    let caseless = rng.bool();
    let mut patterns: Vec<String> = (0..rng.usize(3..20)).map(|_| keyword(rng, caseless)).collect();
    patterns.extend((0..rng.usize(1..3)).map(|_| IDENTIFIERS[rng.usize(..IDENTIFIERS.len())].to_owned()));
    patterns.extend((0..rng.usize(2..9)).map(|_| OTHERS[rng.usize(..OTHERS.len())].to_owned()));
    let scopes = ["<S>", "<X>", "<*>", "<*>", "<INITIAL>", "", "", "", "", "", "", ""];
    patterns.iter().map(|pattern| format!("{}{pattern}", scopes[rng.usize(..scopes.len())])).collect()
}

fn keyword(rng: &mut Rng, caseless: bool) -> String {
    let length = if rng.usize(..10) == 0 { rng.usize(14..19) } else { rng.usize(1..7) };
    let word: String = (0..length).map(|_| char::from(b"aabbccdefA_"[rng.usize(..11)])).collect();
    match rng.usize(..14) {
        0 => format!("^{word}"),
        1 => format!("{word}/\\("),
        2 => word,
        _ if caseless => format!("(?i:{word})"),
        _ => word,
    }
}

/// Random walks through the automaton, cut short anywhere, so that matches back up. It is valid UTF-8.
pub fn text(rng: &mut Rng, dfa: &Dfa, length: usize) -> String {
    let characters: Vec<char> = ('\0'..='\x7F').chain("éñ×€中😀".chars()).collect();
    let mut text = String::new();
    while text.len() < length {
        let mut state = dfa.starts[rng.usize(..dfa.starts.len())].line_start;
        for _ in 0..[1, 2, 3, 5, 8, 8, 20, 20, 70][rng.usize(..9)] {
            let step = |c: char| c.to_string().bytes().try_fold(state, |state, byte| dfa.step(state, byte));
            let moves: Vec<_> = characters.iter().filter_map(|&c| Some((step(c)?, c))).collect();
            // Choosing the target first makes keywords as likely as other words.
            let mut targets: Vec<_> = moves.iter().map(|(target, _)| *target).collect();
            targets.sort();
            targets.dedup();
            let Some(target) = rng.choice(targets) else { break };
            text.extend(rng.choice(moves.iter().filter(|m| m.0 == target).collect::<Vec<_>>()).map(|m| m.1));
            state = target;
            if dfa.winner(state).is_some() && rng.usize(..8) == 0 {
                break;
            }
        }
        text += ["", "", " ", " ", "\n", "("][rng.usize(..6)];
    }
    text
}
