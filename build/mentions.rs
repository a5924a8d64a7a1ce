//! Finds the names in one top-level item of a Haskell module. Types and constructors are both
//! capitalised, so their position tells them apart.

use super::tokens::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A variable, an operator or a constructor.
    Value,
    /// A type or a class.
    Type,
    /// A method, where an instance defines it.
    Method,
}

#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub token: Token<'a>,
    pub role: Role,
}

pub fn mentions<'a>(item: &[Token<'a>]) -> Vec<Mention<'a>> {
    let body = item
        .iter()
        .position(|token| token.text == "where")
        .unwrap_or(item.len());
    let roles = match item[0].text {
        "type" | "default" => vec![Role::Type; item.len()],
        "data" | "newtype" => in_data(item),
        "class" => [vec![Role::Type; body], in_code(&item[body..])].concat(),
        "instance" => [vec![Role::Type; body], in_instance(&item[body..])].concat(),
        _ => in_code(item),
    };
    let mut found = Vec::new();
    for (index, (&token, role)) in item.iter().zip(roles).enumerate() {
        let names_pragma = index > 0 && item[index - 1].text == "{-#";
        let is_type_variable = role == Role::Type && token.kind == Kind::Variable;
        if token.kind != Kind::Other && !names_pragma && !is_type_variable {
            found.push(Mention { token, role });
        }
    }
    found
}

/// The role of each token of a `data` declaration. Only constructors and field names are values.
fn in_data(item: &[Token]) -> Vec<Role> {
    let mut roles = vec![Role::Type];
    for (index, pair) in item.windows(2).enumerate() {
        let is_constructor = matches!(pair[0].text, "=" | "|");
        let is_field = item.get(index + 2).is_some_and(|next| next.text == "::");
        roles.push(if is_constructor || is_field {
            Role::Value
        } else {
            Role::Type
        });
    }
    roles
}

/// The role of each token of equations and signatures. There, types come only after `::`.
fn in_code(code: &[Token]) -> Vec<Role> {
    let mut roles = vec![Role::Value; code.len()];
    let mut indentation = 0;
    for (index, token) in code.iter().enumerate() {
        let opens_block = index > 0 && matches!(code[index - 1].text, "where" | "let");
        if token.starts_line || opens_block {
            indentation = token.column;
        }
        if token.text == "::" {
            let length = type_length(&code[index..], indentation);
            roles[index..index + length].fill(Role::Type);
        }
    }
    roles
}

/// How many tokens a type takes, from its `::`. `indentation` is that of the line where it starts.
fn type_length(code: &[Token], indentation: usize) -> usize {
    let mut depth = 0;
    for (index, token) in code.iter().enumerate() {
        depth += token.nesting();
        let is_outdented = token.starts_line && token.column <= indentation;
        let goes_on_with_code = matches!(
            token.text,
            "," | ";" | "=" | "then" | "else" | "of" | "in" | "where"
        );
        if is_outdented || depth < 0 || (depth == 0 && goes_on_with_code) {
            return index;
        }
    }
    code.len()
}

/// The role of each token of an instance's body, which starts at `where` or is empty.
fn in_instance(body: &[Token]) -> Vec<Role> {
    let mut roles = in_code(body);
    for (index, token) in body.iter().enumerate().skip(1) {
        if token.column != body[1].column {
            continue;
        }
        let is_infix = body.get(index + 1).is_some_and(|next| next.text == "`");
        let method = if token.text == "{-#" {
            (index..body.len()).find(|&at| body[at].kind == Kind::Variable && body[at].text != "~")
        } else if is_infix {
            Some(index + 2)
        } else {
            Some(index)
        };
        if let Some(method) = method.filter(|&at| body[at].kind == Kind::Variable) {
            roles[method] = Role::Method;
        }
    }
    roles
}
