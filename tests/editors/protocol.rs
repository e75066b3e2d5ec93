//! How a session starts and ends, and what a faulty editor or file cannot do to it.

use serde_json::json;

use super::client::{Client, GRAMMAR};

#[test]
fn both_tools_serve_from_initialize_to_exit() {
    for tool in [env!("CARGO_BIN_EXE_rlex"), env!("CARGO_BIN_EXE_ryacc")] {
        let mut client = Client::spawn(tool);
        assert_eq!(client.request("shutdown", json!(null)).unwrap_err()["code"], -32002);
        let greeting = client.request("initialize", json!({ "capabilities": {} })).unwrap();
        assert_eq!(greeting["capabilities"]["hoverProvider"], true);
        for (file, speaker) in [("empty.l", "rlex"), ("empty.y", "ryacc")] {
            let version = client.open(file, "%nonsense\n%%\ns : ;\n");
            assert_eq!(client.report(file, |it| it["version"] == version)["diagnostics"][0]["source"], speaker);
        }
        assert_eq!(client.request("shutdown", json!(null)), Ok(json!(null)));
        assert_eq!(client.request("textDocument/hover", json!({})).unwrap_err()["code"], -32600);
        client.notify("exit", json!(null));
        assert_eq!(client.hang_up(), Some(0));
    }
    assert_eq!(Client::new().hang_up(), Some(1));
}

#[test]
fn a_bad_message_is_refused_and_the_session_goes_on() {
    let mut client = Client::with_project();
    for (body, code) in [("{", -32700), ("", -32700), ("[1]", -32600), (r#"{"id":1.5,"method":"x"}"#, -32600)] {
        client.send(body);
        assert_eq!(client.receive(|it| it.get("error").is_some())["error"]["code"], code, "{body}");
    }
    client.send_bytes(b"\xFF no header\r\n\r\nContent-Length: many\r\n\r\n{}");
    for method in ["didOpen", "didChange", "didSave", "didClose", "unheard"] {
        client.notify(&format!("textDocument/{method}"), json!({ "textDocument": 1 }));
    }
    client.change("closed.y", "");
    let at = |uri: &str, line: i64| json!({ "textDocument": { "uri": uri }, "position": { "line": line, "character": 999 } });
    let (open, closed) = (client.uri("parser.y"), client.uri("closed.y"));
    assert_eq!(client.request("unheard", json!({})).unwrap_err()["code"], -32601);
    for params in [json!(null), at(&open, -1), at(&closed, 0), at("not a uri", 0)] {
        assert_eq!(client.request("textDocument/hover", params).unwrap_err()["code"], -32602);
    }
    assert_eq!(client.request("textDocument/hover", at(&open, 4_000_000_000)), Ok(json!(null)));
    assert!(client.ask("hover", "parser.y", "‸sum :", json!({})).unwrap().is_object());
}

#[test]
fn a_bad_file_is_reported() {
    let mut client = Client::new();
    let deep = format!("%%\ns : {}'a' ;\n", "(".repeat(5000));
    for text in ["", "%\0%\0\n\0", "\u{FEFF}", "\r\r\n'\u{10FFFF}", &deep] {
        for file in ["bad.l", "bad.y"] {
            let version = client.open(file, text);
            client.report(file, |it| it["version"] == version && it["diagnostics"] != json!([]));
            for method in ["hover", "completion", "documentSymbol"] {
                client.ask(method, file, "‸", json!({})).unwrap();
            }
        }
    }
    let version = client.change("bad.y", GRAMMAR);
    client.diagnostics("bad.y", version, 0);
}
