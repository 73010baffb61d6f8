//! File names that Windows keeps for devices. They are escaped only there, since programs import them by name.

use crate::diagnostic::{Sink, quoted, warning};
use crate::lower::Named;

fn is_device(stem: &str) -> bool {
    matches!(
        stem.to_ascii_lowercase().as_bytes(),
        b"con" | b"prn" | b"aux" | b"nul" | [b'c', b'o', b'm', b'1'..=b'9'] | [b'l', b'p', b't', b'1'..=b'9']
    )
}

/// `aux/con.enum.ts` gives `aux_/con_.enum.ts`: Windows goes by what is before the first dot.
pub fn escaped(path: &str) -> String {
    let escape = |part: &str| {
        let (stem, extensions) = part.split_at(part.find('.').unwrap_or(part.len()));
        if is_device(stem) { format!("{stem}_{extensions}") } else { part.to_owned() }
    };
    path.split('/').map(escape).collect::<Vec<_>>().join("/")
}

pub fn for_this_platform(path: String) -> String {
    if cfg!(windows) { escaped(&path) } else { path }
}

/// Whether `path` is what `plain` becomes on some platform.
pub fn is_spelling_of(path: &str, plain: &str) -> bool {
    path.eq_ignore_ascii_case(plain) || path.eq_ignore_ascii_case(&escaped(plain))
}

/// `path` is that of `named`'s file on this platform.
pub fn warn_if_reserved(path: &str, named: &Named, sink: &mut Sink) {
    let escaped = escaped(path);
    if escaped != path {
        let message = format!("{} is written to `{path}`, a name that Windows reserves", quoted(&named.name));
        let help = format!("Windows cannot check that file out, and generates `{escaped}`; choose another name");
        sink.push(warning(named.loc, message).help(help));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_device_names_are_escaped() {
        assert_eq!(escaped("../aux/com1/con.enum.ts"), "../aux_/com1_/con_.enum.ts");
        assert_eq!(escaped("NUL.Lpt9.cs"), "NUL_.Lpt9.cs");
        assert_eq!(escaped("./icon/com10/console.ts"), "./icon/com10/console.ts");
    }
}
