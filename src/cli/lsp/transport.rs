//! Reads the messages of the protocol. `lsp_server`'s own reader gives up at the first bad one.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// Input that is not a valid JSON-RPC message.
pub struct Malformed {
    /// The request's id, or null if none could be read.
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// Reads the next message. Gives `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let Some(length) = read_header(input)? else {
        return Some(Err(unreadable("the header has no valid Content-Length")));
    };
    let mut body = Vec::new();
    let received = input.take(length).read_to_end(&mut body).ok()?;
    (received as u64 == length).then(|| parse(&body))
}

/// Reads a header's `Content-Length`. Gives `Some(None)` if it has none, and `None` at the end.
fn read_header(input: &mut impl BufRead) -> Option<Option<u64>> {
    let mut length = None;
    let mut has_started = false;
    for line in input.split(b'\n') {
        let line = String::from_utf8_lossy(&line.ok()?).to_ascii_lowercase();
        let is_blank = line.trim().is_empty();
        if is_blank && has_started {
            return Some(length);
        }
        has_started |= !is_blank;
        // If the last length was too short, the rest of that body comes first on this line.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok();
        }
    }
    None
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body).map_err(unreadable)?;
    let id = value.get("id").cloned();
    let message = if value.get("result").or(value.get("error")).is_some() {
        serde_json::from_value(value).map(Message::Response)
    } else if id.is_some() {
        serde_json::from_value(value).map(Message::Request)
    } else {
        serde_json::from_value(value).map(Message::Notification)
    };
    message.map_err(|reason| Malformed {
        id: id.filter(|id| id.is_number() || id.is_string()).into(),
        code: ErrorCode::InvalidRequest,
        reason: reason.to_string(),
    })
}

fn unreadable(reason: impl ToString) -> Malformed {
    Malformed {
        id: Value::Null,
        code: ErrorCode::ParseError,
        reason: reason.to_string(),
    }
}

impl Malformed {
    /// Writes the error response directly, because `lsp_server` cannot make one whose id is null.
    pub fn answer(&self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}
