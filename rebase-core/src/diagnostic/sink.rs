//! The collector that every stage reports into.

use super::{Diagnostic, FileId, Identity, Loc, Mention, Report, Sources};

/// How many errors, and how many warnings, one run shows.
const SHOWN: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub(super) is_error: bool,
    pub(super) loc: Loc,
    pub(super) message: String,
    /// What is written, and what was likely meant.
    pub(super) slip: Option<[String; 2]>,
    pub(super) related: Option<(Loc, String)>,
    pub(super) help: Option<String>,
}

pub fn error(loc: Loc, message: impl Into<String>) -> Finding {
    Finding { is_error: true, loc, message: message.into(), slip: None, related: None, help: None }
}

pub fn warning(loc: Loc, message: impl Into<String>) -> Finding {
    Finding { is_error: false, ..error(loc, message) }
}

impl Finding {
    pub fn place_and_message(&self) -> (Loc, &str) {
        (self.loc, &self.message)
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn related(self, loc: Loc, label: impl Into<String>) -> Self {
        Self { related: Some((loc, label.into())), ..self }
    }

    /// Reports a clash at the later of its two places, and shows the first.
    pub fn clashing_with(self, other: Loc) -> Self {
        let first = self.loc.min(other);
        let later = self.loc.max(other);
        Self { loc: later, ..self }.related(first, "the first is here")
    }

    pub fn suggest(self, written: &str, meant: Option<&str>) -> Self {
        Self { slip: meant.map(|meant| [written.to_owned(), meant.to_owned()]), ..self }
    }
}

/// The earliest findings of one severity, and a count of the others.
#[derive(Clone, Default)]
struct Earliest {
    kept: Vec<Finding>,
    dropped: usize,
}

impl Earliest {
    fn would_keep(&self, loc: Loc) -> bool {
        self.kept.get(SHOWN - 1).is_none_or(|last| loc < last.loc)
    }

    fn push(&mut self, finding: Finding) {
        let position = self.kept.partition_point(|kept| kept.loc <= finding.loc);
        let mut same_place = self.kept[..position].iter().rev().take_while(|kept| kept.loc == finding.loc);
        // Two targets often object to the same pair of names, each in its own words.
        let repeats = |kept: &Finding| {
            kept.message == finding.message || (kept.related.is_some() && kept.related == finding.related)
        };
        if same_place.any(repeats) {
            return;
        }
        self.kept.insert(position, finding);
        if self.kept.len() > SHOWN {
            self.kept.pop();
            self.dropped += 1;
        }
    }
}

#[derive(Clone, Default)]
pub struct Sink {
    errors: Earliest,
    warnings: Earliest,
    /// Set when its errors will most likely be thrown away, so that a search for suggestions would be wasted.
    is_draft: bool,
    /// Kept only for an editor.
    mentions: Option<Vec<Mention>>,
}

impl Sink {
    pub fn keeping_mentions() -> Self {
        Self { mentions: Some(Vec::new()), ..Self::default() }
    }

    #[inline(always)]
    pub fn keeps_mentions(&self) -> bool {
        self.mentions.is_some()
    }

    /// An empty one that keeps what this one does.
    pub fn alike(&self) -> Self {
        Self { mentions: self.mentions.as_ref().map(|_| Vec::new()), ..Self::default() }
    }

    /// Notes that the text at `at` stands for what is called `name` at `declared`.
    #[inline(always)]
    pub fn mention(&mut self, at: Loc, declared: Loc, name: &str) {
        if let Some(mentions) = &mut self.mentions {
            mentions.push(Mention { at, of: Identity::new(declared, name), is_by_key: false });
        }
    }

    /// As `mention`, for a reference that gives a row's value and not its name.
    pub fn mention_by_key(&mut self, at: Loc, declared: Loc, name: &str) {
        if let Some(mentions) = &mut self.mentions {
            mentions.push(Mention { at, of: Identity::new(declared, name), is_by_key: true });
        }
    }

    pub fn forget_mentions_before(&mut self, file: FileId) {
        self.mentions.iter_mut().for_each(|mentions| mentions.retain(|mention| mention.at.file >= file));
    }

    pub fn take_mentions(&mut self) -> Vec<Mention> {
        self.mentions.take().unwrap_or_default()
    }

    pub fn push(&mut self, finding: Finding) {
        if finding.is_error {
            self.errors.push(finding);
        } else {
            self.warnings.push(finding);
        }
    }

    /// Reports a name that is not among `known`, and returns the one that it suggests.
    pub fn unknown<'a>(
        &mut self,
        finding: Finding,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        let suggestion = if self.would_show(finding.loc) { closest(name, known) } else { None };
        self.push(finding.suggest(name, suggestion));
        suggestion
    }

    /// Whether an error there is worth a suggestion. Searching a million names for each of a million mistakes would
    /// never end.
    pub fn would_show(&self, loc: Loc) -> bool {
        !self.is_draft && self.errors.would_keep(loc)
    }

    /// Takes over another's errors, with `cause` before each, and `help` for those that have none.
    pub fn absorb(&mut self, other: Self, cause: &str, help: &str) {
        self.errors.dropped += other.errors.dropped;
        for finding in other.errors.kept {
            self.push(Finding {
                message: format!("{cause}: {}", finding.message),
                help: finding.help.or(Some(help.to_owned())),
                ..finding
            });
        }
    }

    /// Adds a likely cause to the first error at `loc`, unless it has that one.
    pub fn add_cause(&mut self, loc: Loc, cause: &str) {
        if let Some(finding) = self.errors.kept.iter_mut().find(|finding| finding.loc == loc)
            && !finding.message.contains(cause)
        {
            finding.message += &format!("; it holds {cause}");
        }
    }

    /// For a reading that is only tried.
    pub fn draft(&self) -> Self {
        Self { is_draft: true, ..self.alike() }
    }

    pub fn append(&mut self, other: Self) {
        if let (Some(own), Some(others)) = (&mut self.mentions, other.mentions) {
            own.extend(others);
        }
        self.errors.dropped += other.errors.dropped;
        self.warnings.dropped += other.warnings.dropped;
        for finding in other.errors.kept.into_iter().chain(other.warnings.kept) {
            self.push(finding);
        }
    }

    /// For findings that are all in one file, which has this number in another run.
    pub fn in_file(mut self, file: FileId) -> Self {
        for finding in self.errors.kept.iter_mut().chain(&mut self.warnings.kept) {
            finding.loc.file = file;
            if let Some((related, _)) = &mut finding.related {
                related.file = file;
            }
        }
        self
    }

    /// As `append`, for findings about the same data, so that the warnings not shown are counted once.
    pub fn append_second_reading(&mut self, mut other: Self) {
        other.warnings.dropped = other.warnings.dropped.saturating_sub(self.warnings.dropped);
        self.append(other);
    }

    /// Moves each error to the place that `cause_of` gives for its own, which it then shows under `label`.
    pub fn move_errors(&mut self, label: &str, cause_of: impl Fn(Loc) -> Option<Loc>) {
        for finding in &mut self.errors.kept {
            if let Some(cause) = cause_of(finding.loc) {
                finding.related.get_or_insert((finding.loc, label.to_owned()));
                (finding.loc, finding.slip) = (cause, None);
            }
        }
        self.errors.kept.sort_by_key(|finding| finding.loc);
    }

    /// Whether it is sure that no error is there.
    pub fn is_clear_at(&self, loc: Loc) -> bool {
        self.errors.would_keep(loc) && self.errors.kept.iter().all(|finding| finding.loc != loc)
    }

    pub fn first_error(&self) -> Option<&Finding> {
        self.errors.kept.first()
    }

    pub fn error_count(&self) -> usize {
        self.errors.kept.len() + self.errors.dropped
    }

    pub fn into_report(self, sources: &Sources) -> Report {
        let mut findings = self.errors.kept;
        findings.extend(self.warnings.kept);
        findings.sort_by_key(|finding| finding.loc);
        Report {
            diagnostics: findings.into_iter().map(|finding| Diagnostic::locate(finding, sources)).collect(),
            omitted_errors: self.errors.dropped,
            omitted_warnings: self.warnings.dropped,
        }
    }
}

/// The known name that `name` is most likely a slip for.
pub fn closest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 200;
    if name.len() > LONGEST_COMPARED {
        return None;
    }
    let allowed = name.chars().count().div_ceil(3).max(1);
    let name = name.to_lowercase();
    known
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed + 2)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// Text from the data, made safe and short enough for one line of a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 80;
    if text.is_empty() {
        return "`\"\"`".to_owned();
    }
    let mut shown = String::from("`");
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == LONGEST => return shown + "...`",
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown + "`"
}
