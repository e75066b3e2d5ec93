//! Each request: its positions are converted, the analysis is asked, and its answer is converted back.

use lsp_server::ErrorCode;
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, GotoDefinition, HoverRequest, PrepareRenameRequest,
    References, Rename, Request,
};
use lsp_types::*;
use serde_json::{Value, json};

use super::report;
use super::workspace::{File, OpenFile, Workspace};
use crate::common::diagnostic::render::tidy;
use crate::common::diagnostic::{Edit, shortened};
use crate::lsp::analysis::hover::{Remark, hover};
use crate::lsp::analysis::names::{Heading, Kind};
use crate::lsp::analysis::navigate::{Place, Project};
use crate::lsp::analysis::{Language, complete, rename};

pub type Answer<T> = Result<T, (ErrorCode, String)>;

pub fn capabilities() -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..Default::default()
    };
    let trigger_characters = Some(["%", "$", "@", "{", "<"].map(String::from).into());
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions { trigger_characters, ..Default::default() }),
        definition_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        hover_provider: Some(true.into()),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(rename)),
        ..Default::default()
    }
}

pub fn answer(workspace: &Workspace, method: &str, params: Value) -> Answer<Value> {
    match method {
        CodeActionRequest::METHOD => call::<CodeActionRequest>(workspace, params, quick_fixes),
        Completion::METHOD => call::<Completion>(workspace, params, completion),
        DocumentSymbolRequest::METHOD => call::<DocumentSymbolRequest>(workspace, params, outline),
        GotoDefinition::METHOD => call::<GotoDefinition>(workspace, params, definition),
        HoverRequest::METHOD => call::<HoverRequest>(workspace, params, explain),
        PrepareRenameRequest::METHOD => call::<PrepareRenameRequest>(workspace, params, prepare_rename),
        References::METHOD => call::<References>(workspace, params, references),
        Rename::METHOD => call::<Rename>(workspace, params, rename),
        _ => Err((ErrorCode::MethodNotFound, format!("`{}` is not supported", shortened(method)))),
    }
}

fn call<R: Request>(
    workspace: &Workspace,
    params: Value,
    handler: fn(&Workspace, R::Params) -> Answer<R::Result>,
) -> Answer<Value> {
    let params = serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
    Ok(json!(handler(workspace, params)?))
}

fn opened<'a>(workspace: &'a Workspace, uri: &Uri) -> Answer<&'a OpenFile> {
    workspace.open.get(uri.as_str()).ok_or_else(|| (ErrorCode::InvalidParams, format!("{} is not open", uri.as_str())))
}

/// What a request is about: an offset in the first file. The other files share its tokens.
struct Question {
    files: Vec<File>,
    offset: usize,
}

impl Question {
    fn new(workspace: &Workspace, at: &TextDocumentPositionParams) -> Answer<Self> {
        let file = opened(workspace, &at.text_document.uri)?;
        Ok(Self { files: workspace.project(file), offset: file.text.offset(at.position) })
    }

    fn project(&self) -> Project<'_> {
        Project { files: self.files.iter().map(|file| &file.text.document).collect() }
    }

    fn locations(&self, places: Vec<Place>) -> Vec<Location> {
        let located =
            |(file, span): Place| Location::new(self.files[file].uri.clone(), self.files[file].text.range(span));
        places.into_iter().map(located).collect()
    }
}

fn changes<'a>(edits: impl IntoIterator<Item = (&'a File, &'a Vec<Edit>)>) -> WorkspaceEdit {
    let edits = edits.into_iter().filter(|(_, edits)| !edits.is_empty());
    let converted =
        edits.map(|(File { uri, text }, edits)| (uri.clone(), edits.iter().map(|it| text.edit(it)).collect()));
    WorkspaceEdit::new(converted.collect())
}

/// A fix is offered on every line that its diagnostic points at.
fn quick_fixes(workspace: &Workspace, params: CodeActionParams) -> Answer<Option<CodeActionResponse>> {
    let open = opened(workspace, &params.text_document.uri)?;
    let (file, text) = (&open.current(), &open.text);
    let is_asked = params.context.only.is_none_or(|kinds| kinds.contains(&CodeActionKind::QUICKFIX));
    let is_near = |range: Range| range.start.line <= params.range.end.line && params.range.start.line <= range.end.line;
    let mut actions = Vec::new();
    for diagnostic in open.diagnostics.iter().flatten().filter(|_| is_asked) {
        let mut ranges = diagnostic.labels.iter().map(|label| text.range(label.span));
        if !(ranges.any(is_near) || diagnostic.labels.is_empty() && is_near(Range::default())) {
            continue;
        }
        for (index, fix) in diagnostic.fixes().enumerate() {
            actions.push(CodeActionOrCommand::CodeAction(CodeAction {
                title: tidy(&fix.title),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![report::convert(diagnostic, text.document.language.tool(), &open.uri, text)]),
                edit: Some(changes([(file, &fix.edits)])),
                is_preferred: Some(index == 0),
                ..Default::default()
            }));
        }
    }
    Ok(Some(actions))
}

fn definition(workspace: &Workspace, params: GotoDefinitionParams) -> Answer<Option<GotoDefinitionResponse>> {
    let question = Question::new(workspace, &params.text_document_position_params)?;
    Ok(Some(question.locations(question.project().definitions(question.offset)).into()))
}

fn references(workspace: &Workspace, params: ReferenceParams) -> Answer<Option<Vec<Location>>> {
    let question = Question::new(workspace, &params.text_document_position)?;
    Ok(Some(question.locations(question.project().references(question.offset, params.context.include_declaration))))
}

fn refused(reason: String) -> (ErrorCode, String) {
    (ErrorCode::RequestFailed, reason)
}

fn prepare_rename(workspace: &Workspace, params: TextDocumentPositionParams) -> Answer<Option<PrepareRenameResponse>> {
    let question = Question::new(workspace, &params)?;
    let (name, span) = rename::prepare(&question.project(), question.offset).map_err(refused)?;
    let (range, placeholder) = (question.files[0].text.range(span), name.text().to_owned());
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }))
}

fn rename(workspace: &Workspace, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let question = Question::new(workspace, &params.text_document_position)?;
    let edits = rename::rename(&question.project(), question.offset, &params.new_name).map_err(refused)?;
    Ok(Some(changes(question.files.iter().zip(&edits))))
}

fn kinds(kind: Kind) -> (SymbolKind, CompletionItemKind) {
    match kind {
        Kind::Token => (SymbolKind::ENUM_MEMBER, CompletionItemKind::ENUM_MEMBER),
        Kind::Nonterminal => (SymbolKind::FUNCTION, CompletionItemKind::FUNCTION),
        Kind::Definition => (SymbolKind::CONSTANT, CompletionItemKind::CONSTANT),
        Kind::Condition => (SymbolKind::NAMESPACE, CompletionItemKind::MODULE),
        Kind::Pattern => (SymbolKind::STRING, CompletionItemKind::TEXT),
        Kind::Keyword => (SymbolKind::KEY, CompletionItemKind::KEYWORD),
    }
}

fn outline(workspace: &Workspace, params: DocumentSymbolParams) -> Answer<Option<DocumentSymbolResponse>> {
    let text = &opened(workspace, &params.text_document.uri)?.text;
    #[expect(deprecated, reason = "the struct cannot be built without that field")]
    let symbol = |heading: &Heading| DocumentSymbol {
        name: shortened(text.document.source.slice(heading.name)),
        detail: None,
        kind: kinds(heading.kind).0,
        tags: None,
        deprecated: None,
        range: text.range(heading.whole),
        selection_range: text.range(heading.name),
        children: None,
    };
    let symbols = text.document.names().outline.iter().map(symbol).filter(|symbol| !symbol.name.trim().is_empty());
    Ok(Some(DocumentSymbolResponse::Nested(symbols.collect())))
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

fn completion(workspace: &Workspace, params: CompletionParams) -> Answer<Option<CompletionResponse>> {
    let question = Question::new(workspace, &params.text_document_position)?;
    let (span, offers) = complete::complete(&question.project(), question.offset);
    let range = question.files[0].text.range(span);
    let items = offers.into_iter().map(|(word, offer)| CompletionItem {
        kind: Some(kinds(offer.kind).1),
        detail: Some(offer.detail).filter(|detail| !detail.is_empty()),
        documentation: offer.meaning.map(|meaning| Documentation::MarkupContent(markdown(meaning.to_owned()))),
        text_edit: Some(TextEdit::new(range, word.clone()).into()),
        label: word,
        ..Default::default()
    });
    Ok(Some(CompletionResponse::Array(items.collect())))
}

fn explain(workspace: &Workspace, params: HoverParams) -> Answer<Option<Hover>> {
    let question = Question::new(workspace, &params.text_document_position_params)?;
    let grammar = question.files.iter().find(|file| file.text.document.language == Language::Grammar);
    let earlier = grammar.and_then(|it| Some(&workspace.open.get(it.uri.as_str())?.last_sound.as_ref()?.document));
    Ok(hover(&question.project(), earlier, question.offset).map(|(span, remarks)| Hover {
        contents: HoverContents::Markup(markdown(remarks.iter().map(paragraph).collect::<Vec<_>>().join("\n\n"))),
        range: Some(question.files[0].text.range(span)),
    }))
}

/// The user's text goes on one line, between more backticks than it holds in a row. So nothing in it is markup.
fn paragraph(Remark { words, quoted }: &Remark) -> String {
    let Some(quoted) = quoted else { return words.clone() };
    let quoted = tidy(&quoted.lines().map(str::trim).collect::<Vec<_>>().join(" "));
    let longest_run = quoted.split(|it| it != '`').map(str::len).max().unwrap_or_default();
    let (fence, gap) = ("`".repeat(longest_run + 1), if longest_run > 0 || quoted.is_empty() { " " } else { "" });
    format!("{words} {fence}{gap}{quoted}{gap}{fence}").trim_start().to_owned()
}
