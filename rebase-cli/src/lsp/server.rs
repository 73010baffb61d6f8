//! The loop that takes each message, each finished check, and each change on disk.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, LogMessage, Notification as Method,
    PublishDiagnostics,
};
use lsp_types::request::{Completion, Request as _, Shutdown};
use lsp_types::{LogMessageParams, MessageType, NumberOrString, TextDocumentContentChangeEvent, Uri};
use rebase_core::unstable::editor::{Encoding, Setup};
use rebase_core::unstable::{Disk, Inputs};

use super::Event;
use super::checker::{Checker, Findings};
use super::documents::{Documents, path_of};
use super::project::{Finder, Found};
use super::published::Published;
use super::requests::Answerer;
use crate::events::Events;

/// How often it looks for changes on disk, while the editor is silent.
const LOOK_EVERY: Duration = Duration::from_millis(250);

pub struct Server {
    send: Box<dyn Fn(Message)>,
    finder: Finder,
    setup: Option<Setup>,
    project_inputs: Inputs,
    documents: Documents,
    checker: Checker,
    published: Published,
    /// Requests that wait for a check.
    waiting: Vec<Request>,
    /// With the files that it was set up for.
    disk: Option<(Events, Vec<PathBuf>)>,
    is_shut_down: bool,
}

impl Server {
    pub fn new(finder: Finder, encoding: Encoding, events: Sender<Event>, send: Box<dyn Fn(Message)>) -> Self {
        let (setup, project_inputs, published, waiting, disk, is_shut_down) = Default::default();
        let (documents, checker) = (Documents::new(encoding), Checker::new(events));
        Self { send, finder, setup, project_inputs, documents, checker, published, waiting, disk, is_shut_down }
    }

    /// Returns whether the editor asked it to shut down.
    pub fn run(mut self, inbox: &Receiver<Event>) -> bool {
        self.find_dataset();
        loop {
            if let Some(setup) = &self.setup {
                self.checker.start_if_due(setup, &self.documents.buffers);
            }
            match inbox.recv_timeout(LOOK_EVERY) {
                Ok(Event::Message(Message::Notification(notification))) if notification.method == Exit::METHOD => break,
                Ok(Event::Message(Message::Notification(notification))) => drop(self.take_notice(notification)),
                Ok(Event::Message(Message::Request(request))) => self.waiting.push(request),
                Ok(Event::Message(Message::Response(_))) => {}
                Ok(Event::Checked(checked)) => {
                    self.checker.finish(checked).into_iter().for_each(|findings| self.publish(findings))
                }
                Err(RecvTimeoutError::Timeout) => self.look_at_disk(),
                Ok(Event::Disconnected) | Err(RecvTimeoutError::Disconnected) => break,
            }
            self.answer_those_ready();
        }
        self.is_shut_down
    }

    fn find_dataset(&mut self) {
        self.checker.note_change(None);
        (self.setup, self.project_inputs) = match self.finder.find(self.documents.encoding) {
            Found::Dataset(setup, inputs) => (Some(setup), inputs),
            Found::BrokenProject(path, problems, inputs) => {
                self.publish(Findings { problems, edited: [path].into(), is_quick: false });
                (None, inputs)
            }
            Found::Nothing => {
                let message =
                    "found no rebase.toml and no `data` folder; run `rebase init`, or pass `--input`".to_owned();
                self.notify::<LogMessage>(LogMessageParams { typ: MessageType::WARNING, message });
                (None, Inputs::default())
            }
        };
    }

    /// `None` for one that is malformed, or about what is no file.
    fn take_notice(&mut self, notification: Notification) -> Option<()> {
        match notification.method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = params::<DidOpenTextDocument>(notification)?.text_document;
                if self.setup.is_none() {
                    self.finder.also_look_around(&path_of(&opened.uri)?);
                    self.find_dataset();
                }
                let whole = TextDocumentContentChangeEvent { range: None, range_length: None, text: opened.text };
                self.change(opened.uri, opened.version, vec![whole])?;
            }
            DidChangeTextDocument::METHOD => {
                let change = params::<DidChangeTextDocument>(notification)?;
                // Their positions are in the text as it was.
                self.refuse_waiting(ErrorCode::ContentModified, "the text has changed", |_| true);
                self.change(change.text_document.uri, change.text_document.version, change.content_changes)?;
            }
            DidCloseTextDocument::METHOD => {
                let path = path_of(&params::<DidCloseTextDocument>(notification)?.text_document.uri)?;
                self.documents.close(&path);
                self.checker.note_change(None);
            }
            Cancel::METHOD => {
                let id: RequestId = match params::<Cancel>(notification)?.id {
                    NumberOrString::Number(number) => number.into(),
                    NumberOrString::String(text) => text.into(),
                };
                self.refuse_waiting(ErrorCode::RequestCanceled, "cancelled", |request| request.id == id);
            }
            _ => {}
        }
        Some(())
    }

    fn change(&mut self, uri: Uri, version: i32, changes: Vec<TextDocumentContentChangeEvent>) -> Option<()> {
        let path = path_of(&uri)?;
        self.documents.change(&path, uri, version, changes);
        self.checker.note_change(Some(&path));
        Some(())
    }

    fn refuse_waiting(&mut self, code: ErrorCode, message: &str, is_refused: impl Fn(&Request) -> bool) {
        for request in self.waiting.extract_if(.., |request| is_refused(request)) {
            (self.send)(Response::new_err(request.id, code as i32, message.to_owned()).into());
        }
    }

    fn answer_those_ready(&mut self) {
        let is_settled = self.setup.is_none() || self.checker.is_current();
        let is_ready = |request: &mut Request| match request.method.as_str() {
            Shutdown::METHOD => true,
            Completion::METHOD => is_settled || self.checker.latest_whole().is_some(),
            _ => is_settled,
        };
        for request in self.waiting.extract_if(.., is_ready) {
            self.is_shut_down |= request.method == Shutdown::METHOD;
            let answerer = Answerer { documents: &self.documents, checker: &self.checker, published: &self.published };
            (self.send)(answerer.answer(request).into());
        }
    }

    /// Sheets are saved by other programs, and version control changes files too.
    fn look_at_disk(&mut self) {
        let analysis = self.checker.latest().filter(|_| self.setup.is_some());
        let mut inputs = analysis.map(|analysis| analysis.inputs.clone()).unwrap_or_default();
        inputs.add(self.project_inputs.clone());
        let paths: Vec<PathBuf> = inputs.paths().map(Path::to_owned).collect();
        let Some(root) = self.setup.as_ref().map(|setup| &setup.input).or(paths.first()) else { return };
        if self.setup.is_some() && !self.checker.is_current() {
            return;
        }
        let has_stirred = match &mut self.disk {
            Some((events, watched)) if *watched == paths => events.take_all(),
            // Where folders cannot be watched, it looks each time.
            disk => {
                *disk = Events::watch(root, &inputs).ok().map(|events| (events, paths));
                true
            }
        };
        let has_changed = || {
            !self.project_inputs.is_current(&Disk)
                || analysis.is_some_and(|analysis| !analysis.inputs.is_current(&self.documents.buffers))
        };
        if has_stirred && has_changed() {
            self.find_dataset();
        }
    }

    fn publish(&mut self, findings: Findings) {
        for update in self.published.update(findings, &self.documents) {
            self.notify::<PublishDiagnostics>(update);
        }
    }

    fn notify<M: Method>(&self, params: M::Params) {
        (self.send)(Notification::new(M::METHOD.to_owned(), params).into());
    }
}

fn params<M: Method>(notification: Notification) -> Option<M::Params> {
    serde_json::from_value(notification.params).ok()
}
