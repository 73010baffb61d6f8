//! The text of a diagnostic, the same for every front end.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::Diagnostic;
use super::source::Place;

#[doc(hidden)]
impl Diagnostic {
    pub fn render(&self, color: bool) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let title = Group::with_title(level.primary_title(&self.message));
        let mut groups = vec![with_place(title, &self.place, self.label.as_deref())];
        if let Some((place, label)) = &self.related {
            groups.push(with_place(Group::with_title(Level::NOTE.primary_title(label)), place, None));
        }
        if let Some(help) = &self.help {
            let last = groups.pop().map(|group| group.element(Level::HELP.message(help)));
            groups.extend(last);
        }
        if color { Renderer::styled() } else { Renderer::plain() }.render(&groups)
    }

    /// One line, as editors match them.
    pub fn render_short(&self) -> String {
        let severity = if self.is_error { "error" } else { "warning" };
        let mut line = format!("{}: {severity}: {}", self.place.position(), self.message);
        for note in self.notes() {
            line += &format!("; {note}");
        }
        line
    }

    /// Its suggestion and its help, which name no place.
    pub fn advice(&self) -> Vec<&str> {
        [&self.label, &self.help].into_iter().flatten().map(String::as_str).collect()
    }

    /// What the long form says besides its message and place.
    pub fn notes(&self) -> Vec<String> {
        let related = self.related.as_ref().map(|(place, label)| format!("{label}: {}", place.position()));
        [self.label.clone(), related, self.help.clone()].into_iter().flatten().collect()
    }
}

impl Place {
    fn position(&self) -> String {
        match (&self.excerpt, &self.cell) {
            (Some(excerpt), _) => format!("{}:{}:{}", self.path, excerpt.line, excerpt.column),
            (_, Some((sheet, cell))) => format!("{}, sheet {}, cell {cell}", self.path, super::quoted(sheet)),
            _ => self.path.clone(),
        }
    }
}

fn with_place<'a>(group: Group<'a>, place: &'a Place, label: Option<&'a str>) -> Group<'a> {
    let Some(excerpt) = &place.excerpt else {
        let group = group.element(Origin::path(place.position()));
        return group.elements(label.map(|label| Level::HELP.message(label)));
    };
    let snippet = Snippet::source(&excerpt.text)
        .line_start(excerpt.line)
        .annotation(AnnotationKind::Primary.span(excerpt.span.clone()).label(label));
    if excerpt.clipped {
        // A snippet would count the column from where it was cut.
        group.element(Origin::path(&place.path).line(excerpt.line).char_column(excerpt.column)).element(snippet)
    } else {
        group.element(snippet.path(&place.path))
    }
}
