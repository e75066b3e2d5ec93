//! A small editor. A place is given as some text of the file, with a `‸` where the cursor is.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::Sandbox;

pub const GRAMMAR: &str = r#"%token <i64> NUM
%token LET "let"
%type <i64> sum term
%rule pair(X) <(X, X)> : X[a] ',' X { ($a, $3) } ;
%%
top : "let" sum | LET '(' pair(term) ')' { let _ = ($pair, Token::NUM(0)); } ;
sum : sum[left] '+' term { $left + $term } | term | '[' term* ']' { $term.len() as i64 } ;
term : NUM { /* NUM */ $NUM } ;
"#;

pub const SCANNER: &str = r#"%option parser="crate::parser"
%x NOTE
DIGIT [0-9]
NUMBER {DIGIT}+
%%
{NUMBER} { return NUM(yytext.parse().unwrap()); }
"let" { return Token::LET; }
"+" { return '+'; }
"/*" { BEGIN(NOTE); println!("NUM"); }
<NOTE>"*/" { BEGIN(INITIAL); }
<NOTE>.|\n ;
%%
enum Other { NUM }
fn other() -> (Other, StartCondition) { (Other::NUM, StartCondition::NOTE) }
"#;

pub struct Client {
    pub sandbox: Sandbox,
    server: Child,
    inbox: Receiver<Value>,
    /// The notifications that came while a response was awaited.
    unread: Vec<Value>,
    texts: BTreeMap<String, String>,
    /// Of the last request or edit.
    number: i32,
}

impl Client {
    /// Not yet initialised.
    pub fn spawn(tool: &str) -> Self {
        let mut server = Command::new(tool).arg("--lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, inbox)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            loop {
                let mut header = String::new();
                while !header.ends_with("\r\n\r\n") {
                    if output.read_line(&mut header).unwrap() == 0 {
                        return;
                    }
                }
                let mut body = vec![0; header.strip_prefix("Content-Length:").unwrap().trim().parse().unwrap()];
                output.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice::<Value>(&body).unwrap());
            }
        });
        Self { sandbox: Sandbox::new(), server, inbox, unread: Vec::new(), texts: BTreeMap::new(), number: 0 }
    }

    pub fn new() -> Self {
        let mut client = Self::spawn(env!("CARGO_BIN_EXE_ryacc"));
        client.request("initialize", json!({ "capabilities": {}, "rootUri": client.uri("") })).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    /// With `parser.y` open, and `scanner.l` saved beside it.
    pub fn with_project() -> Self {
        let mut client = Self::new();
        client.save_closed("scanner.l", SCANNER);
        client.open("parser.y", GRAMMAR);
        client
    }

    pub fn uri(&self, file: &str) -> String {
        format!("file://{}", self.sandbox.path(file).display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub fn send_bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_ref().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    /// The first message that is `wanted`. The time limit only turns a hang into a failure.
    pub fn receive(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.unread.iter().position(&wanted) {
            return self.unread.remove(index);
        }
        loop {
            let message = self.inbox.recv_timeout(Duration::from_secs(60));
            let message = message.unwrap_or_else(|error| panic!("{error}, after {:#?}", self.unread));
            assert!(!message.to_string().contains("has a bug"), "{message} for {:?}", self.texts);
            if wanted(&message) {
                return message;
            }
            self.unread.push(message);
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.number += 1;
        let id = self.number;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        let response = self.receive(|message| message["id"] == id);
        response.get("result").cloned().ok_or_else(|| response["error"].clone())
    }

    pub fn save_closed(&mut self, file: &str, text: &str) {
        self.sandbox.write(file, text);
        self.texts.insert(file.into(), text.into());
    }

    pub fn open(&mut self, file: &str, text: &str) -> i32 {
        self.number += 1;
        self.texts.insert(file.into(), text.into());
        let item = json!({ "uri": self.uri(file), "languageId": "", "version": self.number, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.number
    }

    /// Gives the new version.
    pub fn change(&mut self, file: &str, text: &str) -> i32 {
        self.number += 1;
        self.texts.insert(file.into(), text.into());
        let document = json!({ "uri": self.uri(file), "version": self.number });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
        self.number
    }

    pub fn save(&mut self, file: &str) {
        self.sandbox.write(file, &self.texts[file]);
        self.notify("textDocument/didSave", json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    /// The first report on `file` that is `wanted`.
    pub fn report(&mut self, file: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        let uri = self.uri(file);
        self.receive(|it| it["params"]["uri"] == uri && wanted(&it["params"]))["params"].take()
    }

    /// Waits until this version has `count` diagnostics.
    pub fn diagnostics(&mut self, file: &str, version: i32, count: usize) -> Vec<Value> {
        list(
            &self.report(file, |it| it["version"] == version && list(&it["diagnostics"]).len() == count)["diagnostics"],
        )
    }

    pub fn ask(&mut self, method: &str, file: &str, place: &str, mut params: Value) -> Result<Value, Value> {
        let (text, (left, right)) = (&self.texts[file], place.split_once('‸').unwrap());
        let before = &text[..text.rfind(&format!("{left}{right}")).expect(place) + left.len()];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        params["position"] = json!({ "line": before.matches('\n').count(), "character": character });
        params["range"] = json!({ "start": params["position"], "end": params["position"] });
        params["textDocument"] = json!({ "uri": self.uri(file) });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn file_of(&self, uri: &str) -> &str {
        self.texts.keys().find(|file| self.uri(file) == uri).expect(uri)
    }

    fn bytes(&self, file: &str, range: &Value) -> std::ops::Range<usize> {
        let offset = |position: &Value| {
            let [line, character] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = self.texts[file].split_inclusive('\n').take(line).map(str::len).sum();
            let units: Vec<u16> = self.texts[file][start..].encode_utf16().take(character).collect();
            start + String::from_utf16(&units).unwrap().len()
        };
        offset(&range["start"])..offset(&range["end"])
    }

    pub fn text_at(&self, file: &str, range: &Value) -> &str {
        &self.texts[file][self.bytes(file, range)]
    }

    /// Each as `file:line text`.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |location: &Value| {
            let (file, range) = (self.file_of(location["uri"].as_str().unwrap()), &location["range"]);
            format!("{file}:{} {}", range["start"]["line"].as_u64().unwrap() + 1, self.text_at(file, range))
        };
        list(locations).iter().map(place).collect()
    }

    /// The texts that a workspace edit would give.
    pub fn applied(&self, edit: &Value) -> BTreeMap<String, String> {
        let mut texts = self.texts.clone();
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let file = self.file_of(uri);
            for edit in list(edits).iter().rev() {
                let text = texts.get_mut(file).unwrap();
                text.replace_range(self.bytes(file, &edit["range"]), edit["newText"].as_str().unwrap());
            }
        }
        texts
    }

    /// Closes the server's input, and gives its exit status.
    pub fn hang_up(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

pub fn list(value: &Value) -> Vec<Value> {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list")).clone()
}

pub fn strings(values: &Value, key: &str) -> Vec<String> {
    list(values).iter().map(|value| value[key].as_str().unwrap().to_owned()).collect()
}
