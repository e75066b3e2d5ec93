//! The loop that takes messages from the editor and results from the workers.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeConfiguration, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument,
    Exit, LogMessage, Notification as Notice, PublishDiagnostics, ShowMessage,
};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, DidSaveTextDocumentParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, ShowMessageParams, Uri,
};
use serde_json::{Value, from_value, json};

use super::build::{self, Built, Outcome};
use super::requests::{self, Answer};
use super::text::Text;
use super::worker::{Worker, guarded};
use super::workspace::{OpenFile, Workspace};
use super::{report, transport, uri};
use crate::common::cli::Stop;
use crate::common::diagnostic::render::tidy;
use crate::common::diagnostic::{Diagnostic, Severity};
use crate::common::limits::Limits;
use crate::lsp::analysis::Language;
use crate::lsp::analysis::check::{self, Checked};

/// How long the early diagnostics wait for the rest. Otherwise the conflicts would blink at each key press.
const PATIENCE: Duration = Duration::from_millis(300);

enum Event {
    Received(Result<Message, Value>),
    InputEnded,
    Checked { uri: String, text: Arc<Text>, checked: Checked },
    Built(Outcome),
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    /// For a file whose language neither its name nor the editor gives.
    usual_language: Language,
    phase: Phase,
    workspace: Workspace,
    events: Sender<Event>,
    root: Option<PathBuf>,
    build_command: Vec<String>,
    builder: Worker,
    built: BTreeMap<PathBuf, Built>,
}

type Done = Result<(), Box<dyn std::error::Error>>;

/// Serves until the editor says `exit` or goes away. `tool` is the command that was started.
pub fn serve(tool: &str, limits: Limits) -> Result<(), Stop> {
    let (events, inbox) = channel();
    let received = events.clone();
    let reader = std::thread::Builder::new().spawn(move || {
        let mut input = std::io::stdin().lock();
        while let Some(body) = transport::read(&mut input) {
            let _ = received.send(Event::Received(transport::parse(&body)));
        }
        let _ = received.send(Event::InputEnded);
    });
    let builder = reader.and_then(|_| Worker::new()).map_err(|error| {
        eprintln!("error: cannot start the language server: {error}");
        Stop::Fault
    })?;
    let mut server = Server {
        usual_language: Language::named(tool).unwrap_or(Language::Grammar),
        phase: Phase::Starting,
        workspace: Workspace { open: BTreeMap::new(), limits },
        events,
        root: None,
        build_command: Vec::new(),
        builder,
        built: BTreeMap::new(),
    };
    server.run(&inbox);
    if server.phase == Phase::ShutDown { Ok(()) } else { Err(Stop::Fault) }
}

fn notify<N: Notice>(params: N::Params) {
    transport::send(Notification::new(N::METHOD.to_owned(), params));
}

fn warn(message: String) {
    notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
}

impl Server {
    fn run(&mut self, inbox: &Receiver<Event>) {
        loop {
            let due = self.workspace.open.values().filter_map(|file| file.due).min();
            let event = match due {
                Some(due) => inbox.recv_timeout(due.saturating_duration_since(Instant::now())),
                None => inbox.recv().map_err(RecvTimeoutError::from),
            };
            match event {
                Err(RecvTimeoutError::Timeout) => self.show_early_diagnostics(),
                Err(RecvTimeoutError::Disconnected) | Ok(Event::InputEnded) => return,
                Ok(Event::Received(Ok(Message::Notification(notice)))) if notice.method == Exit::METHOD => return,
                Ok(event) => {
                    if let Err(error) = guarded(|| self.handle(event)).unwrap_or_else(|bug| Err(bug.into())) {
                        notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message: error.to_string() });
                    }
                }
            }
        }
    }

    fn handle(&mut self, event: Event) -> Done {
        match event {
            Event::Received(Ok(Message::Request(Request { id, method, params }))) => {
                let answer = guarded(|| self.answer(&method, params));
                transport::send(match answer.unwrap_or_else(|bug| Err((ErrorCode::InternalError, bug.to_owned()))) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                });
            }
            Event::Received(Ok(Message::Notification(notice))) if self.phase == Phase::Running => {
                self.notice(notice)?
            }
            Event::Received(Err(refusal)) => transport::send_refusal(&refusal),
            Event::Checked { uri, text, checked } => self.checked(&uri, text, checked),
            Event::Built(outcome) => self.finish_build(outcome),
            Event::Received(_) | Event::InputEnded => {}
        }
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer<Value> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => {
                let root = params["workspaceFolders"][0]["uri"].as_str().or(params["rootUri"].as_str());
                self.root = root.and_then(|root| uri::to_path(&root.parse().ok()?));
                self.phase = Phase::Running;
                self.configure(&params["initializationOptions"]);
                let about = json!({ "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": requests::capabilities(), "serverInfo": about }))
            }
            (Phase::Starting, _) => Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".to_owned())),
            (Phase::ShutDown, _) => Err((ErrorCode::InvalidRequest, "the server has shut down".to_owned())),
            (Phase::Running, "initialize") => Err((ErrorCode::InvalidRequest, "`initialize` comes once".to_owned())),
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.workspace.open.clear();
                self.builder.cancel();
                Ok(Value::Null)
            }
            (Phase::Running, _) => requests::answer(&self.workspace, method, params),
        }
    }

    fn notice(&mut self, Notification { method, params }: Notification) -> Done {
        match method.as_str() {
            DidOpenTextDocument::METHOD => self.open(from_value(params)?)?,
            DidChangeTextDocument::METHOD => self.change(from_value(params)?)?,
            DidSaveTextDocument::METHOD => self.start_build(from_value(params)?),
            DidCloseTextDocument::METHOD => self.close(from_value(params)?),
            DidChangeConfiguration::METHOD => self.configure(&params["settings"]),
            _ => {}
        }
        Ok(())
    }

    /// Some editors put the settings under the server's name.
    fn configure(&mut self, settings: &Value) {
        let Some(command) = settings.get("ryacc").unwrap_or(settings).get("buildCommand") else { return };
        self.build_command = from_value(command.clone()).unwrap_or_else(|_| {
            warn(r#"`buildCommand` must be a list of words, such as ["cargo", "check"]"#.to_owned());
            Vec::new()
        });
        if self.build_command.is_empty() {
            self.builder.cancel();
            self.finish_build(Outcome::default());
        }
    }

    fn open(&mut self, DidOpenTextDocumentParams { text_document: item }: DidOpenTextDocumentParams) -> Done {
        let name = item.uri.path().as_estr().decode().into_string_lossy();
        let name = name.rsplit('/').next().unwrap_or_default();
        let by_ending = name.rsplit_once('.').and_then(|(_, ending)| Language::named(ending));
        let language = by_ending.or(Language::named(&item.language_id)).unwrap_or(self.usual_language);
        let file = OpenFile {
            path: uri::to_path(&item.uri).map(|path| uri::real(&path)),
            version: item.version,
            text: Arc::new(Text::new(language, name, &item.text, self.workspace.limits)),
            last_sound: None,
            diagnostics: None,
            due: None,
            early: Worker::new()?,
            whole: Worker::new()?,
            uri: item.uri.clone(),
        };
        start_check(&file, &file.early, &self.events, |text, _| Some(check::early(&text.document)));
        self.workspace.open.insert(item.uri.as_str().to_owned(), file);
        Ok(())
    }

    fn change(&mut self, mut params: DidChangeTextDocumentParams) -> Done {
        let file = self.workspace.open.get_mut(params.text_document.uri.as_str()).ok_or("a closed file has changed")?;
        let change = params.content_changes.pop().filter(|change| change.range.is_none());
        let (change, old) = (change.ok_or("a change must hold the whole text")?, &file.text.document);
        file.text = Arc::new(Text::new(old.language, old.source.name(), &change.text, old.limits));
        (file.version, file.diagnostics, file.due) = (params.text_document.version, None, None);
        file.whole.cancel();
        start_check(file, &file.early, &self.events, |text, _| Some(check::early(&text.document)));
        Ok(())
    }

    fn close(&mut self, params: DidCloseTextDocumentParams) {
        if let Some(file) = self.workspace.open.remove(params.text_document.uri.as_str()) {
            self.publish_closed(file.uri, file.path.and_then(|path| self.built.get(&path)));
        }
    }

    fn checked(&mut self, uri: &str, text: Arc<Text>, checked: Checked) {
        let Some(file) = self.workspace.open.get_mut(uri).filter(|file| Arc::ptr_eq(&file.text, &text)) else { return };
        file.diagnostics = Some(checked.diagnostics);
        file.due = (!checked.is_final).then(|| Instant::now() + PATIENCE);
        if checked.is_final {
            self.publish(&self.workspace.open[uri]);
        } else {
            file.last_sound = Some(text);
            start_check(file, &file.whole, &self.events, |text, is_stale| check::whole(&text.document, is_stale));
        }
    }

    fn show_early_diagnostics(&mut self) {
        let (now, files) = (Instant::now(), self.workspace.open.iter_mut());
        let due: Vec<String> =
            files.filter_map(|(uri, file)| file.due.take_if(|due| *due <= now).map(|_| uri.clone())).collect();
        due.iter().for_each(|uri| self.publish(&self.workspace.open[uri]));
    }

    fn publish(&self, file: &OpenFile) {
        let (Some(own), document) = (&file.diagnostics, &file.text.document) else { return };
        let built = file.path.as_ref().and_then(|path| self.built.get(path));
        let from_rustc = built.map(|built| built.still_in(&document.source)).unwrap_or_default();
        let all = own.iter().map(|it| (it, document.language.tool())).chain(from_rustc.iter().map(|it| (it, "rustc")));
        let diagnostics = all.map(|(it, tool)| report::convert(it, tool, &file.uri, &file.text)).collect();
        notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(file.uri.clone(), diagnostics, Some(file.version)));
    }

    fn publish_closed(&self, uri: Uri, built: Option<&Built>) {
        let diagnostics = built.map_or(Vec::new(), |built @ Built { text, .. }| {
            built.still_in(&text.document.source).iter().map(|it| report::convert(it, "rustc", &uri, text)).collect()
        });
        notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, diagnostics, None));
    }

    fn start_build(&self, params: DidSaveTextDocumentParams) {
        let Some(saved) = uri::to_path(&params.text_document.uri) else { return };
        let folder = self.root.clone().or_else(|| Some(saved.parent()?.to_owned()));
        let Some(folder) = folder.filter(|_| !self.build_command.is_empty()) else { return };
        let (command, limits, events) = (self.build_command.clone(), self.workspace.limits, self.events.clone());
        self.builder.start(move |is_stale| {
            let outcome = guarded(|| build::run(&command, &folder, limits));
            if !is_stale() {
                let failed = |bug: &str| Outcome { failure: Some(bug.to_owned()), ..Outcome::default() };
                let _ = events.send(Event::Built(outcome.unwrap_or_else(failed)));
            }
        });
    }

    fn finish_build(&mut self, Outcome { specs, failure }: Outcome) {
        let earlier = std::mem::replace(&mut self.built, specs);
        for path in self.built.keys().chain(earlier.keys().filter(|path| !self.built.contains_key(*path))) {
            match (self.workspace.at(path), uri::from_path(path)) {
                (Some(file), _) => self.publish(file),
                (None, Some(uri)) => self.publish_closed(uri, self.built.get(path)),
                (None, None) => {}
            }
        }
        // An error that is already shown explains why the build failed.
        let mut shown = self.workspace.open.values().flat_map(|file| file.diagnostics.iter().flatten());
        if let Some(output) = failure.filter(|_| !shown.any(|it| it.severity == Severity::Error)) {
            let start: Vec<&str> = output.lines().take(3).collect();
            warn(format!("`{}` failed: {}", self.build_command.join(" "), tidy(&start.join("\n"))));
        }
    }
}

type Check = fn(&Text, &dyn Fn() -> bool) -> Option<Checked>;

fn start_check(file: &OpenFile, worker: &Worker, events: &Sender<Event>, check: Check) {
    let (uri, text, events) = (file.uri.as_str().to_owned(), Arc::clone(&file.text), events.clone());
    worker.start(move |is_stale| {
        let failed = |bug| Some(Checked { diagnostics: vec![Diagnostic::error(bug)], is_final: true });
        if let Some(checked) = guarded(|| check(&text, is_stale)).unwrap_or_else(failed) {
            let _ = events.send(Event::Checked { uri, text, checked });
        }
    });
}
