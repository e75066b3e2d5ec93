//! Runs the code back end's plan as the templates spell it, so that thousands of specs can be tried without rustc.

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::common::rust::byte_literal;
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::emit::packed::Packed;

const OPENERS: [&str; 13] = [
    "entries",
    "choose_entry",
    "block",
    "loop",
    "peek",
    "decode",
    "if_in_set",
    "on_bytes",
    "on_range",
    "on_set",
    "on_numbers",
    "on_end",
    "otherwise",
];

/// What a peek sees past the end of the text.
const END: usize = usize::MAX;

pub enum Verdict {
    Rule(usize, usize),
    /// The text up to here is dropped.
    Skip(usize),
}

pub struct Interpreter<'a> {
    code: &'a Value,
    dfa: &'a Dfa,
    packed: &'a Packed,
    steps: Vec<&'a Value>,
    /// For a step that opens a block, the one after its end.
    after: Vec<usize>,
    /// For each step, the innermost block around it.
    around: Vec<Option<usize>>,
    sets: Vec<Vec<usize>>,
    byte_rules: Vec<Vec<usize>>,
    bytes: FxHashMap<String, u8>,
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn tables(value: &Value) -> Vec<Vec<usize>> {
    let numbers = |table: &Value| table["text"].as_str().unwrap().split(',').flat_map(|it| it.trim().parse()).collect();
    list(value).iter().map(numbers).collect()
}

impl<'a> Interpreter<'a> {
    pub fn new(code: &'a Value, dfa: &'a Dfa, packed: &'a Packed) -> Self {
        let steps: Vec<&Value> = list(&code["lines"]).iter().flat_map(|line| list(&line["steps"])).collect();
        let (mut after, mut around, mut open) = (vec![0; steps.len()], Vec::new(), Vec::new());
        for (index, step) in steps.iter().enumerate() {
            around.push(open.last().copied());
            match step["kind"].as_str().unwrap() {
                "close" => after[open.pop().unwrap()] = index + 1,
                kind if OPENERS.contains(&kind) => open.push(index),
                _ => {}
            }
        }
        let bytes = (0..=u8::MAX).map(|byte| (byte_literal(byte), byte)).collect();
        let (sets, byte_rules) = (tables(&code["sets"]), tables(&code["byte_rules"]));
        Self { code, dfa, packed, steps, after, around, sets, byte_rules, bytes }
    }

    /// The input ends with `text`. `None` where the quick matcher gives up.
    pub fn run(&self, text: &[u8], start: usize, mut entry: usize) -> Option<Verdict> {
        let (mut next, mut at, mut best, mut decoded_end) = (0, start, None, 0);
        loop {
            let (here, step) = (next, self.steps[next]);
            next += 1;
            match step["kind"].as_str().unwrap() {
                "entries" | "block" | "loop" | "check_end" => {}

                "choose_entry" => next = self.arm(next, entry, false),
                "peek" => {
                    let byte =
                        text.get(at).map(|&byte| usize::from(byte)).or((step["may_end"] == true).then_some(END))?;
                    next = self.arm(next, byte, at == 0 || text[at - 1] == b'\n');
                }
                "decode" => {
                    decoded_end = at + text[at].leading_ones() as usize;
                    let from = self.dfa.states().find(|&state| self.packed.number(state) == number(&step["state"]));
                    let to = text[at..decoded_end].iter().fold(from, |state, &byte| self.dfa.step(state?, byte));
                    next = self.arm(next, to.map_or(0, |state| self.packed.number(state)), false);
                }
                "if_in_set" if self.in_set(&step["set"], *text.get(at)?) => {}
                "if_in_set" => next = self.after[here],
                "advance" => at += 1,
                "advance_character" => at += text[at].leading_ones() as usize,
                "advance_decoded" => at = decoded_end,
                "run" => at += text[at..].iter().take_while(|&&byte| self.passes(step, byte)).count(),
                "remember" => best = Some((number(&step["rule"]), at)),
                "remember_word" => best = self.keyword(step, &text[start..at]).map(|rule| (rule, at)),
                "enter" => (entry, next) = (number(&step["entry"]), self.enclosing(here, "entries", &Value::Null)),
                "leave" => next = self.after[self.enclosing(here, "block", &step["state"])],
                "repeat" => next = self.enclosing(here, "loop", &step["state"]),
                "try_byte_rules" => match self.byte_rules[number(&step["table"])][usize::from(*text.get(at)?)] {
                    0 => {}
                    rule => return Some(Verdict::Rule(rule, at + 1)),
                },
                "accept" => return Some(Verdict::Rule(number(&step["rule"]), at)),
                "accept_word" => return Some(Verdict::Rule(self.keyword(step, &text[start..at])?, at)),
                "skip" => return Some(Verdict::Skip(at)),
                "back_up" => return best.map(|(rule, end)| Verdict::Rule(rule, end)),
                other => panic!("`{other}` is out of place"),
            }
        }
    }

    fn enclosing(&self, step: usize, kind: &str, state: &Value) -> usize {
        let mut blocks = std::iter::successors(self.around[step], |&block| self.around[block]);
        blocks.find(|&block| self.steps[block]["kind"] == kind && self.steps[block]["state"] == *state).unwrap()
    }

    /// The first step in the arm for `value`, given the first arm.
    fn arm(&self, first: usize, value: usize, at_line_start: bool) -> usize {
        let byte = |literal: &Value| usize::from(self.byte(literal));
        let fits = |arm: &Value| match arm["kind"].as_str().unwrap() {
            _ if arm["at_line_start"] == true && !at_line_start => false,
            "on_bytes" => list(&arm["bytes"]).iter().any(|it| byte(it) == value),
            "on_range" => (byte(&arm["ends"][0])..=byte(&arm["ends"][1])).contains(&value),
            "on_end" => value == END,
            "on_set" => value != END && self.in_set(&arm["set"], value as u8),
            "on_numbers" => list(&arm["numbers"]).iter().any(|it| number(it) == value),
            kind => kind == "otherwise",
        };
        std::iter::successors(Some(first), |&arm| Some(self.after[arm])).find(|&arm| fits(self.steps[arm])).unwrap() + 1
    }

    fn byte(&self, literal: &Value) -> u8 {
        self.bytes[literal.as_str().unwrap()]
    }

    fn in_set(&self, set: &Value, byte: u8) -> bool {
        self.sets[number(set) / 8][usize::from(byte)] & (1 << (number(set) % 8)) != 0
    }

    fn passes(&self, step: &Value, byte: u8) -> bool {
        let run = &self.code["runs"][number(&step["run"])];
        let holds = |test: &Value| match test["kind"].as_str().unwrap() {
            "equal" => byte == self.byte(&test["byte"]),
            "up_to" => byte <= self.byte(&test["high"]),
            _ => (self.byte(&test["low"])..=self.byte(&test["high"])).contains(&if test["either_case"] == true {
                byte | 0x20
            } else {
                byte
            }),
        };
        match byte {
            _ if run["set"].is_number() => self.in_set(&run["set"], byte),
            0x80.. => run["passes_high_bytes"] == true,
            _ => list(&run["tests"]).iter().any(holds) != (run["tests_find_stops"] == true),
        }
    }

    fn keyword(&self, step: &Value, word: &[u8]) -> Option<usize> {
        let table = &self.code["keywords"][number(&step["table"])];
        let mut key: Vec<u8> =
            word.iter().take(16).map(|byte| byte | (0x20 * u8::from(table["folded"] == true))).collect();
        // A key is padded with NULs.
        while key.pop_if(|byte| *byte == 0).is_some() {}
        let (slots, key) =
            (list(&table[if word.len() <= 8 { "short" } else { "long" }]["slots"]), key.escape_ascii().to_string());
        let found = slots.iter().find(|slot| slot["text"].as_str().unwrap_or_default() == key);
        let rule = found.map_or(number(&table["otherwise"]), |slot| slot["value"].as_u64().unwrap_or(0) as usize);
        assert!(rule != 0 || table["has_undecided"] == true, "a free slot was taken for {word:?}");
        (rule != 0).then_some(rule)
    }
}
