use super::page::{Card, Page, Railroad, Step, Stepper, Track};
use super::*;
use crate::common::diagnostic::fix::DiffLine;

const HOSTILE: &str = "</script><b>&\"\\{{x}}|*_`$%\u{7}é";

fn hostile_document() -> Document {
    let mut table = Table::new(["name", HOSTILE]);
    table.row([Cell::from("a\nb").link("state-0"), Cell::from(HOSTILE).marked(true)]);
    let mut graph = Graph::default();
    let start = Some(HOSTILE.to_string());
    let node = graph.node(Node { lines: vec![HOSTILE.into()], start, ..Node::new(HOSTILE, Shape::Box) });
    graph.edge(node, node, HOSTILE);
    let mut tree = Tree::default();
    let leaves = vec![tree.node(HOSTILE, Vec::new()), tree.node("```", Vec::new())];
    tree.node("root", leaves);
    Document::new(HOSTILE, HOSTILE.into()).heading(HOSTILE).paragraph(HOSTILE).table(table).graph(graph).tree(tree)
}

#[test]
fn text_stays_text_in_every_format() {
    let formats = <Format as clap::ValueEnum>::value_variants();
    let rendered =
        formats.iter().map(|&format| format!("==== {format:?}\n{}", hostile_document().render(format).unwrap()));
    insta::assert_snapshot!(rendered.collect::<String>());
}

#[test]
fn text_stays_text_in_the_page() {
    let (mut page, text) = (Page::new("tool", HOSTILE).unwrap(), || HOSTILE.to_string());
    let card = Card { name: text(), kernel: vec![text()], closure: vec![text()], ..Card::default() };
    page.section(&hostile_document().code(HOSTILE)).automaton(None, &[text()], [card]);
    page.places([(1, text(), HOSTILE)].into_iter());
    page.diff(&[DiffLine { sign: '+', number: None, text: text() }]);
    let track =
        Track::Choice(vec![Track::Terminal(text()), Track::Reference { name: text(), anchor: "rule-1".into() }]);
    page.railroads([Railroad { title: text(), anchor: "rule-1".into(), track }]);
    let steps = vec![Step { text: text(), push: vec![[text(), text()]], ..Step::default() }];
    page.stepper(Stepper { input: vec![text()], stack_title: text(), steps, tree: None });
    let html = page.render().unwrap();
    assert_eq!((html.matches("</script>").count(), html.matches("<b>&\"").count()), (2, 0));
    assert!(!html.contains('\u{7}'));
}

#[test]
fn a_deep_tree_has_a_linear_outline() {
    let mut tree = Tree::default();
    (0..50_000).fold(Vec::new(), |children, _| vec![tree.node("x", children)]);
    let outline = tree.outline();
    assert!(outline.contains("\n[49950] └ x\n[49950]   └ x\n") && outline.len() < 100 * 50_000);
}

#[test]
fn random_graphs_are_drawn_without_overlap() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let count = random.usize(1..9);
        let size = layout::Size { width: 30.0, height: 30.0 };
        let ends = (0..random.usize(..14)).map(|_| (random.usize(..count), random.usize(..count)));
        let links: Vec<_> =
            ends.filter(|(from, to)| from != to).map(|(from, to)| layout::Link { from, to, label: size }).collect();
        let slots = layout::arrange(&vec![size; count], &links).unwrap().slots;
        assert!(slots.len() >= count);
        for (index, a) in slots.iter().enumerate() {
            let apart = |b: &layout::Slot| a.x != b.x || (a.y - b.y).abs() >= (a.size.height + b.size.height) / 2.0;
            assert!(slots[..index].iter().all(apart));
        }
    }
}

#[test]
fn a_graph_with_exponentially_many_paths_is_drawn_and_a_huge_one_refused() {
    let ladder = |count: usize| {
        let mut graph = Graph { nodes: vec![Node::default(); count], edges: Vec::new() };
        for node in (2..count).rev() {
            graph.edge(node - 1, node, "a");
            graph.edge(node - 2, node, "b");
        }
        Document::default().graph(graph).render(Format::Svg)
    };
    assert!(ladder(100).is_ok());
    assert_eq!(ladder(100_000).unwrap_err(), too_large_to_draw());
}
