//! The language server, message by message.

use serde_json::{Value, json};

use crate::support::{Run, utilc};

const URI: &str = "file:///a.util";

/// What an editor sends. Requests are numbered from 0, which is `initialize`.
#[derive(Default)]
pub struct Script {
    pub input: String,
    requests: u32,
    version: u32,
}

/// What the server sent.
struct Replies(Vec<Value>);

impl Script {
    pub fn opening(text: &str) -> Self {
        let capabilities = json!({
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": { "codeActionLiteralSupport": {} },
            "rename": { "prepareSupport": true },
        });
        Self::with(json!({ "textDocument": capabilities }), text)
    }

    fn with(capabilities: Value, text: &str) -> Self {
        let mut script = Self::default();
        script.request("initialize", json!({ "capabilities": capabilities }));
        script.notify("initialized", json!({}));
        let item = json!({ "uri": URI, "languageId": "util", "version": 0, "text": text });
        script.notify("textDocument/didOpen", json!({ "textDocument": item }));
        script
    }

    fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.input += &format!("Content-Length: {}\r\n\r\n{body}", body.len());
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    fn request(&mut self, method: &str, params: Value) -> u32 {
        let id = self.requests;
        self.requests += 1;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        id
    }

    fn ask(&mut self, method: &str, mut params: Value) -> u32 {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn edit(&mut self, change: Value) {
        self.version += 1;
        let file = json!({ "uri": URI, "version": self.version });
        let params = json!({ "textDocument": file, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
    }

    fn play(mut self) -> Replies {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        Replies::of(&utilc(&["lsp"]).given(&self.input).quietly())
    }
}

impl Replies {
    fn of(mut output: &str) -> Self {
        let mut messages = Vec::new();
        while let Some((header, rest)) = output.split_once("\r\n\r\n") {
            let length = header.strip_prefix("Content-Length: ").unwrap();
            let (body, after) = rest.split_at(length.parse().unwrap());
            messages.push(serde_json::from_str(body).unwrap());
            output = after;
        }
        assert_eq!(output, "");
        Self(messages)
    }

    fn to(&self, id: u32) -> &Value {
        self.0.iter().find(|reply| reply["id"] == id).unwrap()
    }

    fn result(&self, id: u32) -> &Value {
        let reply = self.to(id);
        reply.get("result").unwrap_or_else(|| panic!("{reply}"))
    }

    fn reports(&self) -> Vec<&Value> {
        let is_report = |own: &&Value| own["method"] == "textDocument/publishDiagnostics";
        let reports = self.0.iter().filter(is_report);
        reports.map(|report| &report["params"]).collect()
    }
}

fn at(line: u32, character: u32) -> Value {
    json!({ "position": { "line": line, "character": character } })
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": at(line, start)["position"], "end": at(line, end)["position"] })
}

fn each(list: &Value, field: &str) -> Value {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item[field].clone()).collect()
}

#[test]
fn a_fault_is_reported_with_its_fix_and_then_withdrawn() {
    let mut script = Script::opening("lenght [1]\n");
    let actions = script.ask("codeAction", json!({ "range": range(0, 2, 2) }));
    script.edit(json!({ "range": range(0, 4, 6), "text": "th" }));
    let replies = script.play();
    let reports = replies.reports();
    let fault = &reports[0]["diagnostics"][0];
    assert_eq!(fault["range"], range(0, 0, 6));
    assert_eq!(fault["code"], "unknown-name");
    assert!(fault["message"].as_str().unwrap().contains("`length`"));
    let action = &replies.result(actions)[0];
    assert_eq!(action["title"], "Change to `length`");
    let edit = json!([{ "range": range(0, 0, 6), "newText": "length" }]);
    assert_eq!(action["edit"]["changes"][URI], edit);
    let clean = json!({ "uri": URI, "version": 1, "diagnostics": [] });
    assert_eq!(*reports[1], clean);
}

#[test]
fn messages_are_in_the_chosen_language() {
    let mut script = Script::opening("not oops");
    let refusal = script.ask("prepareRename", at(0, 0));
    let ran = utilc(&["lsp", "--lang", "ja"]).given(&script.input);
    let replies = Replies::of(&ran.stdout);
    for holder in [
        &replies.reports()[0]["diagnostics"][0],
        &replies.to(refusal)["error"],
    ] {
        assert!(
            holder["message"].as_str().unwrap().contains("定義"),
            "{holder}"
        );
    }
}

#[test]
fn closing_a_file_withdraws_its_diagnostics() {
    let mut script = Script::opening("oops");
    script.ask("hover", at(0, 0));
    let file = json!({ "textDocument": { "uri": URI } });
    script.notify("textDocument/didClose", file);
    let late = script.ask("hover", at(0, 0));
    let replies = script.play();
    assert_eq!(replies.reports()[1]["diagnostics"], json!([]));
    assert_eq!(replies.to(late)["error"]["code"], -32602);
}

#[test]
fn hover_has_the_type_the_comment_and_the_haskell() {
    let mut script = Script::opening("-- The opposite.\nflip b = not b\nflip True\n");
    let hover = script.ask("hover", at(2, 1));
    let blank = script.ask("hover", at(0, 5));
    let replies = script.play();
    let text = replies.result(hover)["contents"]["value"].as_str().unwrap();
    let start = "```util\nflip :: Bool -> Bool\n```\n\nThe opposite.\n\n```haskell\n";
    assert!(text.starts_with(start), "{text}");
    assert!(text.ends_with("flip b = return (not b)\n```"), "{text}");
    assert_eq!(*replies.result(blank), Value::Null);
}

#[test]
fn a_broken_definition_leaves_the_others_working() {
    let mut script = Script::opening("data T = A | B\nbad = (1 +\nok n = not n\nok True\n");
    let definition = script.ask("definition", at(3, 0));
    let mut params = at(2, 3);
    params["context"] = json!({ "includeDeclaration": false });
    let references = script.ask("references", params);
    let completion = script.ask("completion", at(2, 11));
    let symbols = script.ask("documentSymbol", json!({}));
    let mut params = at(2, 0);
    params["newName"] = json!("fine");
    let rename = script.ask("rename", params);
    let refusal = script.ask("prepareRename", at(2, 8));
    let formatting = script.ask("formatting", json!({}));
    let replies = script.play();
    assert_eq!(replies.result(definition)["range"], range(2, 0, 2));
    let uses = each(replies.result(references), "range");
    assert_eq!(uses, json!([range(2, 11, 12)]));
    let first = &replies.result(completion)[0];
    assert_eq!([&first["label"], &first["detail"]], ["n", "Bool"]);
    let symbols = replies.result(symbols);
    assert_eq!(each(symbols, "name"), json!(["T", "bad", "ok"]));
    assert_eq!(each(&symbols[0]["children"], "name"), json!(["A", "B"]));
    let places = each(&replies.result(rename)["changes"][URI], "range");
    assert_eq!(places, json!([range(2, 0, 2), range(3, 0, 2)]));
    assert_eq!(
        replies.to(refusal)["error"]["message"],
        "`not` is not defined in this file, so it cannot be renamed"
    );
    assert_eq!(*replies.result(formatting), Value::Null);
}

#[test]
fn positions_are_right_in_every_encoding() {
    // The columns of `n` in the first line, and in the second.
    for (offered, first, second) in [
        (json!(null), 3, 9),
        (json!(["utf-7", "utf-8"]), 7, 13),
        (json!(["utf-32", "utf-16"]), 3, 8),
    ] {
        let capabilities = json!({ "general": { "positionEncodings": offered } });
        let mut script = Script::with(capabilities, "\u{feff}値 n =\r\n (\"あ😀\", m)\r\n");
        script.edit(json!({ "range": range(1, second, second + 1), "text": "n" }));
        let references = script.ask("references", at(0, first));
        let replies = script.play();
        assert_eq!(
            each(replies.result(references), "range"),
            json!([range(0, first, first + 1), range(1, second, second + 1)]),
            "{offered}"
        );
    }
}

#[test]
fn formatting_keeps_the_line_ends_and_the_byte_order_mark() {
    let mut script = Script::opening("\u{feff}f x=x\r\nf   1");
    let formatting = script.ask("formatting", json!({}));
    let replies = script.play();
    let whole = json!({ "start": at(0, 1)["position"], "end": at(1, 5)["position"] });
    let edit = json!([{ "range": whole, "newText": "f x = x\r\nf 1\r\n" }]);
    assert_eq!(*replies.result(formatting), edit);
}

#[test]
fn semantic_tokens_lie_in_one_line_each() {
    let mut script = Script::opening("{- 😀\n-} f x = if x then 1 else abs 2");
    let tokens = script.ask("semanticTokens/full", json!({}));
    let replies = script.play();
    let types =
        &replies.result(0)["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    let mut found = Vec::new();
    for token in replies.result(tokens)["data"].as_array().unwrap().chunks(5) {
        let name = types[token[3].as_u64().unwrap() as usize].as_str().unwrap();
        found.push(format!(
            "{} {} {} {name} {}",
            token[0], token[1], token[2], token[4]
        ));
    }
    assert_eq!(
        found.join(", "),
        "0 0 5 comment 0, 1 0 2 comment 0, 0 3 1 function 1, 0 2 1 parameter 1, \
         0 4 2 keyword 0, 0 3 1 parameter 0, 0 2 4 keyword 0, 0 5 1 number 0, \
         0 2 4 keyword 0, 0 5 3 function 2, 0 4 1 number 0"
    );
}

#[test]
fn bad_messages_get_errors_and_the_server_goes_on() {
    let mut script = Script::opening("not True");
    script.send("{ not JSON");
    script.send("[]");
    script.send(r#"{ "id": "x", "method": 7 }"#);
    script.input += "Content-Length: many\r\n\r\n{}";
    script.request("util/unknown", json!({}));
    script.request("textDocument/hover", json!([1]));
    script.ask("hover", json!({ "position": { "line": -1 } }));
    script.request("initialize", json!({}));
    script.notify("util/unknown", json!({}));
    script.notify("textDocument/didChange", json!(3));
    script.edit(json!({ "range": range(7, 9, 2), "text": " " }));
    let hover = script.ask("hover", at(0, 0));
    let replies = script.play();
    let errors = replies.0.iter().filter(|own| own["error"].is_object());
    let errors: Value = errors
        .map(|own| json!([own["id"], own["error"]["code"]]))
        .collect();
    let expected = json!([
        [null, -32700],
        [null, -32600],
        ["x", -32600],
        [null, -32700],
        [1, -32601],
        [2, -32602],
        [3, -32602],
        [4, -32600]
    ]);
    assert_eq!(errors, expected);
    let is_logged = |own: &&Value| own["method"] == "window/logMessage";
    assert_eq!(replies.0.iter().filter(is_logged).count(), 1);
    assert_eq!(replies.result(hover)["range"], range(0, 0, 3));
}

#[test]
fn it_needs_a_start_and_fails_without_a_shutdown() {
    let mut script = Script::default();
    let early = script.ask("hover", at(0, 0));
    script.input += "Content-Length: 99999999999999\r\n\r\n{";
    let ran = utilc(&["lsp", "--stdio"]).given(&script.input);
    assert_eq!((ran.status, ran.stderr.as_str()), (Some(1), ""));
    assert_eq!(Replies::of(&ran.stdout).to(early)["error"]["code"], -32002);
}

#[test]
fn edits_that_queue_up_are_analysed_together() {
    let mut script = Script::opening("1");
    for _ in 0..200 {
        script.edit(json!({ "range": range(0, 0, 0), "text": "1 + " }));
    }
    script.edit(json!({ "text": "oops" }));
    let replies = script.play();
    let reports = replies.reports();
    assert!(reports.len() < 200);
    let last = reports.last().unwrap();
    assert_eq!(last["version"], 201);
    assert_eq!(last["diagnostics"][0]["range"], range(0, 0, 4));
}

#[test]
fn an_editor_that_mentions_nothing_gets_the_plainest_forms() {
    let text = "-- a*b*c\nf x = x\ndata T = A\ng = [1, True]\nlenght\n";
    let mut script = Script::with(json!({}), text);
    let hover = script.ask("hover", at(1, 0));
    let completion = script.ask("completion", at(4, 0));
    let symbols = script.ask("documentSymbol", json!({}));
    let actions = script.ask("codeAction", json!({ "range": range(4, 0, 0) }));
    let replies = script.play();
    let offered = &replies.result(0)["capabilities"];
    assert_eq!(offered["renameProvider"], true);
    assert_eq!(offered["codeActionProvider"], false);
    assert_eq!(*replies.result(actions), json!([]));
    let plain = json!({ "kind": "plaintext", "value": "f :: a -> a\n\na*b*c" });
    assert_eq!(replies.result(hover)["contents"], plain);
    let items = replies.result(completion).as_array().unwrap();
    let item = |label| items.iter().find(|item| item["label"] == label).unwrap();
    assert_eq!(item("f")["documentation"], "a*b*c");
    assert_eq!(item("A")["kind"], 4);
    let symbols = replies.result(symbols);
    assert_eq!(each(symbols, "name"), json!(["f", "T", "A", "g"]));
    let location = json!({ "uri": URI, "range": range(2, 9, 10) });
    let constructor = json!({ "name": "A", "kind": 9, "location": location, "containerName": "T" });
    assert_eq!(symbols[2], constructor);
    let fault = &replies.reports()[0]["diagnostics"][0];
    assert_eq!(fault.get("relatedInformation"), None);
    assert!(
        fault["message"]
            .to_string()
            .contains("4:6: this is a number")
    );
}

#[test]
fn a_comment_is_escaped_for_markdown() {
    let mut script = Script::opening("-- # a*b*c in `x_1*2` <= [y] `\nf = 1\noops");
    let hover = script.ask("hover", at(1, 0));
    let replies = script.play();
    let text = replies.result(hover)["contents"]["value"].as_str().unwrap();
    assert!(
        text.ends_with(r"\# a\*b\*c in `x_1*2` \<= \[y\] \`"),
        "{text}"
    );
}

#[test]
fn only_the_kinds_of_action_that_are_asked_for_are_given() {
    let mut script = Script::opening("lenght [1]");
    let asked = ["quickfix", "source.organizeImports"].map(|kind| {
        let context = json!({ "diagnostics": [], "only": [kind] });
        script.ask(
            "codeAction",
            json!({ "range": range(0, 0, 0), "context": context }),
        )
    });
    let replies = script.play();
    let counts = asked.map(|id| replies.result(id).as_array().unwrap().len());
    assert_eq!(counts, [1, 0]);
}

#[test]
fn a_uri_goes_back_as_it_came_and_the_locale_sets_the_language() {
    let uri = "file:///課題 1/100%.util";
    let mut script = Script::default();
    script.request(
        "initialize",
        json!({ "locale": "ja-JP", "capabilities": {} }),
    );
    let item = json!({ "uri": uri, "version": 0, "text": "oops" });
    script.notify("textDocument/didOpen", json!({ "textDocument": item }));
    for (flag, words) in [
        ("--clientProcessId=7", "定義"),
        ("--lang=en", "not defined"),
    ] {
        let replies = Replies::of(&utilc(&["lsp", flag]).given(&script.input).stdout);
        let report = replies.reports()[0];
        assert_eq!(report["uri"], uri);
        assert!(
            report["diagnostics"][0]["message"]
                .to_string()
                .contains(words)
        );
    }
}
