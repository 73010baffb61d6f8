//! The reflected declarations of a header.

#[derive(Default)]
pub struct Header<'a> {
    pub includes: Vec<&'a str>,
    pub has_pragma_once: bool,
    pub longest_literal: usize,
    /// Those that are declared ahead, outside any namespace.
    pub classes: Vec<&'a str>,
    pub types: Vec<Declared<'a>>,
    /// The dynamic multicast ones, which reflection knows.
    pub delegates: Vec<&'a str>,
    /// Each struct that has `TStructOpsTypeTraits`, with the tokens of their body.
    pub traits: Vec<(&'a str, Vec<&'a str>)>,
}

/// What follows a reflection macro: its arguments, and the tokens up to a `;` or `{`.
#[derive(Clone, Default)]
pub struct Marked<'a> {
    pub specifiers: Vec<&'a str>,
    pub tokens: Vec<&'a str>,
}

impl<'a> Marked<'a> {
    /// Whether a specifier or a key of the metadata is there.
    pub fn has(&self, specifier: &str) -> bool {
        self.specifiers.contains(&specifier)
    }

    /// What `key` is set to, without its quotes.
    pub fn value(&self, key: &str) -> Option<&'a str> {
        self.specifiers.windows(3).find(|tokens| tokens[..2] == [key, "="]).map(|tokens| tokens[2].trim_matches('"'))
    }

    /// The name and type of a property or parameter.
    pub fn name_and_type(&self) -> (&'a str, &[&'a str]) {
        let declaration = self.tokens.split(|token| *token == "=").next().unwrap();
        let (name, ty) = declaration.split_last().expect("a name");
        (name, ty)
    }
}

pub struct Function<'a> {
    pub marked: Marked<'a>,
    pub name: &'a str,
    /// With `static`, if it is.
    pub result: Vec<&'a str>,
    /// Their specifiers are those of `UPARAM`.
    pub parameters: Vec<Marked<'a>>,
}

impl Function<'_> {
    pub fn is_static(&self) -> bool {
        self.result.contains(&"static")
    }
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
    pub functions: Vec<Function<'a>>,
    pub enumerators: Vec<(&'a str, u64)>,
    /// Every token between its braces.
    pub body: Vec<&'a str>,
}

impl Declared<'_> {
    pub fn is_library(&self) -> bool {
        self.base == Some("UBlueprintFunctionLibrary")
    }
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
            "TStructOpsTypeTraits" => {
                let open = tokens[at..].iter().position(|token| *token == "{").expect("a body");
                header.traits.push((tokens[at + 2], inside(&tokens[at + open..]).to_vec()));
            }
            _ if token.starts_with("DECLARE_DYNAMIC_MULTICAST_DELEGATE") => header.delegates.push(tokens[at + 2]),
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

fn function(marked: Marked<'_>) -> Function<'_> {
    let open = marked.tokens.iter().position(|token| *token == "(").expect("parameters");
    let mut depth = 0;
    let is_separator = |token: &&str| {
        depth += i32::from(matches!(*token, "(" | "<")) - i32::from(matches!(*token, ")" | ">"));
        depth == 0 && *token == ","
    };
    let parameters = inside(&marked.tokens[open..]).split(is_separator).filter(|tokens| !tokens.is_empty());
    let parameters = parameters.map(parameter).collect();
    Function { name: marked.tokens[open - 1], result: marked.tokens[..open - 1].to_vec(), parameters, marked }
}

fn parameter<'a>(tokens: &[&'a str]) -> Marked<'a> {
    if tokens[0] == "UPARAM" {
        marked(tokens, ";").0
    } else {
        Marked { specifiers: Vec::new(), tokens: tokens.to_vec() }
    }
}

fn declared<'a>(tokens: &[&'a str]) -> Declared<'a> {
    let (head, taken) = marked(tokens, "{");
    let body = inside(&tokens[taken..]);
    let mut parts = head.tokens.split(|token| *token == ":");
    let members = |kind: &str| {
        (0..body.len()).filter(|at| body[*at] == kind).map(|at| marked(&body[at..], ";").0).collect::<Vec<_>>()
    };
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
        functions: members("UFUNCTION").into_iter().map(function).collect(),
        body: body.to_vec(),
        enumerators,
    }
}
