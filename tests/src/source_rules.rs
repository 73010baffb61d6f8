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
    /// MSVC takes about 8,000 wide characters in one quoted piece.
    ShortPieces,
    /// Before 2022 it takes about 32,000 after joining.
    ShortLiterals,
    /// A function of a few thousand lines is too large to optimise, which is an error.
    ShortFunctions,
}

/// Each rule that is broken, with the number of the line.
pub fn check_source(text: &str) -> Vec<(SourceRule, usize)> {
    let mut broken = Vec::new();
    let mut externs = Vec::new();
    let mut is_in_text_macro = false;
    let (mut joined, mut statements) = (0, 0);
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with("/*")) {
        statements = if line.starts_with('}') { 0 } else { statements + usize::from(line.ends_with(';')) };
        let (line, pieces) = without_strings(line.trim());
        let mut require = |rule, holds: bool| broken.extend((!holds).then_some((rule, number)));
        require(SourceRule::ShortFunctions, statements != 3_000);
        require(SourceRule::ShortPieces, pieces.iter().all(|length| *length <= 8_000));
        let mut lengths = pieces.iter();
        for character in line.chars().filter(|character| matches!(character, '$' | ',' | ';')) {
            joined = if character == '$' { joined + lengths.next().unwrap_or(&0) } else { 0 };
            require(SourceRule::ShortLiterals, joined <= 32_000);
        }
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

/// Puts `$` in place of each string literal, and gives the length of each.
fn without_strings(line: &str) -> (String, Vec<usize>) {
    let (mut code, mut lengths) = (String::new(), Vec::new());
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        if character == '"' {
            lengths.push(skip_string(&mut characters));
        }
        code.push(if character == '"' { '$' } else { character });
    }
    (code, lengths)
}

/// Gives its length in UTF-16 units.
fn skip_string(characters: &mut std::str::Chars<'_>) -> usize {
    let mut length = 0;
    while let Some(character) = characters.next().filter(|character| *character != '"') {
        let (digits, units) = match (character == '\\').then(|| characters.next()).flatten() {
            Some('U') => (8, 2),
            Some('u') => (4, 1),
            Some('0'..='7') => (2, 1),
            _ => (0, 1),
        };
        characters.take(digits).for_each(drop);
        length += units;
    }
    length
}

fn starts_with_bare_wide_number(text: &str) -> bool {
    let literal = text.split(|character: char| !character.is_ascii_alphanumeric() && character != '.').next();
    literal.and_then(|digits| digits.parse::<u64>().ok()).is_some_and(|number| i32::try_from(number).is_err())
}

fn declared_name(line: &str) -> &str {
    line.split(['=', ';', '[']).next().unwrap().split_whitespace().last().unwrap()
}
