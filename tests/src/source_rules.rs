//! What MSVC and Unreal's text gatherer ask of a source file, and neither g++ nor clang++ does. It reads only the text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceRule {
    /// A permissive MSVC takes `3000000000` as unsigned before it negates it.
    NegativeLiteralHasSuffix,
    /// A permissive MSVC can give a `constexpr` definition internal linkage despite an `extern` declaration.
    ExternIsNotConstexpr,
    /// Unreachable code is an error, and all that follows a search of no positions is unreachable.
    NoSearchOfNothing,
    /// The gatherer joins the pieces of a text only when each is on a line of its own.
    OnePieceToALine,
}

/// Each rule that is broken, with the number of the line.
pub fn check_source(text: &str) -> Vec<(SourceRule, usize)> {
    let mut broken = Vec::new();
    let mut externs = Vec::new();
    let mut is_in_text_macro = false;
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with("/*")) {
        let line = without_strings(line.trim());
        let mut require = |rule, holds: bool| broken.extend((!holds).then_some((rule, number)));
        require(SourceRule::NegativeLiteralHasSuffix, !line.split('-').skip(1).any(starts_with_bare_wide_number));
        require(SourceRule::NoSearchOfNothing, !(line.contains("::Below(") && line.ends_with(", 0);")));
        if line.starts_with("extern ") {
            externs.push(declared_name(&line).to_owned());
        } else if line.starts_with("constexpr ") {
            require(SourceRule::ExternIsNotConstexpr, !externs.iter().any(|name| name == declared_name(&line)));
        }
        is_in_text_macro |= line.contains("NSLOCTEXT(") || line.contains("INVTEXT(");
        require(SourceRule::OnePieceToALine, !is_in_text_macro || !line.replace(' ', "").contains("$$"));
        is_in_text_macro &= !line.ends_with(';');
    }
    broken
}

/// Puts `$` in place of each string literal.
fn without_strings(line: &str) -> String {
    let (mut code, mut is_in_string, mut is_escaped) = (String::new(), false, false);
    for character in line.chars() {
        if character == '"' && !is_escaped {
            is_in_string = !is_in_string;
            code.extend(is_in_string.then_some('$'));
        } else if !is_in_string {
            code.push(character);
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    code
}

fn starts_with_bare_wide_number(text: &str) -> bool {
    let literal = text.split(|character: char| !character.is_ascii_alphanumeric() && character != '.').next();
    literal.and_then(|digits| digits.parse::<u64>().ok()).is_some_and(|number| i32::try_from(number).is_err())
}

fn declared_name(line: &str) -> &str {
    line.split(['=', ';', '[']).next().unwrap().split_whitespace().last().unwrap()
}
