//! `ryacc --show`, `--run`, `--path`, `--transform` and `--html`, on the files in `tests/ryacc/views/`.

use std::collections::BTreeSet;

use crate::support::{RYACC, Sandbox, project_path};
use serde_json::{Value, json};

const VIEWS: [&str; 9] = ["summary", "grammar", "sets", "ll1", "items", "table", "merges", "equations", "classes"];
const RUN_VIEWS: [&str; 5] = ["tree", "trace", "derivation", "ll1-trace", "cyk"];
const TRANSFORMS: [&str; 6] = ["clean", "no-epsilon", "no-unit", "no-left-recursion", "left-factor", "cnf"];
const HOSTILE_INPUT: &str = r#"B < > & "</script><b>&amp;" "]]> <!--" A "\\N \\l -- \"x\" </svg>""#;

fn sandbox() -> Sandbox {
    Sandbox::copy_of(&project_path("tests/ryacc/views"))
}

fn json_of(sandbox: &Sandbox, args: &[&str], input: impl AsRef<[u8]>) -> Value {
    let outcome = sandbox.run(RYACC, &[args, &["--format", "json"]].concat(), input);
    serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:?}"))
}

#[test]
fn a_transformed_grammar_reads_back() {
    let sandbox = sandbox();
    for (file, transform) in
        ["hostile.y", "starts.y", "empty.y"].into_iter().flat_map(|file| TRANSFORMS.map(|it| (file, it)))
    {
        sandbox.write("out.y", sandbox.ryacc(&["--transform", transform, file]).success());
        let read_back = json_of(&sandbox, &["--show", "grammar", "out.y"], "");
        assert_eq!(read_back, json_of(&sandbox, &["--transform", transform, file], ""), "{transform} of {file}");
    }
}

#[test]
fn every_spelling_of_a_token_is_read() {
    let sandbox =
        Sandbox::with("g.y", r#"%token N "a b" LE "<=" %% s: N N LE LE '+' '+' ' ' '\n' '\'' '"' '\'' '$' "é\"";"#);
    let input = r#"N "a b" <= "<=" + '+' ' ' '\012' ' " '\'' $ "é\"""#;
    assert_eq!(json_of(&sandbox, &["--run", "-", "g.y"], input), json!({"accepted": true, "reductions": [1]}));
}

#[test]
fn the_input_is_decoded_like_a_spec() {
    let sandbox = sandbox();
    let utf16 = "\u{FEFF}id\r\n+ id".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [utf16, "\u{FEFF}id\r+ id\r\n".as_bytes().to_vec()] {
        for scanner in [&[][..], &["--scanner", "expr.l"]] {
            assert_eq!(json_of(&sandbox, &[&["--run", "-", "expr.y"], scanner].concat(), &input)["accepted"], true);
        }
    }
}

#[test]
fn output_is_linear_in_a_deep_input() {
    let sandbox = Sandbox::with("g.y", "%% s: '(' s ')' | ;");
    for view in ["tree", "trace", "derivation", "ll1-trace", "report"] {
        let size = |depth: usize| {
            let input = "( ".repeat(depth) + &") ".repeat(depth);
            sandbox.run(RYACC, &["--run", "-", "--show", view, "g.y"], input).success().len()
        };
        assert!(size(3000) < 12 * size(300), "{view}");
    }
    let deep = json_of(&sandbox, &["--run", "-", "--show", "tree", "g.y"], "( ".repeat(30_000) + &") ".repeat(30_000));
    assert_eq!(deep["tree"].as_array().unwrap().len(), 3 * 30_000 + 2);
}

#[test]
fn the_page_is_self_contained_and_its_links_lead_somewhere() {
    let sandbox = sandbox();
    for (file, input) in [("conflicts.y", "IF NUM ;"), ("hostile.y", HOSTILE_INPUT), ("starts.y", "x")] {
        let page = sandbox.run(RYACC, &["--show", "report", "--run", "-", file], input).success();
        let values = |key: &str| -> BTreeSet<&str> {
            page.split(key).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
        };
        let (ids, links) = (values(" id=\""), values("href=\""));
        assert!(links.contains("#state-1"));
        // The script lays out the states, and follows the links to them.
        let links: Vec<_> = links.into_iter().filter(|link| !link.starts_with("#state-")).collect();
        assert!(links.iter().all(|link| link.strip_prefix('#').map_or(*link == "data:,", |id| ids.contains(id))));
        assert!(
            !page.contains("src=")
                && !page.contains("url(")
                && !page.contains("<b>&amp;")
                && !page.contains("]]> <!--")
        );
        assert_eq!(page.matches("</script>").count(), 2);
    }
}

#[test]
fn html_goes_beside_the_parser_and_spares_other_files() {
    let sandbox = sandbox();
    sandbox.write("out/.keep", "");
    sandbox.ryacc(&["--html", "-o", "out/parser.rs", "expr.y"]).success();
    sandbox.ryacc(&["--html", "-o", "out/parser.rs", "expr.y"]).success();
    assert_eq!(sandbox.read("out/parser.html"), sandbox.ryacc(&["--show", "report", "expr.y"]).success());
    sandbox.write("expr.html", "mine");
    assert!(sandbox.ryacc(&["--html", "expr.y"]).failure(1).contains("--html="));
    assert_eq!(sandbox.read("expr.html"), "mine");
}

/// The arguments of every view of the hostile grammar.
fn hostile_views() -> impl Iterator<Item = Vec<&'static str>> {
    let plain = VIEWS.map(|view| vec!["--show", view]);
    let runs = RUN_VIEWS.map(|view| vec!["--show", view, "--run", "-"]);
    plain.into_iter().chain(runs).chain([vec!["--transform", "cnf"]]).map(|args| [args, vec!["hostile.y"]].concat())
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_accepts_every_view() {
    let sandbox = sandbox();
    for args in hostile_views() {
        sandbox
            .write("view.tex", sandbox.run(RYACC, &[&args[..], &["--format", "latex"]].concat(), HOSTILE_INPUT).stdout);
        let log = sandbox.run("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "view.tex"], "").success();
        assert!(log.contains("Output written") && !sandbox.read("view.log").contains("Missing character"), "{args:?}");
    }
}

#[test]
#[ignore = "needs dot and python"]
fn pictures_are_well_formed_and_show_names_as_text() {
    const PRINT_TEXT: &str = "import sys, xml.etree.ElementTree as x; print(*x.parse(sys.stdin).getroot().itertext())";
    let sandbox = sandbox();
    for view in [&["--show", "items"], &["--run", "-"]] {
        let picture =
            |format| sandbox.run(RYACC, &[view, &["--format", format][..], &["hostile.y"]].concat(), HOSTILE_INPUT);
        let drawn = sandbox.run("dot", &["-Tsvg"], picture("dot").success());
        assert_eq!(drawn.stderr, "");
        for svg in [drawn.success(), picture("svg").success()] {
            let text = sandbox.run("python3", &["-c", PRINT_TEXT], svg).success();
            assert!(text.contains(r#""\\N \\l -- \"x\" </svg>""#) && text.contains("'&'"), "{text}");
        }
    }
}
