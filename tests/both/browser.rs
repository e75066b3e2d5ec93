//! The HTML reports, used in headless Chromium by `browser/drive.js`.

use serde_json::{Value, json};

use crate::support::{RLEX, RYACC, Sandbox, project_path};

fn drive(sandbox: &Sandbox, page: &str) -> Value {
    sandbox.write(
        "page.html",
        page.replace("</body>", &format!("<script>{}</script></body>", include_str!("browser/drive.js"))),
    );
    let mut flags: Vec<&str> =
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
         --disable-component-update --disable-sync --user-data-dir=profile --window-size=1400,900 \
         --virtual-time-budget=5000 --dump-dom page.html"
            .split_whitespace()
            .collect();
    // Chromium does not start as root otherwise.
    if sandbox.run("id", &["-u"], "").success().trim() == "0" {
        flags.insert(0, "--no-sandbox");
    }
    let outcome = sandbox.run("chromium", &flags, "");
    let (_, seen) =
        outcome.stdout.rsplit_once("<script id=\"seen\" type=\"application/json\">").expect(&outcome.stderr);
    serde_json::from_str(seen.split("</script>").next().unwrap()).unwrap()
}

fn column<'a>(seen: &'a Value, key: &str) -> Vec<&'a str> {
    seen["steps"].as_array().unwrap().iter().map(|step| step[key].as_str().unwrap_or_default()).collect()
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_follows_the_trace_of_the_calculator() {
    let sandbox = Sandbox::copy_of(&project_path("examples/calc"));
    let view = |flags: &[&str]| {
        let all = [flags, &["--run", "-", "--scanner", "scanner.l", "parser.y"]].concat();
        sandbox.run(RYACC, &all, "x = (1 + 2) * 3 - 4\n").success()
    };
    let seen = drive(&sandbox, &view(&["--show", "report"]));
    let trace: Value = serde_json::from_str(&view(&["--show", "trace", "--format", "json"])).unwrap();
    let (moves, steps) = (column(&seen, "move"), seen["steps"].as_array().unwrap());
    assert_eq!(moves.iter().copied().filter(|it| !it.starts_with("go to")).collect::<Vec<_>>(), column(&trace, "move"));
    for ((text, cell), step) in moves.iter().zip(column(&seen, "cell")).zip(steps) {
        let number: String =
            text.chars().skip_while(|it| !it.is_ascii_digit()).take_while(char::is_ascii_digit).collect();
        let is_right = |it: &str| match text.split(' ').next().unwrap() {
            "shift" => it == format!("s{number}"),
            "go" => it == number,
            "reduce" => it.starts_with('r'),
            _ => it == "acc",
        };
        assert!(cell.split('/').any(is_right) && step["isInSight"] == true, "{step}");
    }
    let last = &steps[steps.len() - 1];
    assert_eq!(
        (&last["stack"], &last["input"], &last["state"]),
        (&json!("0 session1"), &json!("$"), &json!("State 1"))
    );
    assert!(steps[0]["nodes"] == 0 && last["nodes"].as_u64() > Some(20));
    assert_eq!((&seen["back"], &seen["first"]), (&steps[steps.len() - 2], &steps[0]));
    assert_eq!((&seen["fits"], &seen["isDrawnWhole"], &seen["red"]), (&json!(true), &json!(false), &json!(0)));
    assert_eq!(seen["walked"], json!({"to": "State 1", "from": "0"}));
}

#[test]
#[ignore = "needs chromium"]
fn a_conflict_is_red_and_its_words_have_no_backticks() {
    let sandbox = Sandbox::with("g.y", "%%\ns: 'i' s ('e' s)? | 'x';");
    let seen = drive(&sandbox, &sandbox.run(RYACC, &["--show", "report", "--run", "-", "g.y"], "i x").success());
    let prose = seen["prose"].as_str().unwrap();
    assert!(seen["red"].as_u64() > Some(2) && prose.contains("to s") && !prose.contains('`'), "{seen}");
    // The diagram has the rule once, with a way round the form.
    assert_eq!(seen["labels"].as_array().unwrap()[..3], [json!("'i'"), json!("'e'"), json!("'x'")]);
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_follows_a_scanner_whose_classes_are_as_written() {
    let sandbox = Sandbox::with("s.l", "%%\n[[:alpha:]_]+ ;\n[9876543210] ;\n");
    let seen = drive(&sandbox, &sandbox.run(RLEX, &["--show", "report", "--run", "-", "s.l"], "ab1").success());
    assert_eq!(column(&seen, "input"), ["", "a", "ab", "ab", "", "1", "1"]);
    assert_eq!(
        column(&seen, "cell").iter().map(|it| !it.is_empty()).collect::<Vec<_>>(),
        [false, true, true, false, false, true, false]
    );
    assert_eq!(column(&seen, "stack").last(), Some(&"\"ab\" \"1\""));
    let labels = seen["labels"].to_string();
    assert!(
        labels.contains("[[:alpha:]_]") && labels.contains("[9876543210]") && !labels.contains("[0-9]"),
        "{labels}"
    );
    assert_eq!((&seen["fits"], &seen["isDrawnWhole"]), (&json!(true), &json!(true)));
}
