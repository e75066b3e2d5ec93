//! Reads and writes messages. `lsp_server` has a reader, but it gives up at the first that is malformed.

use std::io::{BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// The body of the next message, until the input ends. Headers that make no sense are passed over.
pub fn read(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of that body comes before the next header.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).ok().map(|_| body);
        }
    }
}

/// The message, or else the response that refuses it.
pub fn parse(body: &[u8]) -> Result<Message, Value> {
    let refusal = |id: &Value, code: ErrorCode, message: String| {
        let error = json!({ "code": code as i32, "message": message });
        json!({ "jsonrpc": "2.0", "id": id, "error": error })
    };
    let value: Value = serde_json::from_str(&String::from_utf8_lossy(body))
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, error.to_string()))?;
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if !id.is_null() => Err("the id is neither a string nor an integer"),
        Ok(message) => Ok(message),
        Err(_) => Err("this is no request, response or notification"),
    }
    .map_err(|fault| refusal(&id, ErrorCode::InvalidRequest, fault.to_owned()))
}

// If the editor has gone, the input ends too. So a failure to write needs no handling.

pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut std::io::stdout().lock());
}

/// A `Response` must have a valid id, which a malformed request may lack.
pub fn send_refusal(response: &Value) {
    let (body, mut output) = (response.to_string(), std::io::stdout().lock());
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
