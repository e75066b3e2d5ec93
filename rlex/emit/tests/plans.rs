//! The plan of the code back end must find the DFA's match at every place in a text.

use fastrand::Rng;

use super::interpreter::{Interpreter, Verdict};
use super::{random, seeds};
use crate::rlex::Analysis;
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::emit::numbering::{Effect, Numbering};
use crate::rlex::emit::{code, tables};
use crate::rlex::spec::{Backend, RuleId};

#[test]
fn random_plans_agree_with_their_automata() {
    let mut decided = 0;
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let (rules, _) = random::spec(&mut rng);
        let options =
            ["", "", "%option simd\n", "%option bytes\n"][rng.usize(..if rules.contains(r"\p") { 3 } else { 4 })];
        decided += check(&format!("{options}{rules}"), &mut rng);
    }
    assert!(decided > 300 * seeds(100).count(), "the quick matcher decides only {decided} matches");
}

/// The one-character matches of the default rule are keywords of these words, whose state is also a twin.
#[test]
fn a_word_that_ends_in_one_of_its_own_letters() {
    for rules in ["[a-c]+b ;", "[0-9]*[02468] ;\n[0-9] ;", "^[a-c]+/b ;"] {
        assert!(check(&format!("%%\n{rules}\n"), &mut Rng::with_seed(0)) > 100);
    }
}

/// Gives the number of matches that the plan decided.
fn check(spec_text: &str, rng: &mut Rng) -> usize {
    let (_, Analysis { mut spec, automata, .. }) = Analysis::from_text(spec_text);
    spec.options.backend = Backend::Code;
    let effects: Vec<_> =
        spec.actions.iter().map(|_| [Effect::Constant, Effect::Skip, Effect::Other][rng.usize(..3)]).collect();
    let numbering = Numbering::new(&spec, |rule| effects[spec.rules[rule.index()].action.index()]);
    let (dfa, packed) = (&automata.dfa, tables::plan(&automata, &numbering, false, spec.options.bytes).main);
    let code = serde_json::to_value(code::plan(dfa, &packed, &numbering, &spec.options)).unwrap();
    let interpreter = Interpreter::new(&code, dfa, &packed);
    let text = random::text(rng, dfa, 200);
    let mut decided = 0;
    for start in (0..text.len()).filter(|&start| spec.options.bytes || text.is_char_boundary(start)) {
        for (condition, first) in dfa.starts.iter().enumerate() {
            let Some(verdict) = interpreter.run(text.as_bytes(), start, condition) else { continue };
            let state =
                if start == 0 || text.as_bytes()[start - 1] == b'\n' { first.line_start } else { first.mid_line };
            let (rule, length) = longest_match(dfa, state, &text.as_bytes()[start..]).unwrap();
            let agrees = match verdict {
                Verdict::Rule(number, end) => (number, end) == (numbering.number(rule), start + length),
                Verdict::Skip(end) => numbering.effect(numbering.number(rule)) == Effect::Skip && end == start + length,
            };
            assert!(agrees, "condition {condition}, at {start} in {text:?}\n{spec_text}");
            decided += 1;
        }
    }
    decided
}

fn longest_match(dfa: &Dfa, start: StateId, text: &[u8]) -> Option<(RuleId, usize)> {
    let states = text.iter().scan(start, |state, &byte| dfa.step(*state, byte).inspect(|&next| *state = next));
    states.zip(1..).filter_map(|(state, length)| Some((dfa.winner(state)?, length))).last()
}
