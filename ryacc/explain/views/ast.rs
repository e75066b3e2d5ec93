//! `--show ast`: the types that `%define api.ast` derives.

use serde_json::{Value, json};

use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::Source;
use crate::common::view::Document;
use crate::ryacc::actions::made::tree::{Field, Node, Variant};
use crate::ryacc::actions::made::types::Plain;
use crate::ryacc::spec::Spec;
use crate::ryacc::{actions, emit};

pub fn document(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Result<Document, Failed> {
    if !spec.settings.ast || spec.settings.no_actions {
        let error = Diagnostic::error("this grammar has no syntax tree to show");
        return Err(diagnostics.fail(error.help("add `%define api.ast` or give `-Dapi.ast`, without `--no-actions`")));
    }
    let tree = actions::check(source, spec, diagnostics)?.values.tree;
    let names = Plain(|symbol| tree.node(symbol).spelled());
    let field = |field: &Field| json!({"name": field.name, "type": field.stored().spell(&names)});
    let variant = |variant: &Variant| {
        let location = json!({"name": variant.is_named.then_some("location"), "type": "Location"});
        let fields = variant.fields.iter().map(field).chain(spec.settings.locations.then_some(location));
        json!({"name": variant.name, "fields": fields.collect::<Value>()})
    };
    let node = |node: &Node| {
        let variants: Value = node.variants.iter().map(variant).collect();
        json!({"name": node.name, "generics": node.generics, "variants": variants})
    };
    let text = emit::tree::plain_text(source, spec.written(), &tree).map_err(|fault| diagnostics.fail(fault))?;
    Ok(Document::new("Syntax tree", json!({"types": tree.nodes.iter().map(node).collect::<Value>()})).code(text))
}
