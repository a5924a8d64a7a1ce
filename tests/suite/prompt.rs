//! `utilc repl`, on a pseudo-terminal and on a pipe.

use rexpect::session::{PtySession, spawn_command};

use crate::support::{Folder, Run};

struct Prompt(PtySession);

impl Prompt {
    fn open(folder: &Folder) -> Self {
        let mut command = folder.utilc(&["repl"]);
        command.env("TERM", "xterm").env("NO_COLOR", "1").env("XDG_STATE_HOME", folder.path("state"));
        let mut prompt = Self(spawn_command(command, Some(60_000)).unwrap());
        prompt.sees("util> ");
        prompt
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    /// Types, and waits for the reply and the next prompt.
    #[track_caller]
    fn says(&mut self, keys: &str, reply: &str) {
        self.types(keys).sees("\x1b[?2004l").sees(reply).sees("util> ");
    }
}

#[test]
fn definitions_persist_and_input_goes_over_lines() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    prompt.says("triple n = n * 3\r", "");
    prompt.says("begin write (triple 11);\rwrite 0 end\r", "330\r\n");
    prompt.says("tripel 1\r", "did you mean `triple`?");
    prompt.says("(1 +\r\r", "expected an expression");
    prompt.types("\x04").0.exp_eof().unwrap();
}

#[test]
fn tab_completes_and_history_is_kept() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    prompt.says("quadruple n = n * 4\r", "");
    prompt.says("quad\t (leng\t \"abc\")\r", "12\r\n");
    prompt.says(":mo\t myi\t\r", "myio");
    prompt.says("111 * 3\r", "333");
    prompt.types("\x04").0.exp_eof().unwrap();
    Prompt::open(&folder).says("\x1b[A\r", "333");
}

#[test]
fn ctrl_c_returns_to_the_prompt() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    for endless in [
        "while True do ()",
        "let f n = f n in f 0 + 0",
        "begin l: goto l end",
        "callcc (\\k -> while 0.5 < 1 do ())",
    ] {
        prompt.types(&format!("begin write (6 * 7); {endless} end\r")).sees("42");
        prompt.types("\x03").sees("interrupted").sees("util> ");
    }
    prompt.types("begin write (6 * 7); readLine () end\r").sees("42").sees("\x1b[?2004h");
    prompt.types("\x03").sees("interrupted").sees("util> ");
    prompt.says("half typed\x03", "");
    prompt.types("begin write (6 * 7); readInt () + 1 end\r").sees("42").sees("\x1b[?2004h");
    prompt.says("99\r", "100");
}

#[test]
fn commands() {
    let folder = Folder::with("lib.util", "double n = n * 2\nquadruple n = double (double n)\nwrite 0\n");
    folder.write("pragma.util", "{-# MONAD list #-}\n{-# UNTYPED #-}\none = 1\n");
    let lines: Vec<&str> = COMMANDS.lines().collect();
    let script = format!("exec '{}' repl 2>&1", crate::support::UTILC);
    let replies =
        |count: usize| folder.command("sh", &["-c", &script]).given(lines[..count].join("\n")).quietly();
    let all: Vec<String> = (0..=lines.len()).map(replies).collect();
    let dialogue = lines
        .iter()
        .zip(all.windows(2))
        .map(|(line, pair)| format!("> {line}\n{}", &pair[1][pair[0].len()..]));
    insta::assert_snapshot!(dialogue.collect::<String>());
}

const COMMANDS: &str = r":help
:load lib.util
quadruple 1
double n = n + n + 1
quadruple 1
double n = nope
quadruple 1
:type quadruple
:t \f -> f 1.5
:type 1 + True
:haskell quadruple
:haskell amb 1 or 2
ref count = 5
coin = amb 0 or 1
get count
coin
:monad
:monad list
get count
:clear
coin
:monad stores,errors
1 // 0
:load pragma.util
one + 0.5
:monad auto
head []
x = 2; x * x
x
-- a comment
quit
:lod
:load
:load missing.util
:monad nope
:quit
1";
