//! The reflected declarations of a header.

#[derive(Default)]
pub struct Header<'a> {
    pub includes: Vec<&'a str>,
    pub has_pragma_once: bool,
    pub longest_literal: usize,
    /// Those that are declared ahead, outside any namespace.
    pub classes: Vec<&'a str>,
    pub types: Vec<Declared<'a>>,
}

/// What follows a reflection macro: its arguments, and the tokens up to a `;` or `{`.
#[derive(Clone, Default)]
pub struct Marked<'a> {
    pub specifiers: Vec<&'a str>,
    pub tokens: Vec<&'a str>,
}

#[derive(Default)]
pub struct Declared<'a> {
    /// `USTRUCT`, `UCLASS` or `UENUM`.
    pub kind: &'a str,
    pub name: &'a str,
    pub is_blueprint_type: bool,
    pub is_nested: bool,
    /// A base class, or an enum's underlying type.
    pub base: Option<&'a str>,
    pub opens_with_generated_body: bool,
    pub properties: Vec<Marked<'a>>,
    pub functions: Vec<Marked<'a>>,
    pub enumerators: Vec<(&'a str, u64)>,
}

pub fn parse(text: &str) -> Header<'_> {
    let mut header = Header::default();
    let tokens = tokenize(text, &mut header);
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        match *token {
            "{" => depth += 1,
            "}" => depth -= 1,
            "class" if depth == 0 && tokens.get(at + 2) == Some(&";") => header.classes.push(tokens[at + 1]),
            "USTRUCT" | "UCLASS" | "UENUM" => {
                header.types.push(Declared { is_nested: depth > 0, ..declared(&tokens[at..]) })
            }
            _ => {}
        }
    }
    header
}

fn tokenize<'a>(mut text: &'a str, header: &mut Header<'a>) -> Vec<&'a str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let through = |end: &str| text.find(end).map_or(text.len(), |at| at + end.len());
        let is_word = |character: char| character.is_alphanumeric() || character == '_';
        let length = match first {
            '/' if text.starts_with("/*") => through("*/"),
            '#' | '/' if first == '#' || text.starts_with("//") => through("\n"),
            '"' => {
                let mut is_escaped = false;
                let is_end = |character: char| {
                    let is_end = character == '"' && !is_escaped;
                    is_escaped = character == '\\' && !is_escaped;
                    is_end
                };
                text[1..].find(is_end).map_or(text.len(), |at| at + 2)
            }
            _ if is_word(first) => text.find(|character| !is_word(character)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        };
        let (token, rest) = text.split_at(length);
        text = rest;
        header.has_pragma_once |= token.trim() == "#pragma once";
        header.includes.extend(token.strip_prefix("#include").map(|path| path.trim().trim_matches(['"', '<', '>'])));
        header.longest_literal = header.longest_literal.max(if first == '"' { length } else { 0 });
        if !first.is_whitespace() && first != '#' && !token.starts_with("/*") && !token.starts_with("//") {
            tokens.push(token);
        }
    }
    tokens
}

/// The inside of the bracket that `tokens` starts with.
fn inside<'t, 'a>(tokens: &'t [&'a str]) -> &'t [&'a str] {
    let mut depth = 0;
    let closes = |token: &&str| {
        depth += i32::from(matches!(*token, "(" | "{")) - i32::from(matches!(*token, ")" | "}"));
        depth == 0
    };
    &tokens[1..tokens.iter().position(closes).expect("balanced brackets")]
}

/// `tokens` starts at the macro. Also returns how many it took.
fn marked<'a>(tokens: &[&'a str], end: &str) -> (Marked<'a>, usize) {
    let specifiers = inside(&tokens[1..]).to_vec();
    let start = specifiers.len() + 3;
    let declaration: Vec<&str> = tokens[start..].iter().copied().take_while(|token| *token != end).collect();
    let taken = start + declaration.len();
    (Marked { specifiers, tokens: declaration }, taken)
}

fn declared<'a>(tokens: &[&'a str]) -> Declared<'a> {
    let (head, taken) = marked(tokens, "{");
    let body = inside(&tokens[taken..]);
    let mut parts = head.tokens.split(|token| *token == ":");
    let members =
        |kind: &str| (0..body.len()).filter(|at| body[*at] == kind).map(|at| marked(&body[at..], ";").0).collect();
    let (mut enumerators, mut next, mut rest) = (Vec::new(), 0, if tokens[0] == "UENUM" { body } else { &[] });
    while let [name, after @ ..] = rest {
        let value = if let ["=", value, ..] = after { value.parse().expect("a plain number") } else { next };
        enumerators.push((*name, value));
        next = value + 1;
        let comma = after.iter().position(|token| matches!(*token, "," | "UMETA")).unwrap_or(after.len());
        let meta = if after.get(comma) == Some(&"UMETA") { inside(&after[comma + 1..]).len() + 3 } else { 0 };
        rest = after.get(comma + meta + 1..).unwrap_or_default();
    }
    Declared {
        kind: tokens[0],
        name: parts.next().and_then(<[_]>::last).expect("a name"),
        base: parts.next().and_then(<[_]>::last).copied(),
        is_blueprint_type: head.specifiers.contains(&"BlueprintType"),
        is_nested: false,
        opens_with_generated_body: body.starts_with(&["GENERATED_BODY", "(", ")"]),
        properties: members("UPROPERTY"),
        functions: members("UFUNCTION"),
        enumerators,
    }
}
