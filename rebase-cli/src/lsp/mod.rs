//! `rebase lsp`: the protocol, the open files, and when to check them. The answers come from the core.
//!
//! One thread handles every message. Checks run on others, so completion never waits for one.

mod capabilities;
mod checker;
mod documents;
mod project;
mod published;
mod requests;
mod server;

use std::error::Error;
use std::sync::mpsc::channel;
use std::thread;

use lsp_server::{Connection, Message};
use lsp_types::InitializeParams;
use serde_json::json;

use crate::Failed;
use crate::arguments::Data;
use crate::flags::Flags;
use crate::terminal::Terminal;
use checker::Checked;
use project::Finder;
use server::Server;

enum Event {
    Message(Message),
    Checked(Checked),
    Disconnected,
}

pub fn run(data: &Data, typed: &Flags, terminal: &Terminal) -> Result<(), Failed> {
    let (connection, threads) = Connection::stdio();
    let was_shut_down =
        serve(connection, data, typed).map_err(|cause| terminal.error(&format!("language server: {cause}")))?;
    // What is still to be sent.
    let _ = threads.join();
    if was_shut_down { Ok(()) } else { Err(Failed) }
}

/// Returns whether the editor asked it to shut down before it went.
fn serve(connection: Connection, data: &Data, typed: &Flags) -> Result<bool, Box<dyn Error>> {
    let (id, params) = connection.initialize_start()?;
    let params: InitializeParams = serde_json::from_value(params)?;
    let encoding = capabilities::encoding(&params);
    let info = json!({ "name": "rebase", "version": env!("CARGO_PKG_VERSION") });
    connection.initialize_finish(id, json!({ "capabilities": capabilities::offered(encoding), "serverInfo": info }))?;

    let Connection { sender, receiver } = connection;
    let (events, inbox) = channel();
    let forward = events.clone();
    thread::spawn(move || {
        receiver
            .into_iter()
            .map(Event::Message)
            .chain([Event::Disconnected])
            .try_for_each(|event| forward.send(event).ok())
    });
    let finder = Finder::new(data, typed, capabilities::folders(&params));
    let send = move |message| drop(sender.send(message));
    Ok(Server::new(finder, encoding, events, Box::new(send)).run(&inbox))
}
