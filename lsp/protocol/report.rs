//! A diagnostic as the protocol has it.

use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Uri};

use super::text::Text;
use crate::common::diagnostic::render::tidy;
use crate::common::diagnostic::{Diagnostic, Footer, Severity};

/// `tool` is who says it.
pub fn convert(diagnostic: &Diagnostic, tool: &str, uri: &Uri, text: &Text) -> lsp_types::Diagnostic {
    let first = diagnostic.labels.first();
    let mut lines = vec![tidy(&diagnostic.message)];
    lines.extend(first.filter(|label| !label.text.is_empty()).map(|label| tidy(&label.text)));
    for footer in &diagnostic.footers {
        let kind = if matches!(footer, Footer::Note(_)) { "note" } else { "help" };
        lines.push(format!("{kind}: {}", tidy(footer.text()).replace('\n', "\n      ")));
    }
    let related = diagnostic.labels.iter().skip(1).map(|label| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), text.range(label.span)),
        message: if label.text.is_empty() { "also here".to_owned() } else { tidy(&label.text) },
    });
    lsp_types::Diagnostic {
        range: text.range(first.map(|label| label.span).unwrap_or_default()),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        }),
        code: diagnostic.code.clone().or(diagnostic.category.map(String::from)).map(NumberOrString::String),
        source: Some(tool.to_owned()),
        message: lines.join("\n"),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}
