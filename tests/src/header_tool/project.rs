//! The headers of a project, which may come from several modules.

use std::collections::{BTreeMap, HashSet};

use super::parse::{Declared, Header, parse};

pub struct File<'a> {
    pub folder: &'a str,
    pub name: &'a str,
    /// Known for a header below `Source/<module>`.
    pub module: Option<&'a str>,
    pub header: Header<'a>,
}

pub struct Project<'a> {
    files: Vec<File<'a>>,
}

impl<'a> Project<'a> {
    /// `texts` are by path.
    pub fn new(texts: &'a BTreeMap<String, String>) -> Self {
        let file = |(path, text): (&'a String, &'a String)| {
            let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
            let module = folder.split('/').skip_while(|part| *part != "Source").nth(1);
            File { folder, name, module, header: parse(text) }
        };
        Self { files: texts.iter().map(file).collect() }
    }

    pub fn reflected(&self) -> impl Iterator<Item = &File<'a>> {
        self.files.iter().filter(|file| !file.header.types.is_empty())
    }

    pub fn types(&self) -> impl Iterator<Item = (&File<'a>, &Declared<'a>)> {
        self.files.iter().flat_map(|file| file.header.types.iter().map(move |declared| (file, declared)))
    }

    /// Directly or not. Of two headers with one name, the compiler takes that beside the one which includes it.
    pub fn included_by<'p>(&'p self, start: &'p File<'a>) -> Vec<&'p File<'a>> {
        let mut seen = HashSet::from([(start.folder, start.name)]);
        let (mut included, mut open) = (Vec::new(), vec![start]);
        while let Some(file) = open.pop() {
            for name in &file.header.includes {
                let candidates = self.files.iter().filter(|other| other.name == *name);
                let nearest = candidates.min_by_key(|other| other.folder != file.folder);
                if let Some(found) = nearest.filter(|found| seen.insert((found.folder, found.name))) {
                    included.push(found);
                    open.push(found);
                }
            }
        }
        included
    }
}
