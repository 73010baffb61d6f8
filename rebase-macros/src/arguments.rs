//! The macro's arguments.

use rebase_core::{Layout, Live, Settings, Side, Target};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitStr, Path, Result, Token, parenthesized};

pub struct Arguments {
    pub input: LitStr,
    pub settings: Settings,
}

impl Parse for Arguments {
    fn parse(stream: ParseStream<'_>) -> Result<Self> {
        let input = stream
            .parse()
            .map_err(|error: Error| Error::new(error.span(), "expected the data's path, as in `rebase!(\"data\")`"))?;
        let mut settings = Settings::default();
        settings.rust_layout = Layout::Auto;
        let mut seen = Vec::new();
        while !stream.is_empty() {
            stream.parse::<Token![,]>()?;
            if stream.is_empty() {
                break;
            }
            let option: Ident = stream.parse()?;
            if option != "derive" && option != "overlay" && seen.contains(&option) {
                return Err(Error::new(option.span(), format!("`{option}` is given twice")));
            }
            parse_option(&option, stream, &mut settings)?;
            settings.validate(&[Target::Rust]).map_err(|message| Error::new(option.span(), message))?;
            seen.push(option);
        }
        Ok(Self { input, settings })
    }
}

fn parse_option(option: &Ident, stream: ParseStream<'_>, settings: &mut Settings) -> Result<()> {
    match option.to_string().as_str() {
        "namespace" => settings.namespace = Some(value(stream)?.value()),
        "side" => {
            settings.side =
                Some(choice(stream, &[("server", Side::Server), ("client", Side::Client), ("all", Side::All)])?)
        }
        "overlay" => settings.overlays.push(value(stream)?.value().into()),
        "serde" => settings.rust_serde = true,
        "deny_warnings" => settings.deny_warnings = true,
        "live" if stream.peek(Token![=]) => settings.live = choice(stream, &[("debug", Live::InDebug)])?,
        "live" => settings.live = Live::Always,
        "layout" => {
            settings.rust_layout =
                choice(stream, &[("auto", Layout::Auto), ("literal", Layout::Literal), ("packed", Layout::Packed)])?
        }
        "derive" => {
            let list;
            parenthesized!(list in stream);
            let paths = list.parse_terminated(Path::parse_mod_style, Token![,])?;
            settings.rust_derives.extend(paths.iter().map(|path| quote::quote!(#path).to_string().replace(' ', "")));
        }
        _ => {
            return Err(Error::new(
                option.span(),
                format!(
                    "unknown option `{option}`; the options are `namespace`, `side`, `layout`, `serde`, `derive`, `live`, `overlay` and `deny_warnings`"
                ),
            ));
        }
    }
    Ok(())
}

fn value(stream: ParseStream<'_>) -> Result<LitStr> {
    stream.parse::<Token![=]>()?;
    stream.parse()
}

fn choice<T: Copy>(stream: ParseStream<'_>, choices: &[(&str, T)]) -> Result<T> {
    let written = value(stream)?;
    let chosen = choices.iter().find(|(name, _)| *name == written.value());
    chosen.map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("{name:?}")).collect();
        Error::new(written.span(), format!("expected one of {}", names.join(", ")))
    })
}
