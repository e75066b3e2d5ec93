//! How long an editor waits for the language server, from sending an edit to having the answer.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::{
    Options,
    folder::{Folder, source},
    report::{Figure, Report},
    samples::Samples,
    synthetic, tools,
};

pub const CASES: &[&str] = &["minic", "large"];

const URI: &str = "untitled:parser.y";

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    if options.builds_only {
        return Ok(());
    }
    let folder = Folder::new("editor")?;
    let mut row = |job: &str, times: Samples, most| report.bound(job, Figure::new(times.median() * 1e3, "ms"), most);
    if options.wants_case("minic") {
        // A text with no error goes through every stage. A partial report would come only after 300 ms.
        let text = source("../examples/minic/parser.y")?;
        let (mut server, mut times) = (Server::start(&folder, &text)?, Samples::default());
        for round in 0..options.rounds {
            times.add(server.time_report(&format!("// {round}\n{text}"), r#""diagnostics":[]"#)?);
        }
        row("All diagnostics after an edit of minic's grammar", times, 50.0);
    }
    if options.wants_case("large") {
        synthetic::write(&folder)?;
        let text = std::fs::read_to_string(folder.path("parser.y"))?;
        let line = text.lines().position(|line| line == "%%").context("the grammar has no rules")? + 1;
        let with_rule = |rule: &str| text.replacen("\n%%\n", &format!("\n%%\n{rule}\n"), 1);
        let mut server = Server::start(&folder, &text)?;
        let (mut jumps, mut faults) = (Samples::default(), Samples::default());
        for _ in 0..options.rounds {
            jumps.add(server.time_jump(&with_rule("top : statement ;"), line, "top : ".len())?);
            // The table of that text is still being built.
            faults.add(server.time_report(&with_rule("top : statement { ;"), "never closed")?);
        }
        row("A syntax fault in a grammar of PostgreSQL's size", faults, 100.0);
        row("Going to a definition right after an edit of it", jumps, 100.0);
    }
    Ok(())
}

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    version: u32,
}

impl Server {
    fn start(folder: &Folder, text: &str) -> Result<Self> {
        let mut command = folder.command(tools::ours("ryacc")?, "--lsp");
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(process.stdout.take().context("the server has no output")?);
        let mut server = Self { process, output, version: 0 };
        server.send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }))?;
        let item = json!({ "uri": URI, "languageId": "ryacc", "version": 0, "text": text });
        server.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }))?;
        server.receive(|message| message["params"]["version"] == 0)?;
        Ok(server)
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = "2.0".into();
        let (body, input) = (message.to_string(), self.process.stdin.as_mut().context("the server has no input")?);
        Ok(write!(input, "Content-Length: {}\r\n\r\n{body}", body.len())?)
    }

    fn receive(&mut self, wanted: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                ensure!(self.output.read_line(&mut header)? > 0, "the server has ended");
            }
            let mut body = vec![0; header.trim_start_matches("Content-Length:").trim().parse()?];
            self.output.read_exact(&mut body)?;
            let message = serde_json::from_slice(&body)?;
            if wanted(&message) {
                return Ok(message);
            }
        }
    }

    fn edit(&mut self, text: &str) -> Result<u32> {
        self.version += 1;
        let params =
            json!({ "textDocument": { "uri": URI, "version": self.version }, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": params }))?;
        Ok(self.version)
    }

    /// Seconds until the first report on `text`, whose JSON must hold `words`.
    fn time_report(&mut self, text: &str, words: &str) -> Result<f64> {
        let (start, version) = (Instant::now(), self.edit(text)?);
        let report = self.receive(|it| it["params"]["version"] == version)?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(report.to_string().contains(words), "expected `{words}` in {report}");
        Ok(seconds)
    }

    /// Seconds until the definition of the name at this place of `text` is known.
    fn time_jump(&mut self, text: &str, line: usize, character: usize) -> Result<f64> {
        let (start, id) = (Instant::now(), self.edit(text)?);
        let params = json!({ "textDocument": { "uri": URI }, "position": { "line": line, "character": character } });
        self.send(json!({ "id": id, "method": "textDocument/definition", "params": params }))?;
        let response = self.receive(|message| message["id"] == id)?;
        ensure!(response["result"][0].is_object(), "expected a definition in {response}");
        Ok(start.elapsed().as_secs_f64())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
