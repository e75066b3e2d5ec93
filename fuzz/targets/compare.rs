//! Holds the generated scanner against the NFA simulation, from memory and from readers.

use std::io::Read;
use std::ops::Range;
use std::sync::LazyLock;

use rlex_ryacc::fuzzing::Simulation;

use crate::scanner::{Scanner, StartCondition};

const CONDITIONS: [StartCondition; 3] = [StartCondition::INITIAL, StartCondition::WORDS, StartCondition::RAW];
const LAST_SKIPPED: usize = 2;
/// After this rule the next condition begins.
const SWITCH: usize = 16;

static SIMULATION: LazyLock<Simulation> = LazyLock::new(|| Simulation::new(include_str!("../scanner.l")));

/// A rule, or `None` for invalid UTF-8; and where it is.
type Event = (Option<usize>, Range<usize>);

struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

pub fn with_simulation(input: &[u8]) {
    let expected = simulate(input);
    if let Ok(text) = std::str::from_utf8(input) {
        assert_eq!(scan(Scanner::new(text), input), expected);
    }
    for size in [1, 19 + input.len() % 50, 4096] {
        assert_eq!(scan(Scanner::from_reader(Pieces(input, size)), input), expected);
    }
}

fn scan(mut scanner: Scanner, input: &[u8]) -> Vec<Event> {
    let (mut events, mut condition) = (Vec::new(), 0);
    while let Some(item) = scanner.next() {
        let rule = item.ok().map(|rule| rule as usize);
        if rule == Some(SWITCH) {
            condition = (condition + 1) % CONDITIONS.len();
            scanner.begin(CONDITIONS[condition]);
        }
        let location = scanner.location();
        assert_eq!(location.first_line, input[..location.span.start].split(|&byte| byte == b'\n').count());
        events.push((rule, location.span));
    }
    events
}

/// No match reaches across invalid UTF-8.
fn simulate(input: &[u8]) -> Vec<Event> {
    let (mut events, mut condition, mut start) = (Vec::new(), 0, 0);
    for chunk in input.utf8_chunks() {
        let valid = &input[..start + chunk.valid().len()];
        while let Some((rule, length)) =
            SIMULATION.first_match(condition, start == 0 || input[start - 1] == b'\n', &valid[start..])
        {
            if rule > LAST_SKIPPED {
                events.push((Some(rule), start..start + length));
            }
            condition = (condition + usize::from(rule == SWITCH)) % CONDITIONS.len();
            start += length;
        }
        if !chunk.invalid().is_empty() {
            events.push((None, start..start + chunk.invalid().len()));
            start += chunk.invalid().len();
        }
    }
    events
}
