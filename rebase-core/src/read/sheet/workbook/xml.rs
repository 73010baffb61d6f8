//! Reading the XML inside a workbook. Names are matched without their prefix.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::damaged;

/// Gives `<a/>` as a start and an end.
pub fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader
}

/// The value of each attribute of this name, whatever its prefix.
pub fn attributes<'a>(element: &'a BytesStart<'_>, name: &'a str) -> impl Iterator<Item = String> + 'a {
    let mut all = element.attributes();
    all.with_checks(false);
    all.map_while(Result::ok)
        .filter(move |attribute| attribute.key.local_name().as_ref() == name)
        .filter_map(|attribute| Some(attribute.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned()))
}

pub fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    attributes(element, name).next()
}

/// At any depth. `None` at the end of the text.
pub fn next_element<'a>(reader: &mut Reader<&'a [u8]>) -> Result<Option<BytesStart<'a>>, String> {
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => return Ok(Some(element)),
            Event::Eof => return Ok(None),
            _ => {}
        }
    }
}

/// `None` at the end of the element that is open. Each child must be read to its own end.
pub fn next_child<'a>(reader: &mut Reader<&'a [u8]>) -> Result<Option<BytesStart<'a>>, String> {
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => return Ok(Some(element)),
            Event::End(_) => return Ok(None),
            Event::Eof => return Err(damaged("it ends inside an element")),
            _ => {}
        }
    }
}

pub fn skip(reader: &mut Reader<&[u8]>, element: &BytesStart<'_>) -> Result<(), String> {
    reader.read_to_end(element.name()).map(drop).map_err(damaged)
}
