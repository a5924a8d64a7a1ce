//! `utilc lsp`: a language server on standard input and output. It only speaks the Language Server
//! Protocol (LSP); `tools::ide` computes the answers.

mod client;
mod diagnostics;
mod files;
mod markup;
mod requests;
mod tokens;
mod transport;
mod view;

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use client::Client;
use files::Files;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{LogMessageParams, MessageType};
use serde_json::{Value, json};
use transport::Malformed;

use super::errors::CliError;
use super::session::{Outcome, Reported, Session};
use crate::messages::Language;

struct Server {
    stage: Stage,
    files: Files,
    /// Whether `--lang` has chosen the language, so that the editor's locale does not.
    has_language: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

/// Why a message had no effect.
struct Failure {
    code: ErrorCode,
    reason: String,
}

type Answer<T = Value> = Result<T, Failure>;

/// Serves an editor until `exit` or the end of the input. As LSP asks, this fails if no `shutdown`
/// request came first.
pub fn serve(session: &Session) -> Outcome {
    let (sender, inbox) = mpsc::channel();
    // A thread queues the messages, so all edits made during an analysis come before the next one.
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = transport::read(&mut input)
            && sender.send(message).is_ok()
        {}
    });
    let mut server = Server {
        stage: Stage::Starting,
        files: Files::new(session.audience),
        has_language: session.messages.lang.is_some(),
    };
    // Standard output stays unlocked, since a thread that runs out of memory must flush it.
    let ended = server.run(&inbox, &mut io::stdout());
    session.or_report(ended.map_err(|cause| CliError::Unprintable { cause }))?;
    match server.stage {
        Stage::ShutDown => Ok(()),
        Stage::Starting | Stage::Serving => Err(Reported),
    }
}

impl Server {
    fn run(
        &mut self,
        inbox: &Receiver<Result<Message, Malformed>>,
        output: &mut impl Write,
    ) -> io::Result<()> {
        while let Ok(first) = inbox.recv() {
            for message in [first].into_iter().chain(inbox.try_iter()) {
                match message {
                    Err(malformed) => malformed.answer(output)?,
                    Ok(Message::Request(request)) => {
                        // Send the diagnostics of a text before any response about that text.
                        self.publish(output)?;
                        Message::from(self.respond(request)).write(output)?
                    }
                    Ok(Message::Notification(own)) if own.method == "exit" => return Ok(()),
                    Ok(Message::Notification(own)) => self.take_notice(own, output)?,
                    Ok(Message::Response(_)) => {}
                }
            }
            self.publish(output)?;
        }
        Ok(())
    }

    fn publish(&mut self, output: &mut impl Write) -> io::Result<()> {
        for report in self.files.take_reports() {
            let method = "textDocument/publishDiagnostics".to_owned();
            Message::from(Notification::new(method, report)).write(output)?;
        }
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = match (self.stage, method.as_str()) {
            (Stage::Starting, "initialize") => Ok(self.initialize(&params)),
            (Stage::Starting, _) => fail(ErrorCode::ServerNotInitialized, "not initialized"),
            (Stage::ShutDown, _) => fail(ErrorCode::InvalidRequest, "already shut down"),
            (Stage::Serving, "initialize") => {
                fail(ErrorCode::InvalidRequest, "already initialized")
            }
            (Stage::Serving, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Serving, _) => requests::answer(&self.files, &method, params),
        };
        match answer {
            Ok(result) => Response::new_ok(id, result),
            Err(Failure { code, reason }) => Response::new_err(id, code as i32, reason),
        }
    }

    /// A notification has no response, so a fault in it goes to the editor's log.
    fn take_notice(&mut self, notice: Notification, output: &mut impl Write) -> io::Result<()> {
        if self.stage != Stage::Serving {
            return Ok(());
        }
        let Err(failure) = self.files.update(&notice.method, notice.params) else {
            return Ok(());
        };
        let entry = LogMessageParams {
            typ: MessageType::ERROR,
            message: format!("{}: {}", notice.method, failure.reason),
        };
        Message::from(Notification::new("window/logMessage".to_owned(), entry)).write(output)
    }

    fn initialize(&mut self, params: &Value) -> Value {
        if let Some(locale) = params["locale"].as_str().filter(|_| !self.has_language) {
            self.files.audience.language = Language::of_locale(locale);
        }
        let client = Client::new(&params["capabilities"]);
        let encoding = client.encoding;
        let renaming = match client.prepares_renames {
            true => json!({ "prepareProvider": true }),
            false => json!(true),
        };
        let actions = match client.applies_actions {
            true => json!({ "codeActionKinds": ["quickfix"] }),
            false => json!(false),
        };
        self.files.client = client;
        self.stage = Stage::Serving;
        json!({
            "serverInfo": { "name": "utilc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
                },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "renameProvider": renaming,
                "completionProvider": {},
                "documentSymbolProvider": true,
                "documentFormattingProvider": true,
                "codeActionProvider": actions,
                "semanticTokensProvider": { "legend": tokens::legend(), "full": true },
            },
        })
    }
}

fn fail<T>(code: ErrorCode, reason: impl ToString) -> Answer<T> {
    Err(Failure {
        code,
        reason: reason.to_string(),
    })
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self {
            code: ErrorCode::InvalidParams,
            reason: error.to_string(),
        }
    }
}
