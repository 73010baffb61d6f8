//! A client of `rebase lsp`. Files go by their paths from the workspace, and columns count UTF-16.

use std::collections::BTreeMap;
use std::fs;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Editor {
    server: Child,
    input: ChildStdin,
    messages: Receiver<Message>,
    root: PathBuf,
    /// Counts requests and versions alike.
    counter: i32,
    pub texts: BTreeMap<String, String>,
    /// The last `publishDiagnostics` for each file.
    published: BTreeMap<String, Value>,
    pub capabilities: Value,
}

impl Editor {
    pub fn start(command: &mut Command, root: &Path, capabilities: Value) -> Self {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut output) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).unwrap()).try_for_each(|message| sender.send(message).ok())
        });
        let (texts, published) = Default::default();
        let mut editor = Self {
            server,
            input,
            messages,
            root: root.to_owned(),
            counter: 0,
            texts,
            published,
            capabilities: Value::Null,
        };
        let params = json!({ "rootUri": editor.uri(""), "capabilities": capabilities });
        editor.capabilities = editor.request("initialize", params).unwrap()["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, file: &str) -> String {
        format!("file://{}", self.root.join(file).display()).replace(' ', "%20")
    }

    pub fn file_of(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().replace("%20", " ")
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.to_owned(), params)).write(&mut self.input).unwrap();
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        self.counter += 1;
        Message::from(Request::new(self.counter.into(), method.to_owned(), params)).write(&mut self.input).unwrap();
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.map_err(|error| {
                    assert_eq!(error.code, lsp_server::ErrorCode::RequestFailed as i32, "{method}: {}", error.message);
                    error.message
                });
            }
        }
    }

    fn receive(&mut self) -> Message {
        let message = self.messages.recv_timeout(Duration::from_secs(120)).expect("a message from the server");
        if let Message::Notification(Notification { params, .. }) = &message
            && let Some(uri) = params["uri"].as_str()
        {
            self.published.insert(self.file_of(uri), params.clone());
        }
        message
    }

    pub fn text(&self, file: &str) -> String {
        self.texts.get(file).cloned().unwrap_or_else(|| fs::read_to_string(self.root.join(file)).unwrap())
    }

    /// Opens the file with this text, or sends just the part that differs. Returns its version.
    pub fn set(&mut self, file: &str, text: &str) -> i32 {
        self.counter += 1;
        let (uri, version) = (self.uri(file), self.counter);
        let Some(old) = self.texts.insert(file.to_owned(), text.to_owned()) else {
            self.notify(
                "textDocument/didOpen",
                json!({ "textDocument": { "uri": uri, "languageId": "", "version": version, "text": text } }),
            );
            return version;
        };
        let same = |(left, right): &(char, char)| left == right;
        let start: usize = old.chars().zip(text.chars()).take_while(same).map(|(same, _)| same.len_utf8()).sum();
        let end: usize = old[start..]
            .chars()
            .rev()
            .zip(text[start..].chars().rev())
            .take_while(same)
            .map(|(same, _)| same.len_utf8())
            .sum();
        let range = json!({ "start": position(&old, start), "end": position(&old, old.len() - end) });
        let change = json!({ "range": range, "text": text[start..text.len() - end] });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": [change] }),
        );
        version
    }

    /// Waits until the file's `publishDiagnostics` is as wanted, and gives its diagnostics.
    pub fn wait_for_diagnostics(&mut self, file: &str, is_wanted: impl Fn(&Value) -> bool) -> Vec<Value> {
        while !self.published.get(file).is_some_and(&is_wanted) {
            self.receive();
        }
        self.published[file]["diagnostics"].as_array().unwrap().clone()
    }

    /// Of every file, once the full check is done.
    pub fn all_diagnostics(&mut self) -> Vec<(String, Value)> {
        self.request("workspace/symbol", json!({ "query": "\0" })).unwrap();
        let each = |(file, params): (&String, &Value)| {
            params["diagnostics"].as_array().unwrap().iter().map(|one| (file.clone(), one.clone())).collect::<Vec<_>>()
        };
        self.published.iter().flat_map(each).collect()
    }

    /// A request about a byte offset of a file. `more` holds its other parameters.
    pub fn ask(&mut self, method: &str, file: &str, offset: usize, mut more: Value) -> Result<Value, String> {
        more["textDocument"] = json!({ "uri": self.uri(file) });
        more["position"] = position(&self.text(file), offset);
        more["range"] = json!({ "start": more["position"], "end": more["position"] });
        self.request(&format!("textDocument/{method}"), more)
    }

    /// The text in a range of a file.
    pub fn excerpt(&self, file: &str, range: &Value) -> String {
        let text = self.text(file);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].to_owned()
    }

    pub fn apply(&mut self, file: &str, edits: &[Value]) {
        let old = self.text(file);
        let mut text = old.clone();
        for edit in edits.iter().rev() {
            let span = offset(&old, &edit["range"]["start"])..offset(&old, &edit["range"]["end"]);
            text.replace_range(span, edit["newText"].as_str().unwrap());
        }
        self.set(file, &text);
    }

    pub fn apply_everywhere(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            self.apply(&self.file_of(uri), edits.as_array().unwrap());
        }
    }

    pub fn save_all(&self) {
        self.texts.iter().for_each(|(file, text)| fs::write(self.root.join(file), text).unwrap());
    }

    /// Returns the server's exit code.
    pub fn quit(mut self) -> Option<i32> {
        self.request("shutdown", Value::Null).unwrap();
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn position(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    json!({ "line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().encode_utf16().count() })
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|part| position[part].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..].encode_utf16().take(column).collect();
    start + String::from_utf16(&units).unwrap().len()
}
